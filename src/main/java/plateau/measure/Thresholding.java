package plateau.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;

/** Makes regions of a result that is not flat: the connected parts of each phase in each slice. */
final class Thresholding {
  /** The pixels that the thresholds are found on: a thousand to each of Otsu's bins at the most. */
  private static final int SAMPLES = 1 << 20;

  private Thresholding() {}

  /** The grouping's own, or Otsu's over all planes of a channel. */
  static double[] limits(Raster result, int channel, Grouping grouping, Monitor monitor) {
    if (grouping.thresholds.length > 0) {
      return grouping.thresholds;
    }
    double[] values = some(result, channel, monitor);
    return MultiOtsu.thresholds(values, Vectors.filled(values.length, 1), grouping.phases);
  }

  /**
   * Whether the values below a limit fall into two distinct groups. Otsu's two classes explain 0.64
   * of the variance of noise, and 0.75 of that of a ramp.
   */
  static boolean isMixed(Raster result, int channel, double limit, Monitor monitor) {
    double[] values =
        Arrays.stream(some(result, channel, monitor)).filter(v -> v < limit).toArray();
    double[] cut = MultiOtsu.thresholds(values, Vectors.filled(values.length, 1), 2);
    if (cut.length == 0) {
      return false;
    }
    double mean = Arrays.stream(values).average().orElse(0);
    DoubleSummaryStatistics upper =
        Arrays.stream(values).filter(v -> v >= cut[0]).summaryStatistics();
    double share = (double) upper.getCount() / values.length;
    double gap = (upper.getAverage() - mean) / (1 - share);
    double deviation = Dispersion.ofAll(Vectors.map(values, v -> v - mean));
    return share > 0.3
        && gap > 0.2 * (limit - mean)
        && share * (1 - share) * gap * gap > 0.85 * deviation * deviation;
  }

  private static double[] some(Raster result, int channel, Monitor monitor) {
    int planes = result.planes() / result.channels();
    int each = Math.max(1, SAMPLES / planes);
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, planes)
        .boxed()
        .flatMapToDouble(
            k -> {
              monitor.check();
              double[] plane = result.plane(k * result.channels() + channel);
              return plane.length <= each
                  ? Arrays.stream(plane)
                  : random.ints(each, 0, plane.length).mapToDouble(p -> plane[p]);
            })
        .filter(Double::isFinite)
        .toArray();
  }

  /**
   * By the limits of each channel. A plane is labelled anew whenever it is read, so nothing is
   * held.
   */
  static Raster regions(SolvedImage solved, double[][] limits) {
    Lattice slice = solved.lattice().plane();
    return solved
        .like()
        .from(
            Raster.byPlanes(
                slice.size(0),
                plane -> {
                  double[] values = solved.image.plane(solved.source(plane));
                  double[] own = limits[plane % limits.length];
                  int[] parts =
                      slice.components(
                          p -> Double.isNaN(values[p]) ? 0 : Grouping.phase(values[p], own));
                  return Arrays.stream(parts).asDoubleStream().toArray();
                }));
  }
}
