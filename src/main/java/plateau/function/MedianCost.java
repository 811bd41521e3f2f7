package plateau.function;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import plateau.array.Sorting;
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

  /**
   * The layers are made once plain scans have read each sample so many times, which costs as much.
   */
  private static final int SCANS = 8;

  /** With NaN where one is missing. */
  public final double[] samples;

  /** The samples' values, rising. */
  public final double[] distinct;

  /** The place of each sample among those, or -1 if it is missing. */
  public final int[] ranks;

  private long scanned;
  private double[] scratch = {};

  // The layers.
  private int total;
  private int[] seenBefore = {};
  private double[] sums = {};
  private int[][] zeros = {};
  private double[][] zeroSums = {};
  private double slope;

  /** That of the last {@link #least}, or NaN if it had no samples. */
  private double median;

  MedianCost(double[] samples, double min, double max) {
    super(samples, min, max);
    this.samples = samples;
    // Adding 0 turns -0 into 0, which the search for ranks would tell apart.
    distinct =
        distinct(Arrays.stream(samples).filter(s -> !Double.isNaN(s)).map(s -> s + 0.0).toArray());
    ranks = ranks(samples, distinct);
  }

  /**
   * Buckets of like width leave each binary search a few values, and so few misses of the cache.
   */
  private static int[] ranks(double[] samples, double[] distinct) {
    int buckets = distinct.length / 8 + 1;
    double low = distinct.length > 0 ? distinct[0] : 0;
    double width = distinct.length > 1 ? (distinct[distinct.length - 1] - low) / buckets : 1;
    DoubleToIntFunction bucket = value -> Math.min(buckets - 1, (int) ((value - low) / width));
    int[] starts = Sorting.groupStarts(Arrays.stream(distinct).mapToInt(bucket).toArray(), buckets);
    int[] ranks = new int[samples.length];
    for (int i = 0; i < ranks.length; i++) {
      int own = bucket.applyAsInt(samples[i]);
      ranks[i] =
          Double.isNaN(samples[i])
              ? -1
              : Arrays.binarySearch(distinct, starts[own], starts[own + 1], samples[i] + 0.0);
    }
    return ranks;
  }

  /** Whether a segment is to be scanned. If not, the layers are ready. */
  private boolean scans(int from, int to) {
    scanned += to - from;
    if (to - from <= SHORT || scanned <= (long) SCANS * samples.length) {
      return true;
    }
    prepare();
    return false;
  }

  private void prepare() {
    if (seenBefore.length > 0) {
      return;
    }
    int[] order = Arrays.stream(ranks).filter(rank -> rank >= 0).toArray();
    seenBefore = new int[ranks.length + 1];
    for (int i = 0; i < ranks.length; i++) {
      seenBefore[i + 1] = seenBefore[i] + (ranks[i] < 0 ? 0 : 1);
    }
    total = order.length;
    sums = new double[total + 1];
    for (int i = 0; i < total; i++) {
      sums[i + 1] = sums[i] + distinct[order[i]];
    }
    int bits = 32 - Integer.numberOfLeadingZeros(distinct.length);
    zeros = new int[bits][total + 1];
    zeroSums = new double[bits][total + 1];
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
    return ones ? zeros[bit][total] + place - zeros[bit][place] : zeros[bit][place];
  }

  @Override
  public double level(int from, int to) {
    least(from, to);
    return median;
  }

  @Override
  public double least(int from, int to) {
    median = Double.NaN;
    if (scans(from, to)) {
      return scanLeast(from, to);
    }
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

  private double scanLeast(int from, int to) {
    scratch = scratch.length < to - from ? new double[to - from] : scratch;
    int count = 0;
    for (int i = from; i < to; i++) {
      scratch[count] = samples[i];
      count += ranks[i] < 0 ? 0 : 1;
    }
    if (count == 0) {
      return 0;
    }
    median = Sorting.select(scratch, count, count / 2);
    return scanAt(from, to, Vectors.clamp(median, lower, upper));
  }

  private double scanAt(int from, int to, double level) {
    double sum = 0;
    slope = 0;
    for (int i = from; i < to; i++) {
      sum += ranks[i] < 0 ? 0 : Math.abs(samples[i] - level);
      slope += ranks[i] < 0 ? 0 : samples[i] < level ? 1 : -1;
    }
    return sum;
  }

  @Override
  public double at(int from, int to, double level) {
    if (scans(from, to)) {
      return scanAt(from, to, level);
    }
    int left = seenBefore[from];
    int right = seenBefore[to];
    int count = right - left;
    double sum = sums[right] - sums[left];
    int countBelow = 0;
    double sumBelow = 0;
    // Finds, bit by bit, how many distinct values lie below the level.
    for (int bit = zeros.length - 1, rank = 0; bit >= 0 && left < right; bit--) {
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
