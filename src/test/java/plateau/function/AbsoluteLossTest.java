package plateau.function;

/** The l1 loss. */
class AbsoluteLossTest extends LossContract {

  @Override
  LossFamily family() {
    return AbsoluteLoss.FAMILY;
  }

  @Override
  double value(double[] u) {
    return sum(i -> Math.abs(u[i] - DATA[i]));
  }

  @Override
  double conjugate(double[] y) {
    return sum(i -> y[i] * DATA[i] + indicator(Math.abs(y[i]) <= 1));
  }
}
