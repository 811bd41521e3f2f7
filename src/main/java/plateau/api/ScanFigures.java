package plateau.api;

import java.util.OptionalDouble;
import plateau.result.ScanSummary;

/** What a CT run has found or used. */
public final class ScanFigures {
  private final ScanSummary scan;

  ScanFigures(ScanSummary scan) {
    this.scan = scan;
  }

  /** The bin, counted before binning, on which the rotation axis was placed. */
  public double center() {
    return scan.center;
  }

  /** The coefficient by which beam hardening was corrected. */
  public double hardening() {
    return scan.hardening;
  }

  /** The root mean square residual of each view that was used; none for a projection. */
  public double[] viewResiduals() {
    return scan.views.clone();
  }

  /** With a holdout, the root mean square error on the views left out. */
  public OptionalDouble holdoutError() {
    return Double.isNaN(scan.holdout) ? OptionalDouble.empty() : OptionalDouble.of(scan.holdout);
  }

  /**
   * The deviation of the samples' noise, from their differences along the detector; NaN for a
   * projection.
   */
  public double noise() {
    return scan.noise;
  }
}
