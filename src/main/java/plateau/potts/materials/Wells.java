package plateau.potts.materials;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.LeastSquares;
import plateau.array.Sorting;
import plateau.array.Vectors;

/** The materials' values: finds them in an image, and rounds an image to them. */
final class Wells {
  /** The histogram on which values are clustered; far finer than any two materials lie apart. */
  private static final int BINS = 256;

  /**
   * How far the threshold between two wells may move from their middle, as a share of their gap. On
   * the pores it moved by up to 0.1.
   */
  private static final double LEEWAY = 0.1;

  private Wells() {}

  /**
   * One-dimensional k-means, solved exactly on a histogram by dynamic programming; multi-level Otsu
   * thresholds are the same. Pixels on a slope count less, since they mix two materials. An image
   * with too few values gets wells that no pixel takes.
   */
  static double[] cluster(double[] u, Grid grid, int count) {
    double low = Arrays.stream(u).min().orElse(0);
    double span = Math.max(1e-6, Arrays.stream(u).max().orElse(0) - low);
    double[][] sums = new double[2][BINS + 1];
    double[] slopes = slopes(u, grid);
    for (int p = 0; p < u.length; p++) {
      double slope = slopes[p] / span;
      // A change of a tenth of the range across the pixel halves its weight.
      double weight = 1 / (1 + 100 * slope * slope);
      int bin = 1 + (int) Math.min(BINS - 1, (u[p] - low) / span * BINS);
      sums[0][bin] += weight;
      sums[1][bin] += weight * (u[p] - low);
    }
    for (int bin = 1; bin <= BINS; bin++) {
      sums[0][bin] += sums[0][bin - 1];
      sums[1][bin] += sums[1][bin - 1];
    }
    int[][] starts = partition(sums, count);
    double[] wells = new double[count];
    for (int k = count - 1, end = BINS; k >= 0; end = starts[k][end], k--) {
      int start = starts[k][end];
      double mass = sums[0][end] - sums[0][start];
      wells[k] =
          low
              + (mass > 1e-9
                  ? (sums[1][end] - sums[1][start]) / mass
                  : span * (start + end) / 2 / BINS);
    }
    return wells;
  }

  /**
   * By class and by its end, the start that leaves the least variance, from running sums of weight
   * and value.
   */
  private static int[][] partition(double[][] sums, int count) {
    int[][] starts = new int[count][BINS + 1];
    double[] best = Vectors.of(BINS + 1, end -> end == 0 ? 0 : Double.NEGATIVE_INFINITY);
    for (int k = 0; k < count; k++) {
      double[] next = Vectors.filled(BINS + 1, Double.NEGATIVE_INFINITY);
      for (int end = 1; end <= BINS; end++) {
        for (int start = 0; start < end; start++) {
          double sum = sums[1][end] - sums[1][start];
          double gain = best[start] + sum * sum / Math.max(1e-9, sums[0][end] - sums[0][start]);
          if (gain > next[end]) {
            next[end] = gain;
            starts[k][end] = start;
          }
        }
      }
      best = next;
    }
    return starts;
  }

  /** The geometric mean of the gaps. */
  static double gap(double[] wells) {
    return StrictMath.exp(
        IntStream.range(1, wells.length)
            .mapToDouble(k -> StrictMath.log(wells[k] - wells[k - 1]))
            .average()
            .orElse(0));
  }

  /**
   * The values that fit the data best by least squares, with each pixel held at its nearest well;
   * the old ones if those do not rise.
   */
  static double[] refit(Relaxation fit, boolean air) {
    double[] wells = fit.wells;
    double[] rounded = nearest(fit.u, wells);
    double[][] columns = new double[wells.length][];
    for (int k = 0; k < wells.length; k++) {
      double well = wells[k];
      double[] seen =
          air && k == 0
              ? new double[fit.level.data.length]
              : fit.level.operator.apply(Vectors.map(rounded, value -> value == well ? 1 : 0));
      columns[k] = Vectors.of(seen.length, i -> Math.sqrt(fit.level.weight(i)) * seen[i]);
    }
    double[] found = Vectors.sum(wells, 1, LeastSquares.fit(columns, fit.residuals(rounded)));
    return IntStream.range(1, found.length).allMatch(k -> found[k] > found[k - 1]) ? found : wells;
  }

  /**
   * Gives each pixel the value of one of the two wells around it, by thresholds that keep the
   * image's total. Smoothing makes small pores shallow, and a threshold halfway would lose them.
   */
  static double[] round(double[] u, double[] wells, double[] values) {
    double[] sharp = Vectors.filled(u.length, values[0]);
    for (int k = 1; k < wells.length; k++) {
      double low = wells[k - 1];
      double gap = wells[k] - low;
      double[] shares = Vectors.map(u, value -> Vectors.clamp((value - low) / gap, 0, 1));
      // The faint noise of a wide flat region is no partial volume.
      double total =
          Arrays.stream(shares)
              .map(share -> share < LEEWAY ? 0 : share > 1 - LEEWAY ? 1 : share)
              .sum();
      double share =
          Sorting.select(shares, u.length, (int) Math.min(u.length - 1, u.length - total));
      double threshold = low + gap * Vectors.clamp(share, 0.5 - LEEWAY, 0.5 + LEEWAY);
      for (int p = 0; p < u.length; p++) {
        sharp[p] = u[p] > threshold ? values[k] : sharp[p];
      }
    }
    return sharp;
  }

  /**
   * Rounds an image to the wells, but for the pixels that a border crosses: a pixel keeps a value
   * between two wells only as far as the image's slope there accounts for it.
   */
  static double[] sharpened(double[] u, Grid grid, double[] wells) {
    double[] slopes = slopes(u, grid);
    return Vectors.of(
        u.length,
        p -> {
          double value = wells[0];
          for (int k = 1; k < wells.length; k++) {
            double gap = wells[k] - wells[k - 1];
            double across = Vectors.clamp(4 * slopes[p], 1e-9 * gap, gap);
            value += gap * Vectors.clamp(0.5 + (u[p] - wells[k] + gap / 2) / across, 0, 1);
          }
          return value;
        });
  }

  /** The length of the vector of differences between each pixel's opposite neighbours. */
  private static double[] slopes(double[] u, Grid grid) {
    return Vectors.of(
        u.length,
        p -> {
          double squares = 0;
          for (int axis = 0; axis < grid.axes(); axis++) {
            int stride = grid.stride(axis);
            int at = p / stride % grid.size(axis);
            double change =
                u[at + 1 < grid.size(axis) ? p + stride : p] - u[at > 0 ? p - stride : p];
            squares += change * change;
          }
          return Math.sqrt(squares);
        });
  }

  /** Each pixel at its nearest well. */
  static double[] nearest(double[] u, double[] wells) {
    return Vectors.map(u, value -> wells[Vectors.nearest(wells, value)]);
  }
}
