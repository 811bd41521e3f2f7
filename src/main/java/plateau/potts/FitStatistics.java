package plateau.potts;


/** What a result costs, in the data's units. */
public final class FitStatistics {
  private final double lambda;
  private final double energy;
  private final double jumps;
  private final double stationarity;
  private final double[] energies;
  private final double[] stationarities;

  FitStatistics(
      double lambda,
      double energy,
      double jumps,
      double stationarity,
      double[] energies,
      double[] stationarities) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.stationarity = stationarity;
    this.energies = energies;
    this.stationarities = stationarities;
  }

  /** The course of the solve; empty unless it was asked for. */
  public double[] energies() {
    return energies;
  }

  public double[] stationarities() {
    return stationarities;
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
