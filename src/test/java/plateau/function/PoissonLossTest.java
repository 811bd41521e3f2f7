package plateau.function;

/** The kl loss. */
class PoissonLossTest extends LossContract {

  @Override
  LossFamily family() {
    return PoissonLoss.FAMILY;
  }

  @Override
  double value(double[] u) {
    return sum(
        i -> {
          double mean = u[i] + BACKGROUND;
          return DATA[i] == 0
              ? mean + indicator(mean > -1e-7)
              : mean - DATA[i] + DATA[i] * Math.log(DATA[i] / mean);
        });
  }

  @Override
  double conjugate(double[] y) {
    return sum(
        i ->
            -BACKGROUND * y[i]
                + (DATA[i] == 0 ? indicator(y[i] <= 1) : -DATA[i] * Math.log(1 - y[i])));
  }
}
