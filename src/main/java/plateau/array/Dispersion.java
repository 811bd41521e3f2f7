package plateau.array;

import java.util.Arrays;

/** The standard deviation of noise of mean zero, among values of which some are far larger. */
public final class Dispersion {
  /** The median of the magnitude of a standard normal variable. */
  public static final double MEDIAN_DEVIATION = 0.6745;

  private static final double CUT = 4;

  private Dispersion() {}

  /** From the median magnitude, which nearly half the values may spoil. */
  public static double ofMedian(double[] values) {
    return Vectors.absQuantile(values, 0.5) / MEDIAN_DEVIATION;
  }

  /** The root mean square. */
  public static double ofAll(double[] values) {
    return Vectors.norm(values) / Math.sqrt(Math.max(1, values.length));
  }

  /**
   * The root mean square of the values within four deviations. It varies less than the median does,
   * and it sees noise that rounding to whole numbers has turned into mostly zeros.
   */
  public static double trimmed(double[] values) {
    double deviation = ofMedian(values);
    if (deviation == 0) {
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
}
