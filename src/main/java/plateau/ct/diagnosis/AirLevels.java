package plateau.ct.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.function.LocationEstimator;
import plateau.noise.NoiseModel;

/**
 * What air reads in each view, from the flat runs of bins at the detector's ends. It should be
 * zero.
 */
final class AirLevels {
  /** A run ends where a sample is this many deviations from its mean so far. */
  private static final double OFF = 3.5;

  /** Real air is flat only to about this share of the sample's contrast. */
  private static final double FLAT = 0.005;

  final double[] levels;

  /** The standard error of a level. */
  final double error;

  /** Whether the ends are flat, as they are in air but seldom within a sample. */
  final boolean flat;

  AirLevels(ScanSample sample, ScanModel model, double peak) {
    int bins = sample.bins();
    int least = Math.max(2, bins / 40);
    List<double[]> wholes =
        IntStream.range(0, sample.sinograms.size())
            .mapToObj(k -> sample.whole(k, model))
            .collect(Collectors.toList());
    double noise = NoiseModel.ofLines(wholes.get(0), new Grid(bins, sample.views()));
    double slack = OFF * noise + FLAT * peak;
    levels = new double[sample.views()];
    double[] slopes = new double[levels.length];
    double[] counts = new double[levels.length];
    for (int view = 0; view < levels.length; view++) {
      List<double[]> ends = new ArrayList<>();
      for (double[] whole : wholes) {
        int first = view * bins;
        ends.add(IntStream.range(0, bins / 2).mapToDouble(k -> whole[first + k]).toArray());
        ends.add(
            IntStream.range(0, bins / 2).mapToDouble(k -> whole[first + bins - 1 - k]).toArray());
      }
      double lowest = ends.stream().mapToDouble(end -> mean(end, 0, least)).min().orElse(0);
      ends.removeIf(end -> mean(end, 0, least) > lowest + slack / Math.sqrt(least));
      for (double[] end : ends) {
        int length = run(end, least, slack);
        levels[view] += length * mean(end, 0, length);
        counts[view] += length;
        slopes[view] += (mean(end, least, 2 * least) - mean(end, 0, least)) / ends.size();
      }
      levels[view] /= counts[view];
    }
    error = noise / Math.sqrt(mean(counts, 0, counts.length));
    flat =
        Math.abs(LocationEstimator.MEDIAN.of(slopes, slopes.length))
            < FLAT * peak + OFF * noise / Math.sqrt(levels.length);
    // A steady beam is better known from all views together.
    double usual = mean(levels, 0, levels.length);
    if (Dispersion.ofAll(Vectors.map(levels, level -> level - usual)) < 1.5 * error) {
      Arrays.fill(levels, usual);
    }
  }

  /**
   * The last samples before the run ends may have grazed the sample, so a fifth of it is dropped.
   */
  private static int run(double[] end, int least, double slack) {
    int length = least;
    double sum = least * mean(end, 0, least);
    while (length < end.length && Math.abs(end[length] - sum / length) < slack) {
      sum += end[length++];
    }
    return Math.max(least, length * 4 / 5);
  }

  private static double mean(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).average().orElse(0);
  }
}
