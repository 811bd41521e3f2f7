package plateau.operator.blur;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Parallel;

/** Correlates by plain sums, four taps at a time. */
final class DirectCorrelation implements Correlation {
  /** 16 kB of output, which stays in the first cache while all the taps pass over it. */
  private static final int RUN = 2048;

  private final Grid from;
  private final Grid to;
  private final int[] offsets;
  private final double[] taps;

  DirectCorrelation(Grid in, Kernel kernel) {
    from = in;
    to = Correlation.places(in, kernel);
    Grid grid = kernel.grid;
    taps = Arrays.copyOf(kernel.taps, (grid.samples() + 3) / 4 * 4);
    offsets = new int[taps.length];
    for (int t = 0; t < grid.samples(); t++) {
      for (int axis = 0; axis < 3; axis++) {
        offsets[t] += t / grid.stride(axis) % grid.extent(axis) * in.stride(axis);
      }
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    int width = to.size(0);
    Parallel.blocks(
        to.samples(),
        RUN,
        (first, last) -> {
          Arrays.fill(out, first, last, 0);
          for (int line = first / width; line * (long) width < last; line++) {
            int source = line % to.size(1) * from.stride(1) + line / to.size(1) * from.stride(2);
            int start = Math.max(first, line * width);
            int end = Math.min(last, (line + 1) * width);
            for (int t = 0; t < taps.length; t += 4) {
              addFour(in, source - line * width, t, out, start, end);
            }
          }
        });
  }

  private void addFour(double[] in, int shift, int t, double[] out, int start, int end) {
    int a = shift + offsets[t];
    int b = shift + offsets[t + 1];
    int c = shift + offsets[t + 2];
    int d = shift + offsets[t + 3];
    double tapA = taps[t];
    double tapB = taps[t + 1];
    double tapC = taps[t + 2];
    double tapD = taps[t + 3];
    for (int p = start; p < end; p++) {
      out[p] += tapA * in[p + a] + tapB * in[p + b] + (tapC * in[p + c] + tapD * in[p + d]);
    }
  }
}
