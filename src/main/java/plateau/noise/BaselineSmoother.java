package plateau.noise;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import plateau.array.MissingSamples;
import plateau.array.Vectors;

/**
 * Fits a smooth baseline together with the levels between given steps: a P-spline (Eilers and Marx,
 * 1996), whose second differences are penalised. The levels are eliminated from the normal
 * equations. How stiff it is, up to a line or nothing at all, is chosen by the marginal likelihood.
 */
public final class BaselineSmoother {
  /** The rung of no baseline. The next is a line, and each further one is less stiff. */
  public static final int FLAT = -1;

  /**
   * From rung to rung, the penalty falls by this factor, and the curve has 1.5 times the freedom.
   */
  private static final double SOFTER = 5;

  /** The least penalty, as a share of the samples under a spline: it holds the curve in a gap. */
  private static final double SOFTEST = 1e-3;

  private final SplineBasis basis;
  private final double[] samples;
  private final int size;

  /** The products of the splines with each other, and with the samples. */
  private final DMatrixRMaj gram;

  private final double[] projections;
  private final double[] penalties;
  private final int seen;

  /** The samples have NaN where they are missing. */
  public BaselineSmoother(SplineBasis basis, double[] samples) {
    this.basis = basis;
    this.samples = samples;
    size = basis.size;
    gram = new DMatrixRMaj(size, size);
    projections = new double[size];
    double[] values = new double[4];
    for (int i = 0; i < samples.length; i++) {
      int first = basis.at(i, values);
      for (int j = 0; j < 4 && !Double.isNaN(samples[i]); j++) {
        projections[first + j] += values[j] * samples[i];
        for (int k = 0, at = (first + j) * size + first; k < 4; k++) {
          gram.data[at + k] += values[j] * values[k];
        }
      }
    }
    seen = Math.max(1, samples.length - MissingSamples.count(samples));
    // The lowest bending mode of a free beam of length 1 has the eigenvalue 4.73^4.
    double bends = StrictMath.pow((size - 3) / 4.73, 4);
    int rungs = (int) (StrictMath.log(bends / SOFTEST) / StrictMath.log(SOFTER)) + 2;
    double each = (double) seen / (size - 3);
    penalties =
        Vectors.of(rungs, k -> each * bends * (k == 0 ? 1e3 : StrictMath.pow(SOFTER, 1 - k)));
  }

  /** One for the samples less the hum at those frequencies, which would bend a baseline. */
  public BaselineSmoother withoutHum(double[] frequencies, int[] cuts, Baseline baseline) {
    if (frequencies.length == 0) {
      return this;
    }
    double[] hum = Hum.of(Vectors.sum(samples, -1, baseline.values), cuts, frequencies).curve;
    return hum.length == 0 ? this : new BaselineSmoother(basis, Vectors.sum(samples, -1, hum));
  }

  /** The most likely baseline under white noise of that variance. */
  public Baseline best(int[] cuts, double variance) {
    return best(new Equations(cuts), variance);
  }

  /** A better one than that given, from the noise that it leaves and from levels that recur. */
  public Baseline refined(int[] cuts, Baseline first) {
    Baseline found = first;
    double[] level = Vectors.sum(samples, -1, first.values);
    Autocovariance noise = Autocovariance.of(level, cuts);
    double variance = noise.longRun();
    if (!(variance > 0)) {
      return first;
    }
    Equations free = new Equations(cuts);
    RecurringLevels recurring = new RecurringLevels(level, cuts, noise);
    if (recurring.areMany()) {
      found = best(free.tied(recurring), variance);
      recurring = new RecurringLevels(Vectors.sum(samples, -1, found.values), cuts, noise);
    }
    if (first.isFlat() && !recurring.areDistinct()) {
      return first;
    }
    Equations equations = recurring.areDistinct() ? free.tied(recurring) : free;
    found = best(equations, variance);
    // The best curve errs where the drift bends most; one rung softer, its errors are only noise.
    int rung = Math.min(penalties.length - 1, found.rung + 1);
    found =
        found.rung > 0
            ? equations.solve(rung, variance).baseline(equations.solve(0, variance))
            : found;
    return found;
  }

  private Baseline best(Equations equations, double variance) {
    Solution line = equations.solve(0, variance);
    Solution best = line;
    for (int rung = 1; rung < penalties.length; rung++) {
      Solution next = equations.solve(rung, variance);
      best = next.cost < best.cost ? next : best;
    }
    return best.cost - line.volume + lineCost() < 0
        ? best.baseline(line)
        : Baseline.flat(samples.length);
  }

  /** As in the criterion of Schwarz (1978). */
  private double lineCost() {
    return 0.5 * StrictMath.log(seen);
  }

  public int splines() {
    return size;
  }

  /** The rung at which the curve bends within about the reach of one spline. */
  public int supple() {
    return Math.max(0, penalties.length - 3);
  }

  /** The baseline of that stiffness. Only its nats depend on the variance. */
  public Baseline at(int rung, int[] cuts, double variance) {
    if (rung == FLAT) {
      return Baseline.flat(samples.length);
    }
    Equations equations = new Equations(cuts);
    return equations.solve(rung, variance).baseline(equations.solve(0, variance));
  }

  /**
   * The means of a level's samples and of the splines that reach it, which are 0 if it has none.
   */
  private final class Level {
    final int count;
    final int first;
    final double mean;
    final double[] splines;

    /** The scratch is 0, and is left so. */
    Level(int from, int to, double[] scratch) {
      count = basis.sum(samples, from, to, scratch);
      first = basis.first(from);
      double total = 0;
      for (int i = from; i < to; i++) {
        total += Double.isNaN(samples[i]) ? 0 : samples[i];
      }
      mean = total / Math.max(1, count);
      splines = new double[basis.first(to - 1) + 4 - first];
      for (int j = 0; j < splines.length; j++) {
        splines[j] = scratch[first + j] / Math.max(1, count);
        scratch[first + j] = 0;
      }
    }
  }

  /** The normal equations of the coefficients, once each level has its best value. */
  private final class Equations {
    private final DMatrixRMaj matrix;
    private final DMatrixRMaj right;
    private final List<Level> levels;

    /** The mean share of a level's samples that tells of the baseline through its state. */
    private double tie;

    Equations(int[] cuts) {
      matrix = gram.copy();
      right = new DMatrixRMaj(projections);
      levels = new ArrayList<>();
      double[] scratch = new double[size];
      for (int run = 0; run + 1 < cuts.length; run++) {
        Level level = new Level(cuts[run], cuts[run + 1], scratch);
        levels.add(level);
        add(-level.count, level.first, level.splines, level.mean);
      }
    }

    private Equations(Equations other) {
      matrix = other.matrix.copy();
      right = other.right.copy();
      levels = other.levels;
    }

    /** Adds an observation of the splines from the first on. */
    private void add(double weight, int first, double[] splines, double value) {
      for (int j = 0; j < splines.length; j++) {
        right.data[first + j] += weight * splines[j] * value;
        for (int k = 0, at = (first + j) * size + first; k < splines.length; k++) {
          matrix.data[at + k] += weight * splines[j] * splines[k];
        }
      }
    }

    /** With each level's mean as an observation too, of which only its state's value is free. */
    Equations tied(RecurringLevels recurring) {
      Equations tied = new Equations(this);
      double[][] splines = new double[RecurringLevels.MOST_STATES][size];
      double[] sums = new double[splines.length];
      double[] weights = new double[splines.length];
      for (int run = 0; run < levels.size(); run++) {
        Level level = levels.get(run);
        int state = recurring.states[run];
        if (state != RecurringLevels.NONE) {
          double weight = recurring.weight(level.count);
          tied.add(weight, level.first, level.splines, level.mean);
          for (int j = 0; j < level.splines.length; j++) {
            splines[state][level.first + j] += weight * level.splines[j];
          }
          sums[state] += weight * level.mean;
          weights[state] += weight;
          tied.tie += weight / level.count / levels.size();
        }
      }
      for (int state = 0; state < weights.length && weights[state] > 0; state++) {
        tied.add(-1 / weights[state], 0, splines[state], sums[state]);
      }
      return tied;
    }

    Solution solve(int rung, double variance) {
      DMatrixRMaj normal = matrix.copy();
      double[] second = {1, -2, 1};
      for (int row = 0; row + 2 < size; row++) {
        for (int k = 0; k < 9; k++) {
          normal.data[(row + k / 3) * size + row + k % 3] +=
              penalties[rung] * second[k / 3] * second[k % 3];
        }
      }
      // The levels take up any constant, so one coefficient is held at 0.
      normal.data[size * size - 1] += seen;
      DMatrixRMaj lower = normal.copy();
      CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
      double[] weights = right.data.clone();
      if (!cholesky.decompose(lower)) {
        return new Solution(rung, null, weights, 0, 0, variance, tie);
      }
      TriangularSolver_DDRM.solveL(lower.data, weights, size);
      double explained = 0;
      double volume = -0.5 * (size - 2) * StrictMath.log(penalties[rung]);
      for (int j = 0; j < size; j++) {
        explained += weights[j] * weights[j] / 2;
        volume += StrictMath.log(lower.data[j * size + j]);
      }
      TriangularSolver_DDRM.solveTranL(lower.data, weights, size);
      // A curve must be a nat better than a line.
      return new Solution(
          rung, normal, weights, explained, volume + (rung > 0 ? 1 : 0), variance, tie);
    }
  }

  private final class Solution {
    final int rung;
    final @Nullable DMatrixRMaj normal;
    final double[] weights;

    /** Occam's factor, in nats and up to a constant. */
    final double volume;

    /** Less the log of the marginal likelihood, up to the same constant. */
    final double cost;

    private final double variance;
    private final double tie;

    Solution(
        int rung,
        @Nullable DMatrixRMaj normal,
        double[] weights,
        double explained,
        double volume,
        double variance,
        double tie) {
      this.tie = tie;
      this.rung = rung;
      this.normal = normal;
      this.weights = weights;
      this.volume = volume;
      this.variance = variance;
      cost = normal == null ? Double.POSITIVE_INFINITY : volume - explained / variance;
    }

    Baseline baseline(Solution line) {
      if (normal == null || line.normal == null) {
        return Baseline.flat(samples.length);
      }
      double bending = 0;
      for (int j = 2; j < size; j++) {
        double second = weights[j] - 2 * weights[j - 1] + weights[j - 2];
        bending += penalties[rung] * second * second / 2;
      }
      double nats = bending / variance + volume - line.volume + lineCost();
      return new Baseline(basis.curve(weights), rung, nats, basis, normal, tie);
    }
  }
}
