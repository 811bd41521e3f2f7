package plateau.operator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import plateau.array.Vectors;

/** Sizes of an operator, estimated from its products. */
public final class OperatorNorms {
  private static final int POWER_STEPS = 20;

  private OperatorNorms() {}

  /** A little more than the largest eigenvalue of A'A, or 1 if that is zero. */
  public static double squared(LinearOperator operator) {
    return squared(operator, y -> {}, POWER_STEPS);
  }

  /** The same for A'FA, where F is a symmetric filter that works in place. */
  public static double squared(LinearOperator operator, Consumer<double[]> filter, int steps) {
    SplittableRandom random = new SplittableRandom(0);
    double[] x = new double[operator.domain().samples()];
    Arrays.setAll(x, i -> random.nextDouble(-1, 1));
    double[] y = new double[operator.range().samples()];
    double norm = Vectors.norm(x);
    for (int step = 0; step < steps && norm > 0; step++) {
      Vectors.add(x, 1 / norm - 1, x, x);
      operator.apply(x, y);
      filter.accept(y);
      operator.applyAdjoint(y, x);
      norm = Vectors.norm(x);
    }
    // Power steps approach the norm from below.
    return norm > 0 ? 1.1 * norm : 1;
  }

  /** The root mean square length of the columns, or 1 if they are empty. */
  public static double ofColumns(ColumnOperator operator) {
    SplittableRandom random = new SplittableRandom(0);
    SparseVector column = new SparseVector();
    double sum = 0;
    int samples = 256;
    for (int i = 0; i < samples; i++) {
      operator.column(random.nextInt(operator.domain().samples()), column);
      sum += column.squaredLength();
    }
    return sum > 0 ? Math.sqrt(sum / samples) : 1;
  }
}
