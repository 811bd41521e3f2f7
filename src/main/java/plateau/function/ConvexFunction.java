package plateau.function;

/**
 * A convex function h, seen through its conjugate h*, which is all that the Newton solver needs.
 * Throughout, u is the argument of h and y a multiplier. Functions are immutable.
 */
public interface ConvexFunction {
  /** Writes the next multiplier: the proximal point of {@code gamma h*} at {@code y + gamma u}. */
  void dualStep(double[] u, double[] y, double gamma, double[] out);

  /** A generalised derivative of {@link #dualStep} with respect to u. */
  ProxJacobian jacobian(double[] u, double[] y, double gamma);

  /**
   * {@code h*(to) - h*(from)}, summed term by term so that a small change keeps its digits; NaN if
   * the conjugate is not known.
   */
  double conjugateChange(double[] from, double[] to);
}
