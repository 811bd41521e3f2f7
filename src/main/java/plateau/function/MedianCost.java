package plateau.function;

import java.util.Arrays;
import plateau.array.Vectors;

/**
 * The segment costs under l1. A wavelet matrix (Claude and Navarro, 2012) gives the count and the
 * sum of a segment's samples below any level in logarithmic time: each of its layers parts the
 * samples by one bit of their rank among the distinct values, zeros first, and keeps running totals
 * of the zeros.
 */
public final class MedianCost extends SegmentCost {
  /** Up to this length, a plain scan of the samples takes fewer steps than the layers do. */
  private static final int SHORT = 12;

  /** The samples' values, rising. */
  public final double[] distinct;

  /** The place of each sample among those, or -1 if it is missing. */
  public final int[] ranks;

  // These are made when the first cost is asked for.
  private double[] seen = {};
  private int[] seenBefore = {};
  private double[] sums = {};
  private int[][] zeros = {};
  private double[][] zeroSums = {};
  private double slope;

  /** That of the last {@link #least}. */
  private double median;

  MedianCost(double[] samples, double min, double max) {
    super(samples, min, max);
    // Adding 0 turns -0 into 0, which the search for ranks would tell apart.
    distinct =
        distinct(Arrays.stream(samples).filter(s -> !Double.isNaN(s)).map(s -> s + 0.0).toArray());
    ranks = new int[samples.length];
    Arrays.setAll(
        ranks,
        i -> Double.isNaN(samples[i]) ? -1 : Arrays.binarySearch(distinct, samples[i] + 0.0));
  }

  private void prepare() {
    if (seenBefore.length > 0) {
      return;
    }
    int[] order = Arrays.stream(ranks).filter(rank -> rank >= 0).toArray();
    seen = Arrays.stream(order).mapToDouble(rank -> distinct[rank]).toArray();
    seenBefore = new int[ranks.length + 1];
    for (int i = 0; i < ranks.length; i++) {
      seenBefore[i + 1] = seenBefore[i] + (ranks[i] < 0 ? 0 : 1);
    }
    sums = new double[seen.length + 1];
    for (int i = 0; i < seen.length; i++) {
      sums[i + 1] = sums[i] + seen[i];
    }
    int bits = 32 - Integer.numberOfLeadingZeros(distinct.length);
    zeros = new int[bits][seen.length + 1];
    zeroSums = new double[bits][seen.length + 1];
    for (int bit = bits - 1; bit >= 0; bit--) {
      order = part(order, bit);
    }
  }

  private static double[] distinct(double[] sorted) {
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private int[] part(int[] order, int bit) {
    for (int i = 0; i < order.length; i++) {
      int zero = ~order[i] >> bit & 1;
      zeros[bit][i + 1] = zeros[bit][i] + zero;
      zeroSums[bit][i + 1] = zeroSums[bit][i] + zero * distinct[order[i]];
    }
    int[] parted = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      parted[below(bit, i, (order[i] >> bit & 1) == 1)] = order[i];
    }
    return parted;
  }

  /** Where a place of one layer lies in the next, among the ones or the zeros. */
  private int below(int bit, int place, boolean ones) {
    return ones ? zeros[bit][seen.length] + place - zeros[bit][place] : zeros[bit][place];
  }

  @Override
  public double level(int from, int to) {
    least(from, to);
    return seenBefore[from] == seenBefore[to] ? Double.NaN : median;
  }

  @Override
  public double least(int from, int to) {
    prepare();
    int left = seenBefore[from];
    int right = seenBefore[to];
    int count = right - left;
    if (count == 0) {
      return 0;
    }
    int wanted = count / 2;
    int rank = 0;
    double sumBelow = 0;
    double sum = sums[right] - sums[left];
    for (int bit = zeros.length - 1; bit >= 0; bit--) {
      int zeroCount = zeros[bit][right] - zeros[bit][left];
      boolean ones = wanted >= zeroCount;
      if (ones) {
        wanted -= zeroCount;
        sumBelow += zeroSums[bit][right] - zeroSums[bit][left];
        rank |= 1 << bit;
      }
      left = below(bit, left, ones);
      right = below(bit, right, ones);
    }
    median = distinct[rank];
    return median < lower || median > upper
        ? at(from, to, Vectors.clamp(median, lower, upper))
        : cost(count, sum, count / 2 - wanted, sumBelow, median);
  }

  @Override
  public double at(int from, int to, double level) {
    prepare();
    int left = seenBefore[from];
    int right = seenBefore[to];
    int count = right - left;
    double sum = sums[right] - sums[left];
    int countBelow = 0;
    double sumBelow = 0;
    for (int i = left; count <= SHORT && i < right; i++) {
      countBelow += seen[i] < level ? 1 : 0;
      sumBelow += seen[i] < level ? seen[i] : 0;
    }
    // Finds, bit by bit, how many distinct values lie below the level.
    for (int bit = zeros.length - 1, rank = 0; count > SHORT && bit >= 0 && left < right; bit--) {
      int last = rank + (1 << bit) - 1;
      boolean ones = last < distinct.length && distinct[last] < level;
      if (ones) {
        countBelow += zeros[bit][right] - zeros[bit][left];
        sumBelow += zeroSums[bit][right] - zeroSums[bit][left];
        rank = last + 1;
      }
      left = below(bit, left, ones);
      right = below(bit, right, ones);
    }
    return cost(count, sum, countBelow, sumBelow, level);
  }

  private double cost(int count, double sum, int countBelow, double sumBelow, double level) {
    slope = 2 * countBelow - count;
    return slope * level + sum - 2 * sumBelow;
  }

  @Override
  public double slope() {
    return slope;
  }
}
