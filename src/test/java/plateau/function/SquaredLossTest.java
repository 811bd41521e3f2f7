package plateau.function;

/** The l2 loss. */
class SquaredLossTest extends LossContract {

  @Override
  LossFamily family() {
    return SquaredLoss.FAMILY;
  }

  @Override
  double value(double[] u) {
    return sum(i -> Math.pow(u[i] - DATA[i], 2) / 2);
  }

  @Override
  double conjugate(double[] y) {
    return sum(i -> y[i] * DATA[i] + y[i] * y[i] / 2);
  }
}
