package plateau.potts;

import plateau.array.Grid;
import plateau.operator.Differences;

/**
 * Isotropic total variation of a volume, by forward differences. It takes 16 bytes a voxel, where
 * the differences in all 13 directions take 116.
 */
final class IsotropicVariation implements Variation {
  private final Differences differences;
  private final int width;
  private final int height;
  private final int depth;

  /** What a step across a slice counts, where one within it counts 1. */
  private final float across;

  private final float[] alongX;
  private final float[] alongY;
  private final float[] alongZ;
  private final float[] limits;

  IsotropicVariation(Differences differences) {
    this.differences = differences;
    Grid grid = differences.domain();
    width = grid.size(0);
    height = grid.extent(1);
    depth = grid.extent(2);
    across = depth > 1 ? (float) (differences.faceWeight(2) / differences.faceWeight(0)) : 0;
    alongX = new float[grid.samples()];
    alongY = new float[grid.samples()];
    alongZ = new float[grid.samples()];
    limits = new float[grid.samples()];
  }

  /** From a voxel of that line to the next along y, or 0 at the side. */
  private int down(int line) {
    return line % height + 1 < height ? width : 0;
  }

  private int deeper(int line) {
    return line / height + 1 < depth ? width * height : 0;
  }

  @Override
  public void limit(double[] x, double alpha, double relief) {
    double full = alpha * differences.faceWeight(0);
    differences.forEachLine(
        line -> {
          int down = down(line);
          int deeper = deeper(line);
          for (int p = line * width, last = p + width - 1; p <= last; p++) {
            double dx = x[p < last ? p + 1 : p] - x[p];
            double dy = x[p + down] - x[p];
            double dz = x[p + deeper] - x[p];
            limits[p] = (float) (full / (1 + relief * Math.sqrt(dx * dx + dy * dy + dz * dz)));
          }
        });
  }

  @Override
  public void ascend(double tau, double[] ahead) {
    float sigma = (float) (1 / (2 * tau * (8 + 4 * across * across)));
    differences.forEachLine(line -> ascend(line, sigma, ahead));
  }

  private void ascend(int line, float sigma, double[] ahead) {
    int down = down(line);
    int deeper = deeper(line);
    for (int p = line * width, last = p + width - 1; p <= last; p++) {
      double here = ahead[p];
      float x = alongX[p] + sigma * (float) (ahead[p < last ? p + 1 : p] - here);
      float y = alongY[p] + sigma * (float) (ahead[p + down] - here);
      float z = alongZ[p] + sigma * across * (float) (ahead[p + deeper] - here);
      float square = x * x + y * y + z * z;
      float limit = limits[p];
      float shrink = square > limit * limit ? limit / (float) Math.sqrt(square) : 1;
      alongX[p] = shrink * x;
      alongY[p] = shrink * y;
      alongZ[p] = shrink * z;
    }
  }

  @Override
  public float[][] scratch() {
    return new float[1][width];
  }

  @Override
  public float[] pull(int line, float[][] scratch) {
    float[] out = scratch[0];
    boolean above = line % height > 0;
    boolean behind = line >= height;
    float before = 0;
    for (int i = 0, p = line * width; i < width; i++, p++) {
      float y = (above ? alongY[p - width] : 0) - alongY[p];
      float z = (behind ? alongZ[p - width * height] : 0) - alongZ[p];
      out[i] = before - alongX[p] + y + across * z;
      before = alongX[p];
    }
    return out;
  }
}
