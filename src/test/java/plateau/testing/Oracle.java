package plateau.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Plain arithmetic that shares no code with the product. */
public final class Oracle {
  private Oracle() {}

  public static double[] uniform(long seed, int length, double from, double to) {
    return new SplittableRandom(seed).doubles(length, from, to).toArray();
  }

  /** A copy with Gaussian noise added. */
  public static double[] noisy(long seed, double[] clean, double deviation) {
    Random random = new Random(seed);
    return Arrays.stream(clean).map(value -> value + deviation * random.nextGaussian()).toArray();
  }

  public static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  public static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
  }

  public static double[] times(double factor, double[] a) {
    return Arrays.stream(a).map(value -> factor * value).toArray();
  }

  /** The peak signal-to-noise ratio in dB, with the truth's largest magnitude as the peak. */
  public static double psnr(double[] x, double[] truth) {
    double[] error = plus(x, -1, truth);
    double peak = Arrays.stream(truth).map(Math::abs).max().orElseThrow();
    return 10 * Math.log10(peak * peak * x.length / Math.max(1e-30, dot(error, error)));
  }

  /** The indices at which a sample differs from the one before. */
  public static int[] changes(double[] x) {
    return IntStream.range(1, x.length).filter(i -> x[i] != x[i - 1]).toArray();
  }

  /** The minimiser of a convex function, by ternary search. */
  public static double argmin(DoubleUnaryOperator convex, double from, double to) {
    double low = from;
    double high = to;
    for (int i = 0; i < 90; i++) {
      double third = (high - low) / 3;
      if (convex.applyAsDouble(low + third) <= convex.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return (low + high) / 2;
  }
}
