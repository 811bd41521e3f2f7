package plateau.function;

import java.util.stream.IntStream;

/** The linf loss. */
class MaximumLossTest extends LossContract {

  @Override
  LossFamily family() {
    return MaximumLoss.FAMILY;
  }

  @Override
  double value(double[] u) {
    return IntStream.range(0, SIZE).mapToDouble(i -> Math.abs(u[i] - DATA[i])).max().orElseThrow();
  }

  @Override
  double conjugate(double[] y) {
    return sum(i -> y[i] * DATA[i]) + indicator(sum(i -> Math.abs(y[i])) <= 1 + 1e-7);
  }
}
