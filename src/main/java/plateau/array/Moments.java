package plateau.array;

/**
 * The mean, deviation and sum of each of many groups, without NaN samples, by the shifted-data
 * algorithm (Chan, Golub and LeVeque, 1983).
 */
public final class Moments {
  private final double[] counts;
  private final double[] firsts;
  private final double[] sums;
  private final double[] squares;

  public Moments(int groups) {
    counts = new double[groups];
    firsts = new double[groups];
    sums = new double[groups];
    squares = new double[groups];
  }

  public void add(int group, double sample) {
    if (!Double.isNaN(sample)) {
      // Sums are taken from a group's first sample, which keeps their digits under a large offset.
      firsts[group] = counts[group]++ == 0 ? sample : firsts[group];
      sums[group] += sample - firsts[group];
      squares[group] += (sample - firsts[group]) * (sample - firsts[group]);
    }
  }

  public double count(int group) {
    return counts[group];
  }

  public double mean(int group) {
    return firsts[group] + sums[group] / counts[group];
  }

  public double sum(int group) {
    return firsts[group] * counts[group] + sums[group];
  }

  public double deviation(int group) {
    return Math.sqrt(
        Math.max(0, squares[group] - sums[group] * sums[group] / counts[group])
            / Math.max(1, counts[group] - 1));
  }

  /** The square of the deviation; 0 for an empty group. */
  public double variance(int group) {
    return counts[group] == 0 ? 0 : Math.pow(deviation(group), 2);
  }
}
