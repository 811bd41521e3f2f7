package plateau.noise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.function.LossFamily;

/**
 * The standard errors of a fit's levels and steps, given their places. The noise may be correlated,
 * and differ from level to level. Its correlation is that of the whole trace.
 */
public final class LevelErrors {
  /** A level's own variance is drawn toward the trace's law as by so many independent samples. */
  private static final double PRIOR = 20;

  /** Of each level, and what the baseline's uncertainty adds to it and to the step after it. */
  private final double[] variances;

  private final double[][] added;

  /**
   * @param residuals NaN where a sample is missing
   * @param cuts the first sample of each level, and then the length
   */
  public LevelErrors(
      double[] residuals,
      int[] cuts,
      double[] levels,
      LossFamily loss,
      @Nullable Baseline baseline) {
    int count = levels.length;
    variances = new double[count];
    added =
        baseline == null || count == 1 ? new double[2][count] : baseline.variances(residuals, cuts);
    if (count > 1) {
      estimate(loss.isRobust() ? influences(residuals, loss) : residuals.clone(), cuts, levels);
    }
  }

  private void estimate(double[] residuals, int[] cuts, double[] levels) {
    int count = levels.length;
    double[] squares = new double[count];
    int[] seen = new int[count];
    for (int i = 0, k = 0; i < residuals.length; i++) {
      k += i == cuts[k + 1] ? 1 : 0;
      squares[k] += Double.isNaN(residuals[i]) ? 0 : residuals[i] * residuals[i];
      seen[k] += Double.isNaN(residuals[i]) ? 0 : 1;
    }
    Autocovariance whole = Autocovariance.of(residuals, cuts);
    if (!(whole.variance() > 0)) {
      Arrays.stream(added).forEach(part -> Arrays.fill(part, 0));
      return;
    }
    // Fitting a level takes up the variance of its mean.
    double[] shares = Vectors.of(count, k -> whole.ofMean(Math.max(1, seen[k])) / whole.variance());
    double[] left = Vectors.of(count, k -> Math.max(0, seen[k] * (1 - shares[k])));
    double[] freedoms = Vectors.map(left, samples -> samples / whole.redundancy());
    VarianceLaw law =
        new VarianceLaw(levels, Vectors.of(count, k -> squares[k] / left[k]), freedoms);
    for (int k = 0; k < count; k++) {
      double own =
          (squares[k] / whole.redundancy() + PRIOR * law.at(levels[k])) / (freedoms[k] + PRIOR);
      variances[k] = seen[k] == 0 ? Double.POSITIVE_INFINITY : own * shares[k];
    }
    for (double[] part : added) {
      Arrays.setAll(part, k -> part[k] * whole.longRun());
    }
  }

  /**
   * A robust level varies as the mean of its samples' influences does (Hampel, 1974): the residuals
   * clipped, over the share that is not. For a median, the 30 % that lie nearest give the density.
   */
  private static double[] influences(double[] residuals, LossFamily loss) {
    double[] seen = Arrays.stream(residuals).filter(r -> !Double.isNaN(r) && r != 0).toArray();
    if (seen.length == 0) {
      return residuals.clone();
    }
    double knee =
        loss.dependsOnNoise()
            ? loss.knee(Dispersion.ofMedian(seen))
            : Vectors.absQuantile(seen, 0.3);
    double share =
        Arrays.stream(seen).filter(r -> Math.abs(r) <= knee).count() / (double) seen.length;
    return Vectors.map(
        residuals,
        r ->
            loss.dependsOnNoise()
                ? Math.max(-knee, Math.min(knee, r)) / share
                : Math.signum(r) * knee / share);
  }

  public double ofLevel(int level) {
    return Math.sqrt(variances[level] + added[0][level]);
  }

  /** Of the difference between a level and one soon after it. */
  public double ofStep(int from, int to) {
    return Math.sqrt(variances[from] + variances[to] + Arrays.stream(added[1], from, to).sum());
  }
}
