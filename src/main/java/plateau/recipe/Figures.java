package plateau.recipe;

/** What a result costs, in the data's units. */
public final class Figures {
  private final double lambda;
  private final double energy;
  private final double jumps;
  private final double stationarity;

  Figures(double lambda, double energy, double jumps, double stationarity) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.stationarity = stationarity;
  }

  public double lambda() {
    return lambda;
  }

  public double energy() {
    return energy;
  }

  public double jumps() {
    return jumps;
  }

  public double stationarity() {
    return stationarity;
  }
}
