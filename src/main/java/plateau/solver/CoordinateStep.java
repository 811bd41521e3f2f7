package plateau.solver;

import plateau.function.Box;
import plateau.operator.RowOperator;
import plateau.operator.SparseVector;

/**
 * Step 1 of Algorithm 1: one sweep of exact coordinate minimisation over the dual z, (11) and (12)
 * with Appendix H. Its support is the set T of tied rows. Changing z_i by t changes the objective
 * by
 *
 * <pre>sum_j f*(-s_j - t b_j) + (t^2 (1 + |b|^2) + 2 t b.e) / (2 gamma) + mu_i [z_i + t != 0]</pre>
 *
 * where b is row i of B, s is Q'w so far and e its change since the sweep began.
 */
final class CoordinateStep {
  private final Box box;
  private final double gamma;
  private final int groups;
  private final double[] qtwBefore;
  final double[] qtw;
  final double[] z;
  private final SparseVector row = new SparseVector();

  /** The state before a sweep. */
  CoordinateStep(Problem problem, double[] z, double[] qtw, double gamma) {
    box = problem.box();
    this.gamma = gamma;
    groups = problem.penalty().groups();
    qtwBefore = qtw;
    this.qtw = qtw.clone();
    this.z = z.clone();
  }

  /** Sweeps over copies of z and of Q'w. */
  static CoordinateStep sweep(
      Problem problem, double[] z, double[] qtw, double[] dualCost, double gamma) {
    CoordinateStep step = new CoordinateStep(problem, z, qtw, gamma);
    double[] free = new double[problem.penalty().channels()];
    for (int group = 0; group < step.groups; group++) {
      step.minimise(problem.penalty().operator(), group, dualCost[group], free);
    }
    return step;
  }

  /** A group's channels share no unknown, so their gains add up; all are tied, or none. */
  private void minimise(RowOperator b, int group, double dualCost, double[] free) {
    double gain = 0;
    for (int c = 0; c < free.length; c++) {
      b.row(c * groups + group, row);
      gain += gainOfTie(z[c * groups + group], free, c);
    }
    for (int c = 0; c < free.length; c++) {
      int i = c * groups + group;
      double change = gain > dualCost ? free[c] : -z[i];
      if (free.length > 1) {
        b.row(i, row);
      }
      z[i] += change;
      row.addTo(qtw, change);
    }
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
    double curvature = 1;
    double slope = 0;
    for (int k = 0; k < row.size(); k++) {
      int j = row.index(k);
      curvature += row.value(k) * row.value(k);
      slope += row.value(k) * (qtw[j] - qtwBefore[j]);
    }
    curvature /= gamma;
    slope /= gamma;
    best[channel] = minimiser(curvature, slope);
    return value(-current, curvature, slope) - value(best[channel], curvature, slope);
  }

  /**
   * The derivative is {@code curvature * t} plus a rising staircase with a step at each kink. So
   * its root is the least of these points, where it is not negative: the root with the slope left
   * of all kinks, and for each kink the larger of itself and the root with the slope right of it.
   */
  private double minimiser(double curvature, double slope) {
    double best = -slopeRightOf(Double.NEGATIVE_INFINITY, slope) / curvature;
    for (int k = 0; k < row.size(); k++) {
      best = Math.min(best, Math.max(kink(k), -slopeRightOf(kink(k), slope) / curvature));
    }
    return best;
  }

  private double kink(int entry) {
    return -qtw[row.index(entry)] / row.value(entry);
  }

  private double slopeRightOf(double t, double slope) {
    double sum = slope;
    for (int k = 0; k < row.size(); k++) {
      boolean atLower = (t >= kink(k)) == (row.value(k) > 0);
      sum -= row.value(k) * (atLower ? box.lower(row.index(k)) : box.upper(row.index(k)));
    }
    return sum;
  }

  private double value(double t, double curvature, double slope) {
    double sum = t * (slope + t * curvature / 2);
    for (int k = 0; k < row.size(); k++) {
      sum += box.conjugate(row.index(k), -qtw[row.index(k)] - t * row.value(k));
    }
    return sum;
  }
}
