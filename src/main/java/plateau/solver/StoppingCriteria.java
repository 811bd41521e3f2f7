package plateau.solver;

import plateau.array.Vectors;

/** The inexact criteria of Section 3.2: whether Newton's point may be the next iterate of PPSNA. */
final class StoppingCriteria {
  private final double gamma;
  private final double gradientNorm;
  private final double squaredStep;
  private final double excess;

  /** The duality gap of the subproblem, G_k in (17). */
  final double gap;

  /** Measures the subproblem's current point against the iterate and Q'w that it is centred on. */
  StoppingCriteria(
      Problem problem,
      Iterate from,
      double[] qtw,
      CoordinateStep sweep,
      ProximalSubproblem now,
      double gamma) {
    this.gamma = gamma;
    double[] y = now.loss.multiplier;
    double[] normal = Vectors.sum(now.box.multiplier, -1, now.gradient);
    gradientNorm = Vectors.norm(now.gradient);
    squaredStep =
        Vectors.squaredDistance(now.qtw(), qtw)
            + Vectors.squaredDistance(y, from.y())
            + Vectors.squaredDistance(now.ties.multiplier, from.z());
    double[] inside = problem.box().clip(Vectors.sum(now.x(), -1 / gamma, qtw));
    gap = problem.box().fenchelGap(inside, normal) + gradientNorm * gradientNorm / (2 * gamma);
    double sweepStep =
        Vectors.squaredDistance(sweep.qtw, qtw) + Vectors.squaredDistance(sweep.z, from.z());
    excess =
        problem.box().conjugateChange(Vectors.map(sweep.qtw, s -> -s), normal)
            + problem.loss().conjugateChange(from.y(), y)
            + squaredStep / (4 * gamma)
            - sweepStep / (2 * gamma);
  }

  /** C1 (the dual objective falls enough), C2 and C3 (the gap is small, also beside the step). */
  boolean published(double epsilon) {
    double allowed = epsilon * epsilon / (2 * gamma);
    return excess <= 0 && gap <= allowed && gap <= allowed * squaredStep;
  }

  /**
   * The gradient is a tenth of the dual step, times epsilon. Unlike the gap, this does not grow
   * with the width of the box. With no rows to choose the problem is convex, and C1 has nothing to
   * guard.
   */
  boolean smallGradient(double epsilon) {
    return gradientNorm <= 0.1 * epsilon * Math.sqrt(squaredStep);
  }
}
