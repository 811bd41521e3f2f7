package plateau.function;

/** The Huber loss. */
class HuberLossTest extends LossContract {
  private static final double KNEE = 1.345 * NOISE;

  @Override
  LossFamily family() {
    return HuberLoss.FAMILY;
  }

  @Override
  double value(double[] u) {
    return sum(
        i -> {
          double r = Math.abs(u[i] - DATA[i]);
          return r <= KNEE ? r * r / 2 / KNEE : r - KNEE / 2;
        });
  }

  @Override
  double conjugate(double[] y) {
    return sum(i -> y[i] * DATA[i] + KNEE * y[i] * y[i] / 2 + indicator(Math.abs(y[i]) <= 1));
  }
}
