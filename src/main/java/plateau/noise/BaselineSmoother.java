package plateau.noise;

import java.util.Arrays;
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

  /** The most likely baseline under white noise of that variance. */
  public Baseline best(int[] cuts, double variance) {
    Equations equations = new Equations(cuts);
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

  /** The normal equations of the coefficients, once each level has its best value. */
  private final class Equations {
    private final DMatrixRMaj matrix = gram.copy();
    private final DMatrixRMaj right = new DMatrixRMaj(projections);

    Equations(int[] cuts) {
      double[] sums = new double[size];
      for (int run = 0; run + 1 < cuts.length; run++) {
        int count = basis.sum(samples, cuts[run], cuts[run + 1], sums);
        double total = 0;
        for (int i = cuts[run]; i < cuts[run + 1]; i++) {
          total += Double.isNaN(samples[i]) ? 0 : samples[i];
        }
        int from = basis.first(cuts[run]);
        int to = basis.first(cuts[run + 1] - 1) + 4;
        for (int j = from; j < to && count > 0; j++) {
          double mean = sums[j] / count;
          right.data[j] -= mean * total;
          for (int k = from; k < to; k++) {
            matrix.data[j * size + k] -= mean * sums[k];
          }
        }
        Arrays.fill(sums, from, to, 0);
      }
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
        return new Solution(rung, null, weights, 0, 0, variance);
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
      return new Solution(rung, normal, weights, explained, volume + (rung > 0 ? 1 : 0), variance);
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

    Solution(
        int rung,
        @Nullable DMatrixRMaj normal,
        double[] weights,
        double explained,
        double volume,
        double variance) {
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
      return new Baseline(basis.curve(weights), rung, nats, basis, normal);
    }
  }
}
