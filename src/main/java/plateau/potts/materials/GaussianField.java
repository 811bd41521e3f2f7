package plateau.potts.materials;

import plateau.array.Grid;
import plateau.array.Parallel;

/**
 * The square root of a smooth random field's covariance: a few passes of {@code (1 - l^2
 * d^2/dx^2)^-1} along each axis, with mirrored edges. It is symmetric, keeps constants, and takes
 * the same time at every length l. The field is close to one of Matern's (Lindgren, Rue and
 * Lindstrom, 2011).
 */
final class GaussianField {
  /** Lines that are solved side by side, so that no step waits for the one before. */
  private static final int LANES = 16;

  /** Two passes gave rougher borders on the pores. */
  private static final int PASSES = 3;

  private final Grid grid;

  /** By axis, l^2 and the inverse pivots of the tridiagonal system. */
  private final float[] couplings;

  private final float[][] pivots;

  /** The standard deviation that is left of white noise of 1. */
  final double deviation;

  /** The length is in pixels, and a voxel is {@code aspect} times as deep as it is wide. */
  GaussianField(Grid grid, double aspect, double length) {
    this.grid = grid;
    couplings = new float[grid.axes()];
    pivots = new float[grid.axes()][];
    double variance = 1;
    for (int axis = 0; axis < grid.axes(); axis++) {
      double coupling = length * length / (axis == 2 ? aspect * aspect : 1);
      int size = grid.size(axis);
      couplings[axis] = (float) coupling;
      pivots[axis] = new float[size];
      double pivot = 0;
      double power = 0;
      for (int i = 0; i < size; i++) {
        int neighbours = (i > 0 ? 1 : 0) + (i + 1 < size ? 1 : 0);
        pivot = 1 / (1 + coupling * (neighbours - coupling * pivot));
        pivots[axis][i] = (float) pivot;
        power +=
            StrictMath.pow(
                1 + 2 * coupling * (1 - StrictMath.cos(Math.PI * i / size)), -2.0 * PASSES);
      }
      variance *= power / size;
    }
    deviation = Math.sqrt(variance);
  }

  /** The field of variance 1 whose derivative along x has that standard deviation. */
  static GaussianField ofSlope(Grid grid, double aspect, double slope) {
    return new GaussianField(grid, aspect, 1 / slope / Math.sqrt(4 * PASSES - 3));
  }

  /** Smooths in place. */
  void smooth(float[] values) {
    int width = grid.size(0);
    Parallel.blocks(
        values.length / width,
        4 * LANES,
        (from, to) -> {
          for (int line = from; line < to; line += LANES) {
            solve(values, 0, line * width, Math.min(LANES, to - line), width);
          }
        });
    for (int axis = 1; axis < grid.axes(); axis++) {
      int along = axis;
      int stride = grid.stride(axis);
      int chunks = (stride + 127) / 128;
      int slab = stride * grid.size(axis);
      Parallel.tasks(
          values.length / slab * chunks,
          task -> {
            int first = task % chunks * 128;
            solve(values, along, task / chunks * slab + first, Math.min(128, stride - first), 1);
          });
    }
  }

  /** The Thomas algorithm on so many lines, which start {@code apart} from each other. */
  private void solve(float[] values, int axis, int first, int lanes, int apart) {
    float[] pivot = pivots[axis];
    int stride = grid.stride(axis);
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 0; i < pivot.length; i++) {
        float carried = i > 0 ? couplings[axis] * pivot[i] : 0;
        blend(values, first + i * stride, lanes, apart, pivot[i], i > 0 ? -stride : 0, carried);
      }
      for (int i = pivot.length - 2; i >= 0; i--) {
        blend(values, first + i * stride, lanes, apart, 1, stride, couplings[axis] * pivot[i]);
      }
    }
  }

  private static void blend(
      float[] values, int first, int lanes, int apart, float own, int offset, float carried) {
    for (int lane = 0, p = first; lane < lanes; lane++, p += apart) {
      // A tail that died away would become subnormal, which is slow.
      values[p] = own * values[p] + carried * values[p + offset] + 1e-25f;
    }
  }
}
