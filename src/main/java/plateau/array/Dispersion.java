package plateau.array;

import java.util.Arrays;

/** Estimates of the standard deviation of noise of mean zero, plain and robust. */
public final class Dispersion {
  /** The median of the magnitude of a standard normal variable. */
  public static final double MEDIAN_DEVIATION = 0.6745;

  /** Gaussian noise keeps 99.9 % of its variance within so many deviations. */
  private static final double CUT = 4;

  private Dispersion() {}

  /** The median absolute deviation (Hampel, 1974), median |v| / 0.6745. */
  public static double ofMedian(double[] values) {
    return Vectors.absQuantile(values, 0.5) / MEDIAN_DEVIATION;
  }

  /** The root mean square. */
  public static double ofAll(double[] values) {
    return Vectors.norm(values) / Math.sqrt(Math.max(1, values.length));
  }

  /**
   * Sigma clipping, in three rounds. It varies less than the median does, and it sees noise that
   * rounding to whole numbers has turned into mostly zeros.
   */
  public static double trimmed(double[] values) {
    double deviation = ofMedian(values);
    if (deviation == 0) {
      // 90 % of normal magnitudes lie below 1.645; under 20 nonzero values are taken for outliers.
      long nonzero = Arrays.stream(values).filter(value -> value != 0).count();
      deviation = nonzero >= 20 ? Vectors.absQuantile(values, 0.9) / 1.645 : 0;
    }
    for (int round = 0; round < 3 && deviation > 0; round++) {
      double sum = 0;
      int count = 0;
      for (double value : values) {
        if (Math.abs(value) <= CUT * deviation) {
          sum += value * value;
          count++;
        }
      }
      deviation = Math.max(deviation / 2, Math.sqrt(sum / Math.max(1, count)));
    }
    return deviation;
  }

  /**
   * The sum of the products of neighbours in rows of that length, without NaN. White noise adds
   * nothing to it on average.
   */
  public static double neighbourProducts(double[] values, int length) {
    double sum = 0;
    for (int i = 1; i < values.length; i++) {
      double product = values[i] * values[i - 1];
      sum += i % length == 0 || Double.isNaN(product) ? 0 : product;
    }
    return sum;
  }

  /**
   * Winsorises at so many deviations, which come from the median but are at least the one given.
   * NaN stays.
   */
  public static double[] clipped(double[] values, double deviations, double least) {
    double[] seen = values.clone();
    int count = 0;
    for (double value : values) {
      seen[count] = Math.abs(value);
      count += Double.isNaN(value) ? 0 : 1;
    }
    double median = count == 0 ? 0 : Sorting.select(seen, count, count / 2);
    double limit = deviations * Math.max(least, median / MEDIAN_DEVIATION);
    for (int i = 0; i < seen.length; i++) {
      seen[i] = values[i] > limit ? limit : values[i] < -limit ? -limit : values[i];
    }
    return seen;
  }
}
