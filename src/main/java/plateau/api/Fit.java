package plateau.api;

/** The figures of a result that consists of exactly flat regions. */
public final class Fit {
  private final double lambda;
  private final double energy;
  private final double jumps;
  private final int regions;
  private final double stationarity;

  Fit(double lambda, double energy, double jumps, int regions, double stationarity) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.regions = regions;
    this.stationarity = stationarity;
  }

  /** The cost of one jump that was used. */
  public double lambda() {
    return lambda;
  }

  /** {@code loss(Ax - data) + lambda * jumps}, in the data's units. */
  public double energy() {
    return energy;
  }

  /** The pairs of unequal neighbours, weighted as the {@link Boundary} says. */
  public double jumps() {
    return jumps;
  }

  /** The connected sets of equal pixels. */
  public int regions() {
    return regions;
  }

  /** Near zero if the values are the best for these regions. It does not judge the regions. */
  public double stationarity() {
    return stationarity;
  }
}
