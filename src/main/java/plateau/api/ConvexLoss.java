package plateau.api;

import org.jspecify.annotations.Nullable;

/**
 * A convex loss of your own, for {@link CardinalityProblem}: the paper's g, a function of the
 * prediction u = Ax that holds its own data. Arrays are flat, with the first axis running fastest.
 * Calls come one at a time, and may change or return the arrays that they are given.
 */
public interface ConvexLoss {
  /** The loss, or positive infinity where u is not allowed. */
  double value(double[] u);

  /**
   * The proximal point: the u that minimises {@code value(u) + |u - v|^2 / (2 step)}, for any step
   * above 0.
   */
  double[] prox(double[] v, double step);

  /**
   * The product of a generalised Jacobian of {@link #prox}, taken at v, with a direction. If it is
   * null, as by default, differences of the prox stand in.
   */
  default double @Nullable [] proxDerivative(double[] v, double step, double[] direction) {
    return null;
  }
}
