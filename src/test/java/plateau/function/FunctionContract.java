package plateau.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.array.Vectors;
import plateau.testing.Oracle;

/** What every convex function must do, judged by its value and conjugate as they are defined. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FunctionContract {
  static final int SIZE = 7;

  abstract ConvexFunction function();

  /** Infinite outside the domain, with a margin for rounding. */
  abstract double value(double[] u);

  abstract double conjugate(double[] y);

  Stream<Arguments> points() {
    return DoubleStream.of(1e-7, 1e-2, 1, 30, 1e7)
        .boxed()
        .flatMap(gamma -> IntStream.range(0, 8).mapToObj(seed -> Arguments.of(gamma, seed)));
  }

  private double[] step(double[] u, double[] y, double gamma) {
    double[] out = Vectors.filled(SIZE, Double.NaN);
    function().dualStep(u, y, gamma, out);
    return out;
  }

  /** The step is the proximal point exactly if Fenchel's inequality is an equality there. */
  @ParameterizedTest
  @MethodSource("points")
  void theDualStepIsTheProximalPoint(double gamma, int seed) {
    double[] u = Oracle.uniform(seed, SIZE, -3, 3);
    double[] y = Oracle.uniform(seed + 100, SIZE, -2, 2);
    double[] next = step(u, y, gamma);
    double[] primal = Oracle.plus(u, 1 / gamma, Oracle.plus(y, -1, next));
    double product = Oracle.dot(primal, next);
    assertEquals(product, value(primal) + conjugate(next), 1e-6 * (1 + Math.abs(product)));
  }

  @ParameterizedTest
  @MethodSource("points")
  void theJacobianMatchesFiniteDifferences(double gamma, int seed) {
    double[] u = Oracle.uniform(seed, SIZE, -3, 3);
    double[] y = Oracle.uniform(seed + 100, SIZE, -2, 2);
    ProxJacobian jacobian = function().jacobian(u, y, gamma);
    double h = 1e-5 / Math.min(1, Math.sqrt(gamma));
    for (int i = 0; i < SIZE; i++) {
      double[] unit = new double[SIZE];
      unit[i] = 1;
      double[] change =
          Oracle.plus(
              step(Oracle.plus(u, h, unit), y, gamma),
              -1,
              step(Oracle.plus(u, -h, unit), y, gamma));
      jacobian.multiply(unit);
      assertArrayEquals(Oracle.times(0.5 / h, change), unit, 1e-5 * gamma);
      assertEquals(unit[i], jacobian.diagonal()[i], 1e-12 * gamma);
    }
  }

  @ParameterizedTest
  @MethodSource("points")
  void theConjugateChangesByTheDifferenceOfItsValues(double gamma, int seed) {
    double[] y = Oracle.uniform(seed + 100, SIZE, -2, 2);
    double[] from = step(Oracle.uniform(seed, SIZE, -3, 3), y, gamma);
    double[] to = step(Oracle.uniform(seed + 200, SIZE, -3, 3), y, gamma);
    assertEquals(
        conjugate(to) - conjugate(from), function().conjugateChange(from, to), 1e-9 * (1 + gamma));
  }

  static double sum(IntToDoubleFunction term) {
    return IntStream.range(0, SIZE).mapToDouble(term).sum();
  }

  static double indicator(boolean inside) {
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }
}
