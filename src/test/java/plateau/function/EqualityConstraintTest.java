package plateau.function;

import plateau.testing.Oracle;

/** The equality constraints. */
class EqualityConstraintTest extends FunctionContract {
  private static final boolean[] ROWS = {true, false, true, true, false, false, true};
  private static final double[] TARGET = Oracle.uniform(0, SIZE, -1, 1);

  @Override
  ConvexFunction function() {
    return new EqualityConstraint(ROWS, TARGET);
  }

  @Override
  double value(double[] u) {
    return sum(i -> indicator(!ROWS[i] || Math.abs(u[i] - TARGET[i]) < 1e-7));
  }

  @Override
  double conjugate(double[] y) {
    return sum(i -> ROWS[i] ? y[i] * TARGET[i] : indicator(y[i] == 0));
  }
}
