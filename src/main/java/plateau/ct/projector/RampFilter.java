package plateau.ct.projector;

/**
 * The ramp filter of Ramachandran and Lakshminarayanan (1971), sampled in space. The views of a
 * sample that is wider than the detector first fade to zero over half a detector beyond each end.
 */
final class RampFilter {
  private final int bins;
  private final int fade;

  /** So many bins are filtered beyond each end. */
  final int margin;

  private final DetectorFilter ramp;

  /** The filtered views reach at least so many bins beyond the detector. */
  RampFilter(int bins, boolean wide, int beyond) {
    this.bins = bins;
    fade = wide ? bins / 2 : 0;
    margin = Math.max(fade, beyond);
    ramp =
        DetectorFilter.ofTaps(
            width(), k -> k == 0 ? 0.25 : k % 2 == 0 ? 0 : -1 / (Math.PI * Math.PI * k * k));
  }

  int width() {
    return bins + 2 * margin;
  }

  /** Returns the views filtered, each with its margins. */
  double[] apply(double[] views) {
    int width = width();
    double[] padded = new double[views.length / bins * width];
    for (int view = 0; view < views.length / bins; view++) {
      int first = view * width + margin;
      System.arraycopy(views, view * bins, padded, first, bins);
      for (int k = 1; k <= fade; k++) {
        padded[first - k] = padded[first] * (1 - k / (fade + 1.0));
        padded[first + bins - 1 + k] = padded[first + bins - 1] * (1 - k / (fade + 1.0));
      }
    }
    ramp.apply(padded);
    return padded;
  }
}
