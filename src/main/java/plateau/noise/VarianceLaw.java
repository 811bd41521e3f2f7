package plateau.noise;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import plateau.array.Dispersion;
import plateau.array.Vectors;

/** Noise whose variance grows in proportion to the level above a floor, as that of photons does. */
public final class VarianceLaw {
  /** A variance comes from so many differences between neighbours. */
  private static final int BLOCK = 16;

  /** The noise is even unless this law gains so many nats. */
  private static final double WORTH = 3;

  /** How far below the lowest level the variance would vanish; infinite if it is even. */
  private double depth = Double.POSITIVE_INFINITY;

  private final double lowest;
  private double gain;

  /** Fits variances of those degrees of freedom by maximum likelihood. NaN is left out. */
  public VarianceLaw(double[] levels, double[] variances, double[] freedoms) {
    int[] known = Vectors.indices(levels.length, k -> freedoms[k] > 0 && variances[k] >= 0);
    lowest = Arrays.stream(known).mapToDouble(k -> levels[k]).min().orElse(0);
    double range = Arrays.stream(known).mapToDouble(k -> levels[k]).max().orElse(0) - lowest;
    double least = Double.POSITIVE_INFINITY;
    for (int rung = 0; rung <= 22 && (rung == 0 || range > 0); rung++) {
      double tried =
          rung == 0 ? Double.POSITIVE_INFINITY : 8 * range * StrictMath.pow(2, -rung / 2.0);
      double count = 0;
      double sum = 0;
      double logs = 0;
      for (int k : known) {
        double shape = 1 + (levels[k] - lowest) / tried;
        count += freedoms[k];
        sum += freedoms[k] * variances[k] / shape;
        logs += freedoms[k] * StrictMath.log(shape);
      }
      double cost = (count * StrictMath.log(sum / count) + logs) / 2 + (rung == 0 ? 0 : WORTH);
      if (rung == 0 || cost < least) {
        least = cost;
        depth = tried;
        gain = sum / count;
      }
    }
  }

  /** The variance at a level. */
  public double at(double level) {
    return gain * (1 + Math.max(0, level - lowest) / depth);
  }

  /**
   * What must be added to a trace, whose background was taken off, for it to be counts again: none
   * is negative, and their variance is in proportion to them.
   */
  public static double background(double[] trace) {
    double[] seen = Arrays.stream(trace).filter(value -> !Double.isNaN(value)).toArray();
    int blocks = Math.min(1 << 10, (seen.length - 1) / BLOCK);
    double[] levels = new double[Math.max(0, blocks)];
    double[] variances = new double[levels.length];
    for (int k = 0; k < blocks; k++) {
      int from = (int) ((long) k * (seen.length - 1) / blocks);
      levels[k] = Arrays.stream(seen, from, from + BLOCK).sum() / BLOCK;
      variances[k] =
          Math.pow(
              Dispersion.trimmed(Vectors.of(BLOCK, i -> seen[from + i + 1] - seen[from + i])), 2);
    }
    VarianceLaw law =
        new VarianceLaw(levels, variances, Vectors.filled(levels.length, BLOCK / 2.0));
    DoubleSummaryStatistics range = Arrays.stream(seen).summaryStatistics();
    // Ten times the range makes the noise even, to a tenth.
    double even = 10 * (range.getMax() - range.getMin());
    return seen.length == 0 ? 0 : Math.max(-range.getMin(), Math.min(even, law.depth) - law.lowest);
  }
}
