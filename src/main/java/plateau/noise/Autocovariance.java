package plateau.noise;

import java.util.Arrays;
import plateau.array.MissingSamples;

/**
 * How the noise within the levels of a step fit correlates, and so how much its means vary. The
 * autocovariances are summed in bands of growing width until one is not positive, much as in the
 * initial positive sequence of Geyer (1992). Fitting a level lowers each of them by the variance of
 * that level, which is added back.
 */
public final class Autocovariance {
  /** Lags end where the fit has taken up this share of their sum: beyond it, little is known. */
  private static final double MOST_TAKEN = 0.5;

  /** A correlation counts from so many standard errors on. */
  private static final double SIGNIFICANT = 2;

  private static final int MOST_BANDS = 56;

  /** Band k has the lags from {@code lags[k]} up to {@code lags[k + 1]}; the first has only 0. */
  private final int[] lags = new int[MOST_BANDS + 1];

  private final double[] covariances = new double[MOST_BANDS];
  private final double[] residuals;
  private final int[] cuts;
  private int bands;
  private double longRun;

  /**
   * @param residuals none missing, and of mean 0 in each level
   * @param cuts the first sample of each level, and then the length
   */
  Autocovariance(double[] residuals, int[] cuts) {
    this.residuals = residuals;
    this.cuts = cuts;
    int length = residuals.length;
    double[] sums = new double[length + 1];
    double squares = 0;
    for (int i = 0; i < length; i++) {
      sums[i + 1] = sums[i] + residuals[i];
      squares += residuals[i] * residuals[i];
    }
    double[] shares = new double[MOST_BANDS];
    double sum = squares / Math.max(1, length);
    double taken = Math.min(cuts.length - 1, length - 1) / (double) Math.max(1, length);
    double white = sum / (1 - taken);
    covariances[0] = sum;
    shares[0] = taken;
    lags[1] = 1;
    boolean significant = false;
    for (bands = 1; bands < MOST_BANDS; bands++) {
      int first = lags[bands];
      int width = (first + 1) / 2;
      double[] band = band(residuals, sums, cuts, first, first + width);
      if (!(band[0] + band[1] * sum / (1 - taken) > 0)
          || taken + 2 * width * band[1] > (first == 1 ? 0.9 : MOST_TAKEN)) {
        break;
      }
      lags[bands + 1] = first + width;
      covariances[bands] = band[0];
      shares[bands] = band[1];
      sum += 2 * width * band[0];
      taken += 2 * width * band[1];
      double chance = 2 * Math.sqrt((first + width - 1.0) / length);
      significant |= sum / (1 - taken) > white * (1 + SIGNIFICANT * chance);
    }
    bands = significant ? bands : 1;
    longRun = significant ? Math.max(white, sum / (1 - taken)) : white;
    for (int k = 0; k < bands; k++) {
      covariances[k] += shares[k] * longRun;
    }
  }

  /** Of residuals with NaN where a sample is missing. The others count as neighbours. */
  public static Autocovariance of(double[] residuals, int[] cuts) {
    double[] seen = new double[residuals.length - MissingSamples.count(residuals)];
    int[] starts = new int[cuts.length];
    int levels = 0;
    for (int k = 0; k + 1 < cuts.length; k++) {
      int end = starts[levels];
      double sum = 0;
      for (int i = cuts[k]; i < cuts[k + 1]; i++) {
        if (!Double.isNaN(residuals[i])) {
          seen[end++] = residuals[i];
          sum += residuals[i];
        }
      }
      double mean = sum / (end - starts[levels]);
      for (int i = starts[levels]; i < end; i++) {
        seen[i] -= mean;
      }
      if (end > starts[levels]) {
        starts[++levels] = end;
      }
    }
    return new Autocovariance(seen, Arrays.copyOf(starts, levels + 1));
  }

  /**
   * Over the pairs within a level whose lag lies in the band: their mean product, and the mean of 1
   * / the length of their level.
   */
  private static double[] band(double[] residuals, double[] sums, int[] cuts, int from, int to) {
    double products = 0;
    double pairs = 0;
    double shares = 0;
    for (int k = 0; k + 1 < cuts.length; k++) {
      int end = cuts[k + 1];
      for (int i = cuts[k]; i < end - from; i++) {
        products += residuals[i] * (sums[Math.min(i + to, end)] - sums[i + from]);
      }
      double own = pairs(end - cuts[k], from, to);
      pairs += own;
      shares += own / (end - cuts[k]);
    }
    return new double[] {products / pairs, shares / pairs};
  }

  /** How many pairs of that many samples have a lag in the band. */
  private static double pairs(int length, int from, int to) {
    double width = Math.max(0, Math.min(to, length) - from);
    return width * (length - from - (width - 1) / 2);
  }

  /** That of one sample. */
  public double variance() {
    return covariances[0];
  }

  /** The long-run variance: n times that of a mean of n samples, as n grows. */
  public double longRun() {
    return longRun;
  }

  /** The variance of a mean of so many samples. */
  public double ofMean(int samples) {
    double sum = samples * covariances[0];
    for (int k = 1; k < bands; k++) {
      sum += 2 * pairs(samples, lags[k], lags[k + 1]) * covariances[k];
    }
    return sum / samples / samples;
  }

  /** How many samples tell as much about the variance as one of white noise does. */
  public double redundancy() {
    return longRun > 0 ? (1 + longRun / variance()) / 2 : 1;
  }

  /**
   * How many times the variance of the loudest stretch exceeds that of the whole, counting only
   * what goes beyond chance.
   */
  public double loudness() {
    int length = residuals.length;
    int windows = Math.min(TraceNoiseEstimator.MOST_WINDOWS, length / TraceNoiseEstimator.WINDOW);
    double loudest = 0;
    double total = 0;
    for (int w = 0, level = 0; w < windows; w++) {
      int from = (int) ((long) w * length / windows);
      int to = (int) ((w + 1L) * length / windows);
      double squares = 0;
      for (int i = from; i < to; i++) {
        squares += residuals[i] * residuals[i];
      }
      int freedom = to - from;
      for (; cuts[level] < to; level++) {
        freedom--;
      }
      double variance = squares / Math.max(1, freedom);
      loudest = Math.max(loudest, variance);
      total += variance / windows;
    }
    double chance = 1 + 2.5 * Math.sqrt(redundancy() * windows / length);
    return total > 0 ? Math.max(1, loudest / total / chance / chance) : 1;
  }

  /**
   * Whether the residuals are slow, and their excess kurtosis is too low to be chance. The limit is
   * 2.4 standard errors of that of AR(1) noise, whose lower tail is short.
   */
  public boolean hasTwoPeaks() {
    double slowness = longRun / variance();
    if (!(slowness > 8)) {
      return false;
    }
    double squares = 0;
    double fourths = 0;
    for (double residual : residuals) {
      squares += residual * residual;
      fourths += residual * residual * residual * residual;
    }
    double excess = residuals.length * fourths / (squares * squares) - 3;
    return excess < -Math.max(0.5, 2.4 * Math.sqrt(6 * slowness / residuals.length));
  }
}
