package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.api.CardinalityProblemTest.BENT;
import static plateau.api.CardinalityProblemTest.LENGTH;
import static plateau.api.CardinalityProblemTest.SEEDS;
import static plateau.api.CardinalityProblemTest.lines;
import static plateau.api.SmallProblem.image;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.settings.LossType;
import plateau.testing.Oracle;

class ConvexLossTest {
  /** The loss of the 0.8 quantile, which is lopsided and has a kink. */
  private static class Quantile implements ConvexLoss {
    final double[] data;

    Quantile(double[] data) {
      this.data = data;
    }

    @Override
    public double value(double[] u) {
      return Arrays.stream(Oracle.plus(u, -1, data)).map(r -> Math.max(0.2 * r, -0.8 * r)).sum();
    }

    @Override
    public double[] prox(double[] v, double step) {
      Arrays.setAll(v, i -> v[i] - Math.max(-0.8 * step, Math.min(0.2 * step, v[i] - data[i])));
      return v;
    }
  }

  /** The Euclidean length of the residual, which is no sum over the samples. */
  private static ConvexLoss length(double[] data) {
    return new ConvexLoss() {
      @Override
      public double value(double[] u) {
        double[] r = Oracle.plus(u, -1, data);
        return Math.sqrt(Oracle.dot(r, r));
      }

      @Override
      public double[] prox(double[] v, double step) {
        return Oracle.plus(data, Math.max(0, 1 - step / value(v)), Oracle.plus(v, -1, data));
      }
    };
  }

  private static ConvexLoss squares(double[] data, double weight, DoubleUnaryOperator stepAsTaken) {
    return new ConvexLoss() {
      @Override
      public double value(double[] u) {
        double[] r = Oracle.plus(u, -1, data);
        return weight * Oracle.dot(r, r) / 2;
      }

      @Override
      public double[] prox(double[] v, double step) {
        return Oracle.plus(
            data, 1 / (1 + weight * stepAsTaken.applyAsDouble(step)), Oracle.plus(v, -1, data));
      }
    };
  }

  @Test
  void aValueAndAProxAreEnoughForALossOfOnesOwn() {
    for (int seed = 0; seed < SEEDS; seed++) {
      SmallProblem p = new SmallProblem(seed);
      for (ConvexLoss loss :
          List.of(new Quantile(p.data), length(p.data), squares(p.data, 3, step -> step))) {
        p.assertLocalMinimum(p.posed().withLoss(loss).solve(Monitor.NONE), loss::value);
      }
    }
  }

  @Test
  void aGivenJacobianIsUsed() {
    SmallProblem p = new SmallProblem(1);
    AtomicInteger calls = new AtomicInteger();
    ConvexLoss loss =
        new Quantile(p.data) {
          @Override
          public double[] proxDerivative(double[] v, double step, double[] direction) {
            calls.incrementAndGet();
            Arrays.setAll(
                direction,
                i ->
                    v[i] - data[i] > 0.2 * step || v[i] - data[i] < -0.8 * step ? direction[i] : 0);
            return direction;
          }
        };
    p.assertLocalMinimum(p.posed().withLoss(loss).solve(Monitor.NONE), loss::value);
    assertTrue(calls.get() > 0);
  }

  /** The fewest lines that stay within 0.08 of every sample. */
  @Test
  void aLossMayBeAConstraint() {
    ConvexLoss tube =
        new ConvexLoss() {
          @Override
          public double value(double[] u) {
            return Arrays.stream(Oracle.plus(u, -1, BENT))
                    .allMatch(r -> Math.abs(r) <= 0.08 + 1e-12)
                ? 0
                : Double.POSITIVE_INFINITY;
          }

          @Override
          public double[] prox(double[] v, double step) {
            Arrays.setAll(v, i -> Math.max(BENT[i] - 0.08, Math.min(BENT[i] + 0.08, v[i])));
            return v;
          }
        };
    CardinalitySolution found = lines(LENGTH).withLoss(tube).withLambda(1).solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, found.status());
    assertArrayEquals(BENT, Images.copy(found.x()), 0.08 + 1e-6);
    assertEquals(2, found.energy(), 1e-9);
  }

  @Test
  void aLossOfOnesOwnHasAnyScale() {
    double[] data = Arrays.stream(BENT).map(value -> 1e9 * (value + 1000)).toArray();
    CardinalitySolution own =
        lines(LENGTH)
            .withLoss(squares(data, 1e-30, step -> step))
            .withLambda(4e-15)
            .solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, own.status());
    assertEquals(
        1e-12
            * lines(LENGTH)
                .withLoss(LossType.L2, image(BENT))
                .withLambda(4e-3)
                .solve(Monitor.NONE)
                .energy(),
        own.energy(),
        1e-19);
  }

  @Test
  void aWrongProxIsRefused() {
    Map.<String, DoubleUnaryOperator>of(
            "does not match", step -> 2 * step, "gives NaN", step -> Double.NaN)
        .forEach(
            (cause, step) -> {
              CardinalityProblem p =
                  lines(4).withLambda(1).withLoss(squares(new double[] {1, 2, 4, 3}, 1, step));
              String message =
                  assertThrows(IllegalArgumentException.class, () -> p.solve(Monitor.NONE))
                      .getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
