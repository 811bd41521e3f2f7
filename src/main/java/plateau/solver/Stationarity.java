package plateau.solver;

import plateau.array.Vectors;

/**
 * The paper's violation of dual optimality (VDO): the largest of the relative residuals of {@code x
 * = clip(x - Q'w)}, {@code y = prox of g* at (y + Ax)} and {@code Bx = 0} on T.
 */
public final class Stationarity {
  /** The paper's default tolerance. */
  public static final double TOLERANCE = 1e-4;

  private Stationarity() {}

  /** Zero exactly when x is the best point of the box with its zero rows held at zero. */
  public static double of(Problem problem, Iterate at) {
    double[] prediction = problem.operator().apply(at.x());
    double[] steps = problem.penalty().operator().apply(at.x());
    return of(problem, at, prediction, steps, problem.adjoint(at.y(), at.z()));
  }

  /** The same from known products: Ax, Bx and Q'w. */
  static double of(Problem problem, Iterate at, double[] prediction, double[] steps, double[] qtw) {
    double[] projected = problem.box().clip(Vectors.sum(at.x(), -1, qtw));
    double[] nextY = new double[prediction.length];
    problem.loss().dualStep(prediction, at.y(), 1, nextY);
    double slack = 0;
    for (int i = 0; i < steps.length; i++) {
      slack += at.zeroRows()[i] ? steps[i] * steps[i] : 0;
    }
    double box = Vectors.squaredDistance(at.x(), projected);
    double loss = Vectors.squaredDistance(at.y(), nextY);
    return problem.absolute
        ? Math.sqrt(Math.max(Math.max(box, loss), slack))
        : Math.max(Math.max(relative(box, qtw), relative(loss, at.y())), relative(slack, at.z()));
  }

  private static double relative(double squaredError, double[] scale) {
    return Math.sqrt(squaredError) / (1 + Vectors.norm(scale));
  }
}
