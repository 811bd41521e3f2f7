package plateau.function;

import plateau.array.Vectors;

/**
 * What the samples of one trace from {@code from} up to but excluding {@code to} cost at one level.
 * A term that depends on the samples alone may be left out, since it adds up alike for every set of
 * steps.
 */
public abstract class SegmentCost {
  /** No best level lies outside these. */
  public final double lower;

  public final double upper;

  SegmentCost(double[] samples, double min, double max) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double sample : samples) {
      low = sample < low ? sample : low;
      high = sample > high ? sample : high;
    }
    lower = Vectors.clamp(Math.min(low, high), min, max);
    upper = Vectors.clamp(high, lower, max);
  }

  /** The best level if there were no bounds, or NaN if there are no samples. */
  public abstract double level(int from, int to);

  /** The cost at the best level. */
  public abstract double least(int from, int to);

  /** The cost at a level, which is convex in it. */
  public abstract double at(int from, int to, double level);

  /** A derivative of the cost that {@link #at} returned last. */
  public abstract double slope();

  /** Narrows a range of levels, in place, to those that cost at most the budget, maybe none. */
  public void narrow(int from, int to, double budget, double[] range) {
    range[0] = crossing(from, to, budget, range[0], range[1]);
    range[1] = range[0] < range[1] ? crossing(from, to, budget, range[1], range[0]) : range[0];
  }

  /** Newton's steps from outside never overshoot on a convex function. */
  private double crossing(int from, int to, double budget, double start, double limit) {
    double level = start;
    double sign = Math.signum(limit - start);
    for (int step = 0; step < 100; step++) {
      double excess = at(from, to, level) - budget;
      if (excess <= 0) {
        return level;
      }
      double move = excess / -(sign * slope());
      if (!(move > 0 && move < sign * (limit - level))) {
        return limit;
      }
      level += sign * move;
      if (move <= 1e-11 * Math.abs(level)) {
        return level;
      }
    }
    return level;
  }
}
