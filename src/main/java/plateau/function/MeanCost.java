package plateau.function;

import plateau.array.MissingSamples;
import plateau.array.Vectors;

/**
 * The segment costs under l2 or kl, from running sums. For n samples of sum s at the level m, they
 * are {@code n m^2 / 2 - s m} and {@code n m - s log m}.
 */
public final class MeanCost extends SegmentCost {
  /** Stands in for a mean of zero, at which any count is impossible. */
  private static final double DARK = 1e-30;

  private final boolean poisson;
  private final double centre;
  private final double[] sums;
  private final int[] counts;
  private double slope;

  /** Levels are measured from the samples' mean under l2, which keeps the sums small. */
  MeanCost(double[] samples, double min, double max, boolean poisson) {
    super(samples, poisson ? Math.max(DARK, min) : min, poisson ? Math.max(DARK, max) : max);
    this.poisson = poisson;
    double sum = 0;
    for (double sample : samples) {
      sum += Double.isNaN(sample) ? 0 : sample;
    }
    centre = poisson ? 0 : sum / Math.max(1, samples.length - MissingSamples.count(samples));
    sums = new double[samples.length + 1];
    counts = new int[samples.length + 1];
    for (int i = 0; i < samples.length; i++) {
      boolean missing = Double.isNaN(samples[i]);
      sums[i + 1] = sums[i] + (missing ? 0 : samples[i] - centre);
      counts[i + 1] = counts[i] + (missing ? 0 : 1);
    }
  }

  @Override
  public double level(int from, int to) {
    return centre + (sums[to] - sums[from]) / (counts[to] - counts[from]);
  }

  @Override
  public double least(int from, int to) {
    return counts[to] == counts[from]
        ? 0
        : at(from, to, Vectors.clamp(level(from, to), lower, upper));
  }

  @Override
  public double at(int from, int to, double level) {
    int count = counts[to] - counts[from];
    double sum = sums[to] - sums[from];
    if (poisson) {
      slope = count - sum / level;
      return count * level - sum * Math.log(level);
    }
    slope = count * (level - centre) - sum;
    return (level - centre) * (slope - sum) / 2;
  }

  @Override
  public double slope() {
    return slope;
  }

  @Override
  public void narrow(int from, int to, double budget, double[] range) {
    int count = counts[to] - counts[from];
    if (poisson || count == 0) {
      super.narrow(from, to, budget, range);
      return;
    }
    double inverse = 1.0 / count;
    double mean = (sums[to] - sums[from]) * inverse;
    double squared = mean * mean + 2 * budget * inverse;
    double reach = squared > 0 ? Math.sqrt(squared) : 0;
    range[0] = centre + mean - reach > range[0] ? centre + mean - reach : range[0];
    range[1] = centre + mean + reach < range[1] ? centre + mean + reach : range[1];
  }

  /** Whether the costs are parabolas, which the running sums below give. */
  public boolean isSquared() {
    return !poisson;
  }

  /** The level that those sums are measured from. */
  public double centre() {
    return centre;
  }

  public double sumBefore(int end) {
    return sums[end];
  }

  public int countBefore(int end) {
    return counts[end];
  }
}
