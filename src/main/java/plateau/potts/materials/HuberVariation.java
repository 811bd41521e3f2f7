package plateau.potts.materials;

import java.util.Arrays;
import java.util.function.IntConsumer;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;

/**
 * The proximal map of isotropic total variation with Huber's rounding, within bounds, by projected
 * ascent on its dual (Chambolle, 2004; Beck and Teboulle, 2009). The multipliers carry over from
 * call to call, so one sweep a call is enough.
 */
final class HuberVariation {
  /**
   * Gradients below this cost their square, which lets an edge lie between pixels. Chosen on the
   * discs and the pores.
   */
  private static final float WIDTH = 0.5f;

  private final int width;
  private final int height;
  private final int depth;
  private final float across;
  private final float[] alongX;
  private final float[] alongY;
  private final float[] alongZ;

  HuberVariation(Grid grid, double aspect) {
    width = grid.size(0);
    height = grid.extent(1);
    depth = grid.extent(2);
    across = (float) (1 / aspect);
    alongX = new float[grid.samples()];
    alongY = new float[grid.samples()];
    alongZ = new float[depth > 1 ? grid.samples() : 0];
  }

  /**
   * Moves the multipliers, which are at most 1 long, up the gradient of u. The map's weight is
   * {@code reach}.
   */
  void ascend(double[] u, double reach) {
    float step = (float) (1 / (reach * (8 + (depth > 1 ? 4 * across * across : 0))));
    float damping = 1 / (1 + WIDTH * step);
    forEachLine(
        line -> {
          int down = line % height + 1 < height ? width : 0;
          int deeper = line / height + 1 < depth ? width * height : 0;
          for (int p = line * width, last = p + width - 1; p <= last; p++) {
            float x = damping * (alongX[p] + step * (float) (u[p < last ? p + 1 : p] - u[p]));
            float y = damping * (alongY[p] + step * (float) (u[p + down] - u[p]));
            float z =
                deeper == 0
                    ? 0
                    : damping * (alongZ[p] + step * across * (float) (u[p + deeper] - u[p]));
            float square = x * x + y * y + z * z;
            // Multipliers that die away would become subnormal, which is slow.
            float shrink = square > 1 ? 1 / (float) Math.sqrt(square) : square < 1e-20f ? 0 : 1;
            alongX[p] = shrink * x;
            alongY[p] = shrink * y;
            if (deeper > 0) {
              alongZ[p] = shrink * z;
            }
          }
        });
  }

  /** Sets u to {@code target + reach * div z}, within the bounds. */
  void descend(double[] target, double reach, double lower, double upper, double[] u) {
    forEachLine(
        line -> {
          boolean above = line % height > 0;
          float before = 0;
          for (int p = line * width, end = p + width; p < end; p++) {
            float divergence = alongX[p] - before + alongY[p] - (above ? alongY[p - width] : 0);
            if (depth > 1) {
              divergence +=
                  across * (alongZ[p] - (line >= height ? alongZ[p - width * height] : 0));
            }
            before = alongX[p];
            u[p] = Vectors.clamp(target[p] + reach * divergence, lower, upper);
          }
        });
  }

  /** The plain total variation. */
  double of(double[] u) {
    double[] sums = new double[height * depth];
    forEachLine(
        line -> {
          int down = line % height + 1 < height ? width : 0;
          int deeper = line / height + 1 < depth ? width * height : 0;
          double sum = 0;
          for (int p = line * width, last = p + width - 1; p <= last; p++) {
            double x = u[p < last ? p + 1 : p] - u[p];
            double y = u[p + down] - u[p];
            double z = across * (u[p + deeper] - u[p]);
            sum += Math.sqrt(x * x + y * y + z * z);
          }
          sums[line] = sum;
        });
    return Arrays.stream(sums).sum();
  }

  private void forEachLine(IntConsumer action) {
    Parallel.blocks(
        height * depth,
        1 + 8192 / width,
        (from, to) -> {
          for (int line = from; line < to; line++) {
            action.accept(line);
          }
        });
  }
}
