package plateau.measure;

import java.util.Arrays;
import plateau.array.Sorting;
import plateau.array.Vectors;

/**
 * Multi-level Otsu thresholding (Otsu, 1979): groups weighted values into the classes of least
 * within-class variance, exactly, by dynamic programming over a histogram.
 */
final class MultiOtsu {
  /** A threshold is placed to about a thousandth of the range; the time grows as the square. */
  private static final int BINS = 1024;

  private MultiOtsu() {}

  /** Each value's class, from 1 for the lowest. There are fewer if the values differ too little. */
  private static int[] of(double[] values, double[] weights, int wanted) {
    int[] order = Sorting.rising(values);
    if (order.length == 0) {
      return order;
    }
    double low = values[order[0]];
    // Few values each have a bin; many share them.
    double width = order.length <= BINS ? 0 : (values[order[order.length - 1]] - low) / BINS;
    int[] bins = new int[values.length];
    double[] mass = new double[BINS + 3];
    double[] moment = new double[BINS + 3];
    int count = 0;
    double edge = Double.NEGATIVE_INFINITY;
    for (int i : order) {
      if (values[i] > edge && count <= BINS) {
        edge = values[i] + width;
        count++;
        mass[count] = mass[count - 1];
        moment[count] = moment[count - 1];
      }
      bins[i] = count - 1;
      mass[count] += weights[i];
      moment[count] += weights[i] * (values[i] - low);
    }
    int[] classes = split(mass, moment, count, Math.min(wanted, count));
    return Arrays.stream(bins).map(bin -> classes[bin]).toArray();
  }

  /** The limits between those classes, each midway across the gap in the values. */
  static double[] thresholds(double[] values, double[] weights, int wanted) {
    int[] classes = of(values, weights, wanted);
    int count = Arrays.stream(classes).max().orElse(1);
    double[] lows = Vectors.filled(count + 1, Double.POSITIVE_INFINITY);
    double[] highs = Vectors.filled(count + 1, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < values.length; i++) {
      lows[classes[i]] = Math.min(lows[classes[i]], values[i]);
      highs[classes[i]] = Math.max(highs[classes[i]], values[i]);
    }
    return Vectors.of(
        count - 1, k -> Math.max(Math.nextUp(highs[k + 1]), (highs[k + 1] + lows[k + 2]) / 2));
  }

  /** The variance is least where the sum of the classes' squared moments over mass is greatest. */
  private static int[] split(double[] mass, double[] moment, int bins, int classes) {
    double[] best = Vectors.filled(bins + 1, Double.NEGATIVE_INFINITY);
    best[0] = 0;
    int[][] starts = new int[classes][bins + 1];
    for (int k = 0; k < classes; k++) {
      for (int end = bins; end >= 0; end--) {
        best[end] = Double.NEGATIVE_INFINITY;
        for (int start = 0; start < end; start++) {
          double sum = moment[end] - moment[start];
          double gain = best[start] + sum * sum / (mass[end] - mass[start]);
          if (gain > best[end]) {
            best[end] = gain;
            starts[k][end] = start;
          }
        }
      }
    }
    int[] ofBin = new int[bins];
    for (int k = classes - 1, end = bins; k >= 0; end = starts[k--][end]) {
      Arrays.fill(ofBin, starts[k][end], end, k + 1);
    }
    return ofBin;
  }
}
