package plateau.solver;

import java.util.function.BooleanSupplier;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;

/**
 * The paper's Algorithm 2, the semismooth Newton algorithm (SNA), after Zhao, Sun and Toh (2010):
 * solve {@code (H + tau_1 |gradient| I) d = -gradient} (19) by CG, then search along d.
 */
final class SemismoothNewton {
  /** The paper has no cap. This one is about ten times what a subproblem usually takes. */
  private static final int MAX_STEPS = 50;

  /** The paper's tau_1. */
  private static final double RIDGE = 1e-6;

  /** A step below this share of the point is lost in rounding. */
  private static final double ROUNDING = 2e-16;

  private SemismoothNewton() {}

  /** Steps until {@code solved}, which is asked after each step, holds for the new point. */
  static Status minimise(
      ProximalSubproblem subproblem, LineSearch search, BooleanSupplier solved, Monitor monitor) {
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] gradient = subproblem.gradient;
      double norm = Vectors.norm(gradient);
      if (norm == 0) {
        return Status.CONVERGED;
      }
      GeneralisedHessian hessian = subproblem.hessian(RIDGE * norm);
      double[] direction = ConjugateGradient.descent(hessian, gradient, forcing(norm), monitor);
      ProximalSubproblem.Line line = subproblem.along(direction);
      boolean moves = Vectors.norm(direction) > ROUNDING * Vectors.norm(subproblem.x());
      if (!(moves && line.firstSlope < 0 && search.find(line))) {
        return Status.STALLED;
      }
      subproblem.acceptStep();
      if (solved.getAsBoolean()) {
        return Status.CONVERGED;
      }
    }
    return Status.LIMIT;
  }

  /**
   * The residual at which CG stops, with the paper's tau_2 = 0.1. It gives no tau; 0.1 works.
   * Uncapped, its rule accepts d = 0 for a large norm.
   */
  static double forcing(double gradientNorm) {
    return 0.1 * gradientNorm * Math.min(1, StrictMath.pow(gradientNorm, 0.1));
  }
}
