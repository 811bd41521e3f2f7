package plateau.function;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import plateau.operator.SparseVector;
import plateau.testing.Oracle;

/** What a loss must do beyond any convex function. */
abstract class LossContract extends FunctionContract {
  static final double[] DATA = {0.3, 2, 0, 1.1, 0.7, 2.9, 1};

  @Override
  abstract Loss function();

  @Test
  void valueAndChangeFollowTheDefinition() {
    double[] u = Oracle.uniform(5, SIZE, 1, 3);
    SparseVector column = new SparseVector();
    column.add(1, 0.5);
    column.add(2, -0.25);
    column.add(5, 1);
    double[] moved = Oracle.plus(u, -0.9, new double[] {0, 0.5, -0.25, 0, 0, 1, 0});
    assertEquals(value(u), function().value(u), 1e-12);
    assertEquals(value(moved) - value(u), function().change(u, column, -0.9), 1e-12);
  }
}
