package plateau.noise;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.function.LossFamily;

/**
 * The errors of a fit's levels and steps, given their places. The noise may be correlated, and
 * differ from level to level; its correlation is that of the whole trace. An error is a root mean
 * square, which takes in the bias that blurred steps give a mean.
 *
 * <p>The constants were chosen for the coverage of the benchmark's simulated traces.
 */
public final class LevelErrors {
  /** A level's own variance is drawn toward the trace's law as by so many independent samples. */
  private static final double PRIOR = 20;

  /**
   * The posterior variance of a cubic smoothing spline allows for a bias, which the soft baseline
   * hardly has. This share of it is noise.
   */
  private static final double NOISY = 0.75;

  /** A filter bends so many samples at each end of a level. */
  private static final int SHOULDER = 2;

  private final int[] cuts;
  private final int[] seen;
  private final double[] variances;
  private final double[] biases;

  /** What the baseline adds to the variance of each level, and to that of the step after it. */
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
    this.cuts = cuts;
    int count = levels.length;
    seen = new int[count];
    Arrays.setAll(seen, k -> (int) sums(residuals, k, r -> 1));
    variances = new double[count];
    biases = new double[count];
    added =
        baseline == null || count == 1 ? new double[2][count] : baseline.variances(residuals, cuts);
    if (count > 1) {
      double[] pulls = loss.isRobust() ? influences(residuals, loss) : residuals;
      Hum hum = Hum.of(pulls, cuts, SpectralLines.of(pulls));
      estimateVariances(hum, levels, baseline != null && baseline.rung > 0 ? NOISY : 1);
      estimateBiases(hum.rest, levels);
    }
  }

  /** Over the samples of a level that are not missing. */
  private double sums(double[] values, int level, DoubleUnaryOperator term) {
    double sum = 0;
    for (int i = cuts[level]; i < cuts[level + 1]; i++) {
      sum += Double.isNaN(values[i]) ? 0 : term.applyAsDouble(values[i]);
    }
    return sum;
  }

  private void estimateVariances(Hum hum, double[] levels, double ofBaseline) {
    int count = levels.length;
    double[] residuals = hum.rest;
    Autocovariance whole = hum.noise;
    if (!(whole.variance() > 0)) {
      Arrays.stream(added).forEach(part -> Arrays.fill(part, 0));
      return;
    }
    double[] squares = Vectors.of(count, k -> sums(residuals, k, r -> r * r));
    // Fitting a level takes up the variance of its mean.
    double[] shares = Vectors.of(count, k -> whole.ofMean(Math.max(1, seen[k])) / whole.variance());
    double[] left = Vectors.of(count, k -> Math.max(0, seen[k] * (1 - shares[k])));
    double[] freedoms = Vectors.map(left, samples -> samples / whole.redundancy());
    VarianceLaw law =
        new VarianceLaw(levels, Vectors.of(count, k -> squares[k] / left[k]), freedoms);
    double[] own =
        Vectors.of(
            count,
            k ->
                (squares[k] / whole.redundancy() + PRIOR * law.at(levels[k]))
                    / (freedoms[k] + PRIOR));
    double slow = ofBaseline * whole.longRun() / whole.variance();
    double onward = 0;
    for (int k = count - 1; k >= 0; k--) {
      variances[k] =
          seen[k] == 0 ? Double.POSITIVE_INFINITY : own[k] * shares[k] + hum.ofMean(seen[k]);
      // The baseline's error builds up from the end, where it is 0.
      onward += own[k];
      added[0][k] *= slow * onward / (count - k);
      if (k > 0) {
        added[1][k - 1] *= slow * (own[k - 1] + own[k]) / 2;
      }
    }
  }

  /** The residuals beside all steps tell how many samples' worth of a step leak into a level. */
  private void estimateBiases(double[] residuals, double[] levels) {
    double products = 0;
    double squares = 0;
    for (int k = 1; k < levels.length; k++) {
      double size = levels[k] - levels[k - 1];
      if (Math.min(seen[k - 1], seen[k]) >= 4 * SHOULDER) {
        for (int i = 0; i < SHOULDER; i++) {
          double leak = residuals[cuts[k] - 1 - i] - residuals[cuts[k] + i];
          products += Double.isNaN(leak) ? 0 : leak * size;
        }
        squares += 2 * size * size;
      }
    }
    for (int k = 1; k < levels.length && products > 0; k++) {
      double leak = products / squares * (levels[k] - levels[k - 1]);
      biases[k - 1] += leak / Math.max(2 * SHOULDER, seen[k - 1]);
      biases[k] -= leak / Math.max(2 * SHOULDER, seen[k]);
    }
  }

  /**
   * A robust level varies as the mean of its samples' influences does (Hampel, 1974): the residuals
   * clipped, over the share that is not. For a median, the 30 % that lie nearest give the density.
   * Each level's residuals are first brought to one scale.
   */
  private double[] influences(double[] residuals, LossFamily loss) {
    double[] scales = scales(residuals);
    double[] even = Vectors.of(scales.length, i -> residuals[i] / scales[i]);
    double[] off = Arrays.stream(even).filter(r -> Math.abs(r) > 0).toArray();
    if (off.length == 0) {
      return residuals;
    }
    double knee =
        loss.dependsOnNoise() ? loss.knee(Dispersion.ofMedian(off)) : Vectors.absQuantile(off, 0.3);
    double share =
        Arrays.stream(off).filter(r -> Math.abs(r) <= knee).count() / (double) off.length;
    DoubleUnaryOperator clipped =
        r -> loss.dependsOnNoise() ? Math.max(-knee, Math.min(knee, r)) : Math.signum(r) * knee;
    return Vectors.of(even.length, i -> scales[i] * clipped.applyAsDouble(even[i]) / share);
  }

  /** At each sample, the mean magnitude in its level, drawn toward that of the trace. */
  private double[] scales(double[] residuals) {
    double[] calm = Dispersion.clipped(residuals, 5, 0);
    double[] magnitudes = Vectors.of(seen.length, k -> sums(calm, k, Math::abs));
    double mean = Arrays.stream(magnitudes).sum() / Arrays.stream(seen).sum();
    double[] scales = new double[residuals.length];
    for (int k = 0; k < seen.length; k++) {
      double own = (magnitudes[k] + PRIOR / 2 * mean) / (seen[k] + PRIOR / 2);
      Arrays.fill(scales, cuts[k], cuts[k + 1], own > 0 ? own : 1);
    }
    return scales;
  }

  public double ofLevel(int level) {
    return Math.sqrt(variances[level] + added[0][level] + biases[level] * biases[level]);
  }

  /** Of the difference between a level and one soon after it. */
  public double ofStep(int from, int to) {
    double bias = biases[to] - biases[from];
    return Math.sqrt(
        variances[from] + variances[to] + Arrays.stream(added[1], from, to).sum() + bias * bias);
  }
}
