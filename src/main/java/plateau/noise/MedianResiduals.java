package plateau.noise;

import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.function.LocationEstimator;

/** How far each sample lies from the median of the 3 x 3 pixels around it. */
public final class MedianResiduals {
  private MedianResiduals() {}

  /** The data, of any number of planes and channels, must be complete. */
  public static double[] of(double[] data, Grid grid) {
    int width = grid.size(0);
    int height = grid.extent(1);
    double[] excess = new double[data.length];
    Parallel.blocks(
        data.length,
        (from, to) -> {
          double[] around = new double[9];
          for (int p = from; p < to; p++) {
            int x = p % width;
            int y = p / width % height;
            int count = 0;
            for (int dy = y == 0 ? 0 : -1; dy <= (y + 1 == height ? 0 : 1); dy++) {
              for (int dx = x == 0 ? 0 : -1; dx <= (x + 1 == width ? 0 : 1); dx++) {
                around[count++] = data[p + dy * width + dx];
              }
            }
            excess[p] = data[p] - LocationEstimator.MEDIAN.of(around, count);
          }
        });
    return excess;
  }
}
