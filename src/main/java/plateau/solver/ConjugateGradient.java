package plateau.solver;

import java.util.function.BiConsumer;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/** Preconditioned conjugate gradients (Hestenes and Stiefel, 1952) for the Newton equation (19). */
final class ConjugateGradient {
  /** The paper has no cap. This one bounds the time of a Newton step on an ill-posed system. */
  private static final int MAX_STEPS = 500;

  private ConjugateGradient() {}

  /**
   * Approximates the solution of {@code Hd = -gradient}, starting from zero. Cut short at any step,
   * the result is still a direction of descent.
   */
  static double[] descent(
      GeneralisedHessian hessian, double[] gradient, double tolerance, Monitor monitor) {
    BiConsumer<double[], double[]> preconditioner = hessian.preconditioner();
    double[] solution = new double[gradient.length];
    double[] residual = Vectors.map(gradient, value -> -value);
    double[] direction = new double[gradient.length];
    double[] product = new double[gradient.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && Vectors.norm(residual) > tolerance; step++) {
      monitor.check();
      preconditioner.accept(residual, product);
      double current = Vectors.dot(residual, product);
      Vectors.add(product, current / previous, direction, direction);
      previous = current;
      hessian.apply(direction, product);
      double length = current / Vectors.dot(direction, product);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.add(solution, length, direction, solution);
      Vectors.add(residual, -length, product, residual);
    }
    return solution;
  }
}
