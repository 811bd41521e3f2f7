package plateau.potts.region;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Sorting;
import plateau.function.Box;
import plateau.function.LocationEstimator;

/** The best value for each region of data that no operator has touched, which needs no solver. */
public final class RegionValues {
  private final double[] values;
  private final float[] seen;
  private double squaredPull;

  /**
   * Fits each channel within its bounds, leaving NaN samples out.
   *
   * @param background what each sample holds besides the region's value
   */
  public RegionValues(
      Partition regions, double[] data, LocationEstimator level, Box bounds, double background) {
    int pixels = regions.labels().length;
    int count = regions.count();
    int channels = data.length / pixels;
    int[] members = regions.members();
    int[] starts = Sorting.groupStarts(regions.labels(), count);
    int largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, starts[k + 1] - starts[k]);
    }
    double[] samples = new double[largest];
    values = new double[count * channels];
    seen = new float[count];
    Arrays.fill(values, Double.NaN);
    for (int index = 0; index < values.length; index++) {
      int c = index / count;
      int k = index % count;
      int size = gather(data, c * pixels, members, starts[k], starts[k + 1], samples);
      if (size > 0) {
        double value = bounds.clip(c, level.of(samples, size) - background);
        double pull = value - bounds.clip(c, value - level.pull(samples, size, value + background));
        values[index] = value;
        seen[k] = Math.max(seen[k], size);
        squaredPull += size * pull * pull;
      }
    }
    fillUnseen(count, bounds);
  }

  private static int gather(
      double[] data, int shift, int[] members, int from, int to, double[] out) {
    int size = 0;
    for (int i = from; i < to; i++) {
      out[size] = data[shift + members[i]];
      size += Double.isNaN(out[size]) ? 0 : 1;
    }
    return size;
  }

  /** Any value suits a region with no samples; it takes that of the nearest one in order. */
  private void fillUnseen(int count, Box bounds) {
    MissingSamples.fill(values, new Grid(count));
    for (int i = 0; i < values.length; i++) {
      values[i] = bounds.clip(i / count, values[i]);
    }
  }

  /** Channel c of region k is at {@code c * regions + k}. */
  public double[] values() {
    return values;
  }

  /** How many samples each region has. */
  public float[] seen() {
    return seen;
  }

  /** The paper's measure, with the pull of the samples evened out within each region. */
  public double stationarity() {
    return Math.sqrt(squaredPull);
  }
}
