package plateau.function;

import plateau.operator.SparseVector;

/** How far a prediction u = Ax lies from the data c. A loss keeps the data array it is given. */
public interface Loss extends DataTerm {
  /** The data, which the caller must not change. */
  double[] data();

  /** The change in value when a multiple of the sparse column is added to u. */
  double change(double[] u, SparseVector column, double factor);

  /** A subgradient at u. */
  double[] slope(double[] u);

  /** A lower bound on the second derivative in any direction. */
  default double leastCurvature() {
    return 0;
  }

  /** The constant that fits samples best. */
  LocationEstimator level();

  /** Whether a few wild samples leave the fit alone. */
  default boolean isRobust() {
    return level().isRobust();
  }

  /**
   * The loss that one unit of log-likelihood is worth, under the noise that the loss is made for
   * with that standard deviation. The automatic jump cost is a multiple of it.
   */
  double nat(double deviation);

  /** The loss by which moves of single pixels and regions are judged. */
  SeparableLoss forMoves();
}
