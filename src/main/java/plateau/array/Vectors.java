package plateau.array;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on flat arrays, with sums that are the same on any number of threads. */
public final class Vectors {
  private Vectors() {}

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** A new array holding the function of each index. */
  public static double[] of(int length, IntToDoubleFunction function) {
    return IntStream.range(0, length).mapToDouble(function).toArray();
  }

  /** The indices below the length that pass the test, in order. */
  public static int[] indices(int length, IntPredicate test) {
    return IntStream.range(0, length).filter(test).toArray();
  }

  public static double dot(double[] a, double[] b) {
    return Parallel.sum(
        a.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
          }
          return sum;
        });
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double squaredDistance(double[] a, double[] b) {
    return Parallel.sum(
        a.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
          }
          return sum;
        });
  }

  /** Sets {@code out = a + factor * b}; {@code out} may be either input. */
  public static void add(double[] a, double factor, double[] b, double[] out) {
    Parallel.blocks(
        a.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = a[i] + factor * b[i];
          }
        });
  }

  /** Sets {@code out = a * b} element by element; {@code out} may be either input. */
  public static void multiply(double[] a, double[] b, double[] out) {
    Parallel.blocks(
        a.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = a[i] * b[i];
          }
        });
  }

  /** A new array holding {@code a + factor * b}. */
  public static double[] sum(double[] a, double factor, double[] b) {
    double[] out = new double[a.length];
    add(a, factor, b, out);
    return out;
  }

  /** A new array holding the function of each element. */
  public static double[] map(double[] a, DoubleUnaryOperator function) {
    double[] out = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      out[i] = function.applyAsDouble(a[i]);
    }
    return out;
  }

  public static double maxAbs(double[] a) {
    double max = 0;
    for (double value : a) {
      max = Math.max(max, Math.abs(value));
    }
    return max;
  }

  /** The magnitude that the given share of the elements stays below; 0 if there are none. */
  public static double absQuantile(double[] a, double share) {
    return a.length == 0
        ? 0
        : Sorting.select(map(a, Math::abs), a.length, (int) Math.round(share * (a.length - 1)));
  }

  /** A copy of one of the equally long channels that lie end to end in the array. */
  public static double[] channel(double[] all, int channel, int length) {
    return Arrays.copyOfRange(all, channel * length, (channel + 1) * length);
  }

  /** Lays the channels end to end. */
  public static double[] join(int channels, IntFunction<double[]> channel) {
    double[] first = channel.apply(0);
    double[] all =
        channels == 1 ? first : Arrays.copyOf(first, new Grid(first.length, channels).samples());
    for (int c = 1; c < channels; c++) {
      System.arraycopy(channel.apply(c), 0, all, c * first.length, first.length);
    }
    return all;
  }

  /** The index of the level that is nearest to the value. */
  public static int nearest(double[] levels, double value) {
    int best = 0;
    for (int k = 1; k < levels.length; k++) {
      best = Math.abs(levels[k] - value) < Math.abs(levels[best] - value) ? k : best;
    }
    return best;
  }

  /** The value of the range that is nearest to the given one. */
  public static double clamp(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  /** Widens a range, its least and its greatest value, to hold the values that are not NaN. */
  public static void widen(double[] range, float[] values) {
    for (float value : values) {
      range[0] = value < range[0] ? value : range[0];
      range[1] = value > range[1] ? value : range[1];
    }
  }
}
