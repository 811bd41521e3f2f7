package plateau.potts;

import java.util.Arrays;
import plateau.operator.Differences;

/**
 * Total variation as the weighted sum of the differences in every direction. Each line is an array
 * of its own, in single precision, and is also kept shifted by one pixel either way: the JIT
 * vectorises a loop only if all its arrays share one index. A limit of zero marks a pixel with no
 * neighbour.
 */
final class TvDual implements Variation {
  private final Differences differences;
  private final int width;

  /** By the step along x plus 1, and by line: the extrapolated image, seen from that far back. */
  private final float[][][] ahead;

  private final float[][][] multipliers;
  private final float[][][] limits;
  private final int[] shifts;

  TvDual(Differences differences) {
    this.differences = differences;
    width = differences.domain().size(0);
    ahead = new float[3][differences.lines()][width];
    multipliers = new float[differences.directions()][differences.lines()][width];
    limits = new float[differences.directions()][differences.lines()][width];
    shifts = new int[differences.directions()];

    Arrays.setAll(shifts, d -> differences.step(d, 0) + 1);
  }

  @Override
  public void limit(double[] x, double alpha, double relief) {
    differences.forEachLine(
        line -> {
          for (int d = 0; d < shifts.length; d++) {
            double full = alpha * differences.weight(d);
            int offset = differences.offset(d);
            float[] limit = limits[d][line];
            for (int p = differences.start(d, line), end = differences.end(d, line); p < end; p++) {
              limit[p - line * width] =
                  (float) (full / (1 + relief * Math.abs(x[p + offset] - x[p])));
            }
          }
        });
  }

  @Override
  public void publish(int line, double[] image) {
    float[] own = ahead[1][line];
    for (int i = 0, p = line * width; i < own.length; i++, p++) {
      own[i] = (float) image[p];
    }
    System.arraycopy(ahead[1][line], 0, ahead[0][line], 1, width - 1);
    System.arraycopy(ahead[1][line], 1, ahead[2][line], 0, width - 1);
  }

  @Override
  public void ascend(double tau, double[] image) {
    double sigma = 1 / (2 * tau * (2 * differences.domain().axes() + 2 * differences.directions()));
    differences.forEachLine(
        line -> {
          for (int d = 0; d < shifts.length; d++) {
            if (differences.end(d, line) > differences.start(d, line)) {
              float[] there = ahead[shifts[d]][line + differences.lineOffset(d)];
              ascend((float) sigma, ahead[1][line], there, limits[d][line], multipliers[d][line]);
            }
          }
        });
  }

  private static void ascend(float sigma, float[] here, float[] there, float[] limit, float[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] = Math.max(-limit[i], Math.min(limit[i], z[i] + sigma * (there[i] - here[i])));
    }
  }

  @Override
  public float[][] scratch() {
    return new float[4][width];
  }

  @Override
  public float[] pull(int line, float[][] scratch) {
    for (float[] sum : scratch) {
      Arrays.fill(sum, 0);
    }
    for (int d = 0; d < shifts.length; d++) {
      add(-1, multipliers[d][line], scratch[1]);
      if (line >= differences.lineOffset(d)) {
        add(1, multipliers[d][line - differences.lineOffset(d)], scratch[shifts[d]]);
      }
    }
    System.arraycopy(scratch[2], 0, scratch[3], 1, width - 1);
    add(1, scratch[3], scratch[1]);
    System.arraycopy(scratch[0], 1, scratch[3], 0, width - 1);
    scratch[3][width - 1] = 0;
    add(1, scratch[3], scratch[1]);
    return scratch[1];
  }

  private static void add(float sign, float[] values, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += sign * values[i];
    }
  }
}
