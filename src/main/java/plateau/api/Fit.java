package plateau.api;

import plateau.result.FitSummary;

/** The figures of a solve. */
public final class Fit {
  private final FitSummary fit;

  Fit(FitSummary fit) {
    this.fit = fit;
  }

  /** The cost of one jump that was used, or the weight of total variation. */
  public double lambda() {
    return fit.lambda;
  }

  /**
   * {@code loss(Ax - data) + lambda * jumps}, in the data's units; for TV, with the variation in
   * place of the jumps.
   */
  public double energy() {
    return fit.energy;
  }

  /** The weighted count of unequal neighbours, or of frame coefficients that are not zero. */
  public double jumps() {
    return fit.jumps;
  }

  /** The connected sets of equal pixels. */
  public int regions() {
    return fit.regions;
  }

  /** Near zero if the values are the best for these jumps. It does not judge the jumps. */
  public double stationarity() {
    return fit.stationarity;
  }

  /**
   * The energy, at the final lambda, after each stage of the solve, if a history was asked for. Of
   * several parts, that of the one with the most regions.
   */
  public double[] energies() {
    return fit.energies.clone();
  }

  /** The stationarity after the same stages. */
  public double[] stationarities() {
    return fit.stationarities.clone();
  }
}
