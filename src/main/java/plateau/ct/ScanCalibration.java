package plateau.ct;

/** What all slices of a scan share. Given this, a slice depends on its own detector rows alone. */
public final class ScanCalibration {
  /** The bin of the rotation axis, counted before binning. */
  public final double center;

  public final double hardening;

  /** In the solver's units; NaN leaves each slice its own. */
  public final double lambda;

  public ScanCalibration(double center, double hardening, double lambda) {
    this.center = center;
    this.hardening = hardening;
    this.lambda = lambda;
  }

  /** From the numbers of {@link #toArray}, which a run folder keeps. */
  public static ScanCalibration of(double[] numbers) {
    return new ScanCalibration(numbers[0], numbers[1], numbers[2]);
  }

  public double[] toArray() {
    return new double[] {center, hardening, lambda};
  }
}
