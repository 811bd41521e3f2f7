package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;

/**
 * The noise of traces, and the jump cost that it calls for: a penalty in log n like that of Schwarz
 * (1978), raised for noise that is correlated (as AR(1)) or louder in one stretch.
 */
public final class TraceNoiseEstimator {
  /** These give the deviation to about 1 %. */
  private static final int MOST_DIFFERENCES = 1 << 13;

  // Loudness is judged in windows of at least 40 samples, which give it to about 10 %.
  static final int WINDOW = 40;
  static final int MOST_WINDOWS = 20;

  private final double[] deviations;
  private final double length;

  /** How many times the variance of a long mean exceeds that of white noise, over all traces. */
  private double correlation;

  /** How many times the variance of the noisiest stretch exceeds that of the whole. */
  private double loudness;

  private double least;

  /**
   * The traces whose correlation and loudness are not yet counted: a given lambda needs neither.
   */
  private final List<DifferenceNoiseEstimator> waiting = new ArrayList<>();

  TraceNoiseEstimator(double[] data, int samples, boolean counts) {
    deviations = new double[data.length / samples];
    length = Math.max(2, (data.length - MissingSamples.count(data)) / (double) deviations.length);
    for (int c = 0; c < deviations.length; c++) {
      DifferenceNoiseEstimator roughness =
          DifferenceNoiseEstimator.of(data, c, new Grid(samples), counts);
      double[] near = roughness.differences(1, MOST_DIFFERENCES);
      double trimmed = Dispersion.trimmed(near);
      deviations[c] = trimmed > 0 ? trimmed : flicker(near, roughness);
      waiting.add(roughness);
    }
  }

  private void measure() {
    for (DifferenceNoiseEstimator roughness : waiting) {
      double[] near = roughness.differences(1, MOST_DIFFERENCES);
      double trimmed = Dispersion.trimmed(near);
      double wider = Dispersion.trimmed(roughness.differences(2, MOST_DIFFERENCES));
      correlation +=
          (trimmed > 0 ? correlation(wider / trimmed, near.length) : 1) / deviations.length;
      least += (trimmed > 0 ? loudest(near, trimmed, TraceNoiseEstimator::quiet) : 1) / noisy();
      loudness += (trimmed > 0 ? loudest(near, trimmed, Dispersion::trimmed) : 1) / noisy();
    }
    waiting.clear();
  }

  /** The standard deviation that differences between neighbours show. */
  public double deviation(int channel) {
    return deviations[channel];
  }

  /**
   * How many traces have noise, or 1. An empty or constant one must not thin that of the others.
   */
  public int noisy() {
    return (int) Math.max(1, Arrays.stream(deviations).filter(deviation -> deviation > 0).count());
  }

  public int traces() {
    return deviations.length;
  }

  public double inflation() {
    measure();
    return correlation * loudness;
  }

  /** The cost, in log-likelihood, at which about 1 % of traces of pure noise get a step. */
  public double nats() {
    return inflation() * nats(1);
  }

  /**
   * The same for white noise between the steps of a fit with so many levels. The coefficients serve
   * that rate of false steps, which have less room in a shorter level.
   */
  public double nats(int levels) {
    double dwell = Math.max(2, length / levels);
    return (1.25 * StrictMath.log(dwell) + 1.5 + 40 / length) * (0.75 + 0.25 * deviations.length);
  }

  /**
   * Bursts of outliers are no levels either. The Nile and well-log traces were fitted best at 3 to
   * 4 log n.
   */
  public double robustNats() {
    return 3.5 * StrictMath.log(length) * (0.75 + 0.25 * deviations.length);
  }

  /**
   * The least variance that the loudest stretch can have, however frequent the steps are, as a
   * multiple of that of the {@link #deviation}.
   */
  public double least() {
    measure();
    return least;
  }

  /** The median keeps out steps that are too small to be trimmed, but is less sure. */
  private static double quiet(double[] near) {
    double median = Dispersion.ofMedian(near) * (1 + 1 / Math.sqrt(near.length));
    return Math.min(Dispersion.trimmed(near), median > 0 ? median : Double.POSITIVE_INFINITY);
  }

  /** Faint noise on rounded samples shows only as ones that leave a level and come right back. */
  private static double flicker(double[] near, DifferenceNoiseEstimator roughness) {
    long returns = IntStream.range(1, near.length).filter(i -> near[i] * near[i - 1] < 0).count();
    double rounding = roughness.rounding();
    return returns < 2 ? 0 : Vectors.clamp(Dispersion.ofAll(near), rounding, 3 * rounding);
  }

  /**
   * In noise whose neighbours correlate by r, differences over two samples have 1 + r times the
   * variance. An r within two standard errors counts as 0, and the cap keeps the result finite.
   */
  private static double correlation(double ratio, int count) {
    double seen = ratio * ratio - 1;
    double r = seen > 2 / Math.sqrt(count) ? Math.min(0.9, seen) : 0;
    return (1 + r) / ((1 - r) * (1 - r));
  }

  /** Counts only what goes two standard errors beyond chance. */
  private static double loudest(
      double[] near, double deviation, ToDoubleFunction<double[]> spread) {
    int windows = Math.min(MOST_WINDOWS, near.length / WINDOW);
    double loudest = spread.applyAsDouble(near);
    for (int w = 0; w < windows; w++) {
      double[] part =
          Arrays.copyOfRange(near, w * near.length / windows, (w + 1) * near.length / windows);
      loudest = Math.max(loudest, spread.applyAsDouble(part) / (1 + 1.5 / Math.sqrt(part.length)));
    }
    return loudest * loudest / (deviation * deviation);
  }
}
