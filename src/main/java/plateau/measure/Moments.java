package plateau.measure;

/** The count, mean, deviation and sum of the samples of each of many groups. NaN is left out. */
final class Moments {
  private final double[] counts;
  private final double[] firsts;
  private final double[] sums;
  private final double[] squares;

  Moments(int groups) {
    counts = new double[groups];
    firsts = new double[groups];
    sums = new double[groups];
    squares = new double[groups];
  }

  void add(int group, double sample) {
    if (!Double.isNaN(sample)) {
      // Sums are taken from a group's first sample, which keeps their digits under a large offset.
      firsts[group] = counts[group]++ == 0 ? sample : firsts[group];
      sums[group] += sample - firsts[group];
      squares[group] += (sample - firsts[group]) * (sample - firsts[group]);
    }
  }

  double mean(int group) {
    return firsts[group] + sums[group] / counts[group];
  }

  double sum(int group) {
    return firsts[group] * counts[group] + sums[group];
  }

  double deviation(int group) {
    return Math.sqrt(
        Math.max(0, squares[group] - sums[group] * sums[group] / counts[group])
            / Math.max(1, counts[group] - 1));
  }
}
