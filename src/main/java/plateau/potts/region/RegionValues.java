package plateau.potts.region;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.LocationEstimator;

/** The best value of each region when A is the identity: its mean, median or midrange, clipped. */
public final class RegionValues {
  /** Channel c of region k is at {@code c * regions + k}. */
  public final double[] values;

  /** How many samples each region has. */
  public final float[] seen;

  private double squaredPull;

  private RegionValues(int regions, int channels) {
    values = Vectors.filled(regions * channels, Double.NaN);
    seen = new float[regions];
  }

  /**
   * Fits each channel within its bounds, leaving NaN samples out.
   *
   * @param background what each sample holds besides the region's value
   */
  public static RegionValues fit(
      Partition regions, double[] data, LocationEstimator level, Box bounds, double background) {
    int pixels = regions.labels.length;
    int count = regions.count;
    int[] members = regions.members();
    int[] starts = Sorting.groupStarts(regions.labels, count);
    int largest = IntStream.range(0, count).map(k -> starts[k + 1] - starts[k]).max().orElse(0);
    double[] samples = new double[largest];
    RegionValues fit = new RegionValues(count, data.length / pixels);
    for (int index = 0; index < fit.values.length; index++) {
      int c = index / count;
      int k = index % count;
      int size = gather(data, c * pixels, members, starts[k], starts[k + 1], samples);
      if (size > 0) {
        double value = bounds.clip(c, level.of(samples, size) - background);
        double pull = value - bounds.clip(c, value - level.pull(samples, size, value + background));
        fit.values[index] = value;
        fit.seen[k] = Math.max(fit.seen[k], size);
        fit.squaredPull += size * pull * pull;
      }
    }
    // Any value suits a region with no samples; it takes that of the nearest one in order.
    MissingSamples.fill(fit.values, new Grid(count));
    Arrays.setAll(fit.values, i -> bounds.clip(i / count, fit.values[i]));
    return fit;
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

  /** The paper's measure, with the pull of the samples evened out within each region. */
  public double stationarity() {
    return Math.sqrt(squaredPull);
  }
}
