package plateau.api;

import java.util.OptionalDouble;

/** What a CT run has found or used. */
public final class ScanFigures {
  private final double center;
  private final double hardening;
  private final double[] viewResiduals;
  private final double holdout;
  private final double noise;

  /** Those of a run that fits no data. */
  ScanFigures(double center, double hardening) {
    this(center, hardening, new double[0], Double.NaN, Double.NaN);
  }

  ScanFigures(
      double center, double hardening, double[] viewResiduals, double holdout, double noise) {
    this.noise = noise;
    this.center = center;
    this.hardening = hardening;
    this.viewResiduals = viewResiduals;
    this.holdout = holdout;
  }

  /** The bin, counted before binning, on which the rotation axis was placed. */
  public double center() {
    return center;
  }

  /** The coefficient by which beam hardening was corrected. */
  public double hardening() {
    return hardening;
  }

  /** The root mean square residual of each view that was used; none for a projection. */
  public double[] viewResiduals() {
    return viewResiduals.clone();
  }

  /** With a holdout, the root mean square error on the views left out. */
  public OptionalDouble holdoutError() {
    return Double.isNaN(holdout) ? OptionalDouble.empty() : OptionalDouble.of(holdout);
  }

  /**
   * The deviation of the samples' noise, from their differences along the detector; NaN for a
   * projection.
   */
  public double noise() {
    return noise;
  }
}
