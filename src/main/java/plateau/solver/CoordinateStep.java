package plateau.solver;

import plateau.function.Box;
import plateau.operator.SparseVector;

/**
 * One sweep of exact coordinate minimisation over the dual z, which picks the rows to tie (the
 * paper's step 1 and Appendix H). Changing z_i by t changes the dual objective by
 *
 * <pre>sum_j f*(-s_j - t b_j) + (t^2 (1 + |b|^2) + 2 t b.e) / (2 gamma) + mu_i [z_i + t != 0]</pre>
 *
 * where b is row i of B, s the pull so far and e its change since the sweep began.
 */
final class CoordinateStep {
  private final Box box;
  private final double gamma;
  private final int groups;
  private final double[] pullBefore;
  private final double[] pull;
  private final double[] z;
  private final SparseVector row = new SparseVector();

  /** Runs the sweep on copies of z and of its pull {@code A'y + B'z}. */
  CoordinateStep(Problem problem, double[] z, double[] pull, double[] dualCost, double gamma) {
    box = problem.box();
    this.gamma = gamma;
    pullBefore = pull;
    this.pull = pull.clone();
    this.z = z.clone();
    JumpPenalty penalty = problem.penalty();
    groups = penalty.groups();
    double[] free = new double[penalty.channels()];
    for (int group = 0; group < groups; group++) {
      // The channels of a group share no unknown, so their minima add up; they are tied together or
      // not at all.
      double gain = 0;
      for (int c = 0; c < free.length; c++) {
        penalty.operator().row(c * groups + group, row);
        gain += gainOfTie(z[c * groups + group], free, c);
      }
      for (int c = 0; c < free.length; c++) {
        int i = c * groups + group;
        double change = gain > dualCost[group] ? free[c] : -z[i];
        if (free.length > 1) {
          penalty.operator().row(i, row);
        }
        this.z[i] += change;
        row.addTo(this.pull, change);
      }
    }
  }

  double[] z() {
    return z;
  }

  double[] pull() {
    return pull;
  }

  boolean[] zeroRows() {
    boolean[] tied = new boolean[z.length];
    for (int i = 0; i < z.length; i++) {
      tied[i % groups] |= z[i] != 0;
    }
    for (int i = groups; i < z.length; i++) {
      tied[i] = tied[i - groups];
    }
    return tied;
  }

  /** How much lower the objective is with the best change, which is stored, than with z_i = 0. */
  private double gainOfTie(double current, double[] best, int channel) {
    double bend = 1;
    double slope = 0;
    for (int k = 0; k < row.size(); k++) {
      int j = row.index(k);
      bend += row.value(k) * row.value(k);
      slope += row.value(k) * (pull[j] - pullBefore[j]);
    }
    bend /= gamma;
    slope /= gamma;
    best[channel] = minimiser(bend, slope);
    return value(-current, bend, slope) - value(best[channel], bend, slope);
  }

  /**
   * The derivative is {@code bend * t} plus a rising staircase with a step at each kink. So its
   * root is the least of these points, where it is not negative: the root with the slope left of
   * all kinks, and for each kink the larger of itself and the root with the slope right of it.
   */
  private double minimiser(double bend, double slope) {
    double best = -slopeRightOf(Double.NEGATIVE_INFINITY, slope) / bend;
    for (int k = 0; k < row.size(); k++) {
      best = Math.min(best, Math.max(kink(k), -slopeRightOf(kink(k), slope) / bend));
    }
    return best;
  }

  private double kink(int entry) {
    return -pull[row.index(entry)] / row.value(entry);
  }

  private double slopeRightOf(double t, double slope) {
    double sum = slope;
    for (int k = 0; k < row.size(); k++) {
      boolean atLower = (t >= kink(k)) == (row.value(k) > 0);
      sum -= row.value(k) * (atLower ? box.lower(row.index(k)) : box.upper(row.index(k)));
    }
    return sum;
  }

  private double value(double t, double bend, double slope) {
    double sum = t * (slope + t * bend / 2);
    for (int k = 0; k < row.size(); k++) {
      sum += box.conjugate(row.index(k), -pull[row.index(k)] - t * row.value(k));
    }
    return sum;
  }
}
