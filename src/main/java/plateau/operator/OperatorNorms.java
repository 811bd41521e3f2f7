package plateau.operator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import plateau.array.Vectors;

/** Norms of an operator: the spectral norm by power iteration, and the columns' by sampling. */
public final class OperatorNorms {
  /** The norm only bounds a step length, so a few percent, which the margin covers, will do. */
  private static final int POWER_STEPS = 20;

  /** The mean of this many columns is good to a sixteenth of their spread. */
  private static final int SAMPLES = 256;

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
    // Power steps approach the norm from below, hence the margin of a tenth.
    return norm > 0 ? 1.1 * norm : 1;
  }

  /** The root mean square length of the columns, or 1 if they are empty. */
  public static double ofColumns(ColumnOperator operator) {
    SplittableRandom random = new SplittableRandom(0);
    SparseVector column = new SparseVector();
    double sum = 0;

    for (int i = 0; i < SAMPLES; i++) {
      operator.column(random.nextInt(operator.domain().samples()), column);
      sum += column.squaredLength();
    }
    return sum > 0 ? Math.sqrt(sum / SAMPLES) : 1;
  }
}
