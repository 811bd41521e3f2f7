package plateau.operator.blur;

/** The response of a 1D convolution to a run of ones, from the kernel's running sum. */
public final class StepResponse {
  private final int length;
  private final int origin;
  private final boolean mirrored;
  private final double[] before;

  public StepResponse(Convolution blur) {
    length = blur.domain().samples();
    origin = blur.kernel.origin(0);
    mirrored = blur.mirrored;
    double[] taps = blur.kernel.taps;
    before = new double[taps.length + 1];
    for (int t = 0; t < taps.length; t++) {
      before[t + 1] = before[t] + taps[t];
    }
  }

  /** No sample shows farther from its place than this. */
  public int reach() {
    return origin;
  }

  /** The blurred value, at one row, of ones from {@code from} up to but excluding {@code to}. */
  public double at(int row, int from, int to) {
    double direct = plain(row, from, to);
    boolean nearEdge = mirrored && (row <= origin || row >= length - 1 - origin);
    return nearEdge
        ? direct + plain(row, -to, -from) + plain(row, 2 * length - to, 2 * length - from)
        : direct;
  }

  private double plain(int row, int from, int to) {
    return sum(row - from + origin + 1) - sum(row - to + origin + 1);
  }

  private double sum(int taps) {
    return before[Math.max(0, Math.min(before.length - 1, taps))];
  }
}
