package plateau.noise;

import java.util.Arrays;
import java.util.BitSet;
import plateau.array.Grid;

/**
 * Finds the constant areas of noisy data, such as padding, a blanked margin or saturation. They
 * hold no noise, and would pull its estimate to zero. In clean data, constant areas are the signal.
 * So they count only if the other samples zigzag as noise does, by the turning-point test
 * (Bienayme, 1874).
 */
final class ConstantAreas {
  /** Noise of one count's deviation, rounded, repeats a value so often about once in 1000 tries. */
  private static final int RUN = 8;

  /**
   * White noise turns at 2 / 3 of its samples, and still at a quarter if it is half a count and
   * rounded.
   */
  private static final double TURNING = 0.25;

  /** With fewer samples, the share that turn is not known to 0.1. */
  private static final int FEWEST = 24;

  /** A smaller share of constant samples moves a deviation by under 1 %. */
  private static final double NEGLIGIBLE = 0.02;

  private ConstantAreas() {}

  /**
   * Their samples in one channel, counted from its first. Each plane is judged alone, so that a
   * volume may come slab by slab.
   */
  static BitSet of(double[] data, int channel, Grid grid) {
    int width = grid.size(0);
    int height = grid.extent(1);
    int pixels = width * height;
    BitSet all = new BitSet();
    for (int first = 0; first < grid.samples(); first += pixels) {
      int start = channel * grid.samples() + first;
      BitSet runs = new BitSet();
      for (int y = 0; y < height; y++) {
        markRuns(data, start, y * width, 1, width, runs);
      }
      for (int x = 0; x < width; x++) {
        markRuns(data, start, x, width, height, runs);
      }
      if (runs.cardinality() > NEGLIGIBLE * pixels && isRestNoisy(data, start, pixels, runs)) {
        for (int p = runs.nextSetBit(0); p >= 0; p = runs.nextSetBit(p + 1)) {
          all.set(first + p);
        }
      }
    }
    return all;
  }

  private static void markRuns(
      double[] data, int start, int first, int stride, int length, BitSet runs) {
    int from = 0;
    for (int to = 1; to <= length; to++) {
      if (to == length
          || data[start + first + to * stride] != data[start + first + from * stride]) {
        for (int k = from; to - from >= RUN && k < to; k++) {
          runs.set(first + k * stride);
        }
        from = to;
      }
    }
  }

  /** True also of a plane of one value, which tells nothing of the noise. */
  private static boolean isRestNoisy(double[] data, int start, int pixels, BitSet runs) {
    int others = 0;
    int tested = 0;
    int turns = 0;
    boolean turned = false;
    double before = Double.NaN;
    double last = Double.NaN;
    for (int p = 0; p < pixels; p++) {
      double value = data[start + p];
      if (runs.get(p)) {
        before = Double.NaN;
        last = Double.NaN;
        turned = false;
      } else if (!Double.isNaN(value)) {
        others++;
        tested += Double.isNaN(before) ? 0 : 1;
        boolean turn = (last - before) * (value - last) < 0;
        // The first turn between two constant areas may be the top of a clean spot.
        turns += turn && turned ? 1 : 0;
        turned |= turn;
        before = last;
        last = value;
      }
    }
    return others == 0
        ? Arrays.stream(data, start, start + pixels)
                .filter(v -> !Double.isNaN(v))
                .distinct()
                .limit(2)
                .count()
            == 1
        : tested >= FEWEST && turns >= TURNING * tested;
  }
}
