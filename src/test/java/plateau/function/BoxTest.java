package plateau.function;

import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

/** The bounds. */
class BoxTest extends FunctionContract {
  private static final double[] LOWER = {-1, 0, 0.5, -2, -2, 1, 0};
  private static final double[] UPPER = {1, 2, 0.5, -1, 2, 1.5, 0.1};

  @Override
  ConvexFunction function() {
    return new Box(LOWER, UPPER);
  }

  @Override
  double value(double[] u) {
    return sum(i -> indicator(u[i] > LOWER[i] - 1e-7 && u[i] < UPPER[i] + 1e-7));
  }

  @Override
  double conjugate(double[] y) {
    return sum(i -> Math.max(y[i] * LOWER[i], y[i] * UPPER[i]));
  }

  @Test
  void anInfiniteOrEmptyBoxIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> new Box(0, Double.POSITIVE_INFINITY));
    assertThrows(IllegalArgumentException.class, () -> new Box(1, 0));
  }
}
