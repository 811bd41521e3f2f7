package plateau.solver;

import plateau.array.Vectors;

/** The paper's tests of whether Newton's current point may become the next iterate of PPSNA. */
final class StoppingCriteria {
  private final double gamma;
  private final double gradientNorm;
  private final double squaredStep;
  private final double gap;
  private final double excess;

  /** Measures the subproblem's current point against the iterate and pull that it is centred on. */
  StoppingCriteria(
      Problem problem,
      Iterate from,
      double[] pull,
      CoordinateStep sweep,
      ProximalSubproblem now,
      double gamma) {
    this.gamma = gamma;
    double[] y = now.loss().multiplier();
    double[] normal = Vectors.sum(now.box().multiplier(), -1, now.gradient());
    gradientNorm = Vectors.norm(now.gradient());
    squaredStep =
        Vectors.squaredDistance(now.pull(), pull)
            + Vectors.squaredDistance(y, from.y())
            + Vectors.squaredDistance(now.ties().multiplier(), from.z());
    double[] inside = problem.box().clip(Vectors.sum(now.x(), -1 / gamma, pull));
    gap = problem.box().fenchelGap(inside, normal) + gradientNorm * gradientNorm / (2 * gamma);
    double sweepStep =
        Vectors.squaredDistance(sweep.pull(), pull) + Vectors.squaredDistance(sweep.z(), from.z());
    excess =
        problem.box().conjugateChange(Vectors.map(sweep.pull(), s -> -s), normal)
            + problem.loss().conjugateChange(from.y(), y)
            + squaredStep / (4 * gamma)
            - sweepStep / (2 * gamma);
  }

  /** The duality gap of the subproblem, the paper's G_k. */
  double gap() {
    return gap;
  }

  /**
   * C1 (the dual objective falls enough), C2 and C3 (the gap is small, outright and relatively).
   */
  boolean published(double epsilon) {
    double allowed = epsilon * epsilon / (2 * gamma);
    return excess <= 0 && gap <= allowed && gap <= allowed * squaredStep;
  }

  /**
   * The gradient is small beside the dual step. Unlike the gap, this does not grow with the width
   * of the box. With no rows to choose the problem is convex, and C1 has nothing to guard.
   */
  boolean smallGradient(double epsilon) {
    return gradientNorm <= 0.1 * epsilon * Math.sqrt(squaredStep);
  }
}
