package plateau.measure;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
    int planes = result.planes() / result.channels();
    int each = Math.max(1, SAMPLES / planes);
    SplittableRandom random = new SplittableRandom(1);
    double[] values =
        IntStream.range(0, planes)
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
    return MultiOtsu.thresholds(values, Vectors.filled(values.length, 1), grouping.phases);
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
