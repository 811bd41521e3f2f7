package plateau.potts.pyramid;

import plateau.array.Grid;

/**
 * Moves images between grids whose pixels differ by a power of two and which share their first
 * corner.
 */
public final class Resampling {
  private Resampling() {}

  /** Cubic convolution (Keys, 1981) along each axis that grows, as often as the pixels halve. */
  public static double[] enlarged(double[] image, Grid from, Grid to) {
    double[] current = image;
    for (int axis = 0; axis < to.axes(); axis++) {
      int halvings = 0;
      while (((to.size(axis) - 1) >> halvings) + 1 > from.extent(axis)) {
        halvings++;
      }
      for (int k = halvings; k > 0; k--) {
        int last = to.size(axis) - 1;
        current = doubled(current, to.stride(axis), (last >> k) + 1, (last >> (k - 1)) + 1);
      }
    }
    return current;
  }

  private static double[] doubled(double[] in, int stride, int size, int grown) {
    double[] out = new double[in.length / size * grown];
    double[] taps = {-9 / 128.0, 111 / 128.0, 29 / 128.0, -3 / 128.0};
    for (int line = 0; line < out.length / stride; line++) {
      int at = line % grown;
      for (int k = 0; k < taps.length; k++) {
        int source =
            (line / grown * size
                    + Math.max(0, Math.min(size - 1, at / 2 + (at % 2 == 0 ? 1 - k : k - 1))))
                * stride;
        for (int i = 0; i < stride; i++) {
          out[line * stride + i] += taps[k] * in[source + i];
        }
      }
    }
    return out;
  }
}
