package plateau.array;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Arithmetic on flat arrays, with sums that are the same on any number of threads. */
public final class Vectors {
  private Vectors() {}

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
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
    Arrays.setAll(out, i -> function.applyAsDouble(a[i]));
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
    double[] sorted = map(a, Math::abs);
    Arrays.sort(sorted);
    return a.length == 0 ? 0 : sorted[(int) Math.round(share * (a.length - 1))];
  }
}
