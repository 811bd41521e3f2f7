package plateau.potts.region;

import java.util.Arrays;
import plateau.array.Vectors;

/**
 * The univariate Potts problem, min over x of {@code |x - data|^2 / 2 + jumpCost * jumps}, by
 * dynamic programming (Friedrich, Kempe, Liebscher and Winkler, 2008), for every line of an image.
 * Starts are pruned as in PELT (Killick, Fearnhead and Eckley, 2012), but ever harder with age: not
 * exact, but linear in time.
 */
public final class UnivariatePotts {
  private final int channels;
  private final double memory;

  /** The line, which {@link #fit} replaces: channel c of sample i at {@code i * channels + c}. */
  public final double[] values;

  private final double[] sums;
  private final double[] halfInverse;
  private final int[] previous;
  private final int[] live;
  private final double[] entry;
  private final double[] costs;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;

  /** A start that is not the best is dropped after at most {@code memory} samples. */
  public UnivariatePotts(int longest, int channels, double memory) {
    this.channels = channels;
    this.memory = memory;
    values = new double[longest * channels];
    sums = new double[(longest + 1) * channels];
    halfInverse = new double[longest + 1];
    Arrays.setAll(halfInverse, n -> 0.5 / n);
    previous = new int[longest + 1];
    live = new int[longest + 1];
    entry = new double[longest + 1];
    costs = new double[longest + 1];
  }

  /** Keeps the levels of a single channel within bounds. */
  public UnivariatePotts within(double least, double most) {
    lower = least;
    upper = most;
    return this;
  }

  public void fit(int length, double jumpCost) {
    for (int i = 0; i < length * channels; i++) {
      sums[i + channels] = sums[i] + values[i];
    }
    int count = 1;
    live[0] = 0;
    for (int end = 1; end <= length; end++) {
      count = extend(end, count, jumpCost);
    }
    for (int end = length; end > 0; end = previous[end]) {
      int start = previous[end];
      for (int c = 0; c < channels; c++) {
        double sum = sums[end * channels + c] - sums[start * channels + c];
        double mean = Vectors.clamp(sum / (end - start), lower, upper);
        for (int i = start; i < end; i++) {
          values[i * channels + c] = mean;
        }
      }
    }
  }

  private int extend(int end, int count, double jumpCost) {
    double best = Double.POSITIVE_INFINITY;
    int from = 0;
    for (int k = 0; k < count; k++) {
      int start = live[k];
      double cost = entry[start] - squaredSum(start, end) * halfInverse[end - start];
      costs[k] = cost;
      from = cost < best ? start : from;
      best = cost < best ? cost : best;
    }
    previous[end] = from;
    entry[end] = best + jumpCost;
    double ageing = jumpCost / memory;
    double limit = best + jumpCost - ageing * end;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int start = live[k];
      live[kept] = start;
      kept += start == from || costs[k] < limit + ageing * start ? 1 : 0;
    }
    live[kept] = end;
    return kept + 1;
  }

  private double squaredSum(int start, int end) {
    if (channels == 1) {
      double sum = sums[end] - sums[start];
      // What a bound cuts off the mean is lost from the gain.
      double cut =
          lower == Double.NEGATIVE_INFINITY
              ? 0
              : sum - Math.max(lower * (end - start), Math.min(upper * (end - start), sum));
      return sum * sum - cut * cut;
    }
    double squares = 0;
    for (int c = 0; c < channels; c++) {
      double sum = sums[end * channels + c] - sums[start * channels + c];
      squares += sum * sum;
    }
    return squares;
  }
}
