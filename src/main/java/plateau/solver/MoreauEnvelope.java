package plateau.solver;

import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.function.ConvexFunction;
import plateau.function.ProxJacobian;
import plateau.operator.LinearOperator;

/**
 * One of the summands f_k, g_k and h_k of (P_k): the Moreau envelope {@code max over w of (w.Kx -
 * h*(w) - |w - centre|^2 / (2 gamma))} of a convex function h after an operator K. Its gradient
 * (14) is K' times the maximiser, which is also the next multiplier (18).
 */
final class MoreauEnvelope {
  final LinearOperator operator;
  private final ConvexFunction function;
  private final double[] centre;
  private final double gamma;
  private final double[] step;

  /** Kx and the next multiplier at the current point; overwritten by later steps. */
  double[] image;

  double[] multiplier;
  private double[] trialImage;
  private double[] trialMultiplier;

  /** The term at the point x. Neither x nor the centre is changed. */
  MoreauEnvelope(
      LinearOperator operator, ConvexFunction function, double[] centre, double gamma, double[] x) {
    this.operator = operator;
    this.function = function;
    this.centre = centre;
    this.gamma = gamma;
    image = operator.apply(x);
    multiplier = new double[image.length];
    step = new double[image.length];
    trialImage = new double[image.length];
    trialMultiplier = new double[image.length];
    function.dualStep(image, centre, gamma, multiplier);
  }

  ProxJacobian jacobian() {
    return function.jacobian(image, centre, gamma);
  }

  /** Writes {@code K'JKd}. */
  void applyHessian(ProxJacobian jacobian, double[] d, double[] out) {
    operator.apply(d, step);
    jacobian.multiply(step);
    operator.applyAdjoint(step, out);
  }

  /** Begins a line search along d. */
  void along(double[] d) {
    operator.apply(d, step);
  }

  void tryStep(double length) {
    Vectors.add(image, length, step, trialImage);
    function.dualStep(trialImage, centre, gamma, trialMultiplier);
  }

  double trialSlope() {
    return Vectors.dot(step, trialMultiplier);
  }

  /**
   * The term's change over the step last tried. It is summed from differences, since subtracting
   * two values of the envelope loses every digit near the solution.
   */
  double trialChange(double length) {
    double conjugateChange = function.conjugateChange(multiplier, trialMultiplier);
    if (Double.isNaN(conjugateChange)) {
      // With no conjugate, the trapezoid rule on the slopes stands in (Hager and Zhang, 2005).
      return length * (Vectors.dot(step, multiplier) + trialSlope()) / 2;
    }
    double change =
        Parallel.sum(
            image.length,
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                double before = multiplier[i];
                double after = trialMultiplier[i];
                double slack = ((after + before) / 2 - centre[i]) / gamma;
                sum += length * step[i] * after + (after - before) * (image[i] - slack);
              }
              return sum;
            });
    return change - conjugateChange;
  }

  /** Moves to the step last tried. */
  void acceptStep() {
    double[] oldImage = image;
    double[] oldMultiplier = multiplier;
    image = trialImage;
    multiplier = trialMultiplier;
    trialImage = oldImage;
    trialMultiplier = oldMultiplier;
  }
}
