package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.settings.Channels;
import plateau.settings.Direction;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.testing.Enumeration;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** The rules for steps, against trying every set of them. */
class StepRulesTest {
  private static final int LENGTH = 9;

  private static double[] trace(long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, LENGTH)
        .mapToDouble(
            i ->
                i > 0 && random.nextInt(12) == 0
                    ? Double.NaN
                    : 8 - 0.5 * i + 4 * random.nextDouble())
        .toArray();
  }

  private static Result fit(double[] trace, Tracing rules, Settings settings) {
    return Plateau.fitSteps(Pictures.view(trace, trace.length), rules, settings, Monitor.NONE);
  }

  private static double[] steps(double[] fit) {
    return IntStream.range(1, fit.length)
        .mapToDouble(i -> fit[i] - fit[i - 1])
        .filter(step -> step != 0)
        .toArray();
  }

  /** Over the fits by the levels' means that pass the test. */
  private static double least(
      double[] trace, Settings settings, int dwell, Predicate<double[]> allowed) {
    double least = Double.POSITIVE_INFINITY;
    for (int cuts = 0; cuts < 1 << (LENGTH - 1); cuts++) {
      double[] fit = new double[LENGTH];
      for (int from = 0, to = 1; to <= LENGTH; to++) {
        if (to == LENGTH || (cuts >> (to - 1) & 1) == 1) {
          Arrays.fill(
              fit,
              from,
              to,
              to - from < dwell
                  ? Double.NaN
                  : Arrays.stream(trace, from, to)
                      .filter(Double::isFinite)
                      .average()
                      .orElse(Double.NaN));
          from = to;
        }
      }
      if (Arrays.stream(fit).allMatch(Double::isFinite) && allowed.test(steps(fit))) {
        least =
            Math.min(
                least,
                Enumeration.loss(settings.loss(), fit, trace)
                    + settings.lambda().orElseThrow() * steps(fit).length);
      }
    }
    return least;
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "KL"})
  void onlyFallingStepsAreTheExactOptimum(LossType loss) {
    for (int seed = 0; seed < 60; seed++) {
      Settings settings =
          Settings.forTraces().withLoss(loss).withLambda(loss == LossType.KL ? 0.03 : 0.3);
      Result result = fit(trace(seed), Tracing.sharp().withDirection(Direction.DOWN), settings);
      assertEquals(
          least(trace(seed), settings, 1, steps -> Arrays.stream(steps).allMatch(step -> step < 0)),
          result.fit().orElseThrow().energy(),
          1e-9,
          "seed " + seed);
      assertEquals(Status.EXACT, result.status());
    }
  }

  @ParameterizedTest
  @CsvSource({"0,1", "1,1", "3,1", "2,2"})
  void aKnownCountIsTheExactOptimum(int count, int dwell) {
    for (int seed = 0; seed < 40; seed++) {
      Settings settings = Settings.forTraces().withLambda(1);
      Result result = fit(trace(seed), Tracing.sharp().withCount(count).withDwell(dwell), settings);
      assertEquals(
          least(trace(seed), settings, dwell, steps -> steps.length == count),
          result.fit().orElseThrow().energy(),
          1e-9,
          "seed " + seed);
    }
  }

  @Test
  void tracesThatShareAKnownCountTakeTheStepsThatServeBoth() {
    double[] both = {0, 0, 3, 3, 3, 3, 4, 4, 0, 0, 0, 0, 9, 9, 9, 9};
    Result result =
        Plateau.fitSteps(
            Pictures.view(both, 8, 2),
            Tracing.sharp().withCount(2),
            Settings.defaults().withChannels(Channels.UNWEIGHTED),
            Monitor.NONE);
    assertArrayEquals(
        new double[] {1, 1, 2, 2, 3, 3, 3, 3}, Images.copy(result.labels().orElseThrow()));
  }

  @Test
  void tooLargeACountIsWarnedOf() {
    Result result = fit(new double[] {1, 2, 3}, Tracing.sharp().withCount(5), Settings.forTraces());
    assertArrayEquals(new double[] {1, 2, 3}, Images.copy(result.image()));
    assertTrue(result.warnings().get(0).contains("fewer steps"));
  }

  @ParameterizedTest
  @EnumSource
  void noStepIsTooSmallOrGoesTheWrongWay(LossType loss) {
    for (int seed = 0; seed < 30; seed++) {
      double[] walk = Oracle.uniform(seed, 300, 0, 2);
      Arrays.parallelPrefix(walk, (sum, next) -> Math.abs(sum + next - 0.9));
      Tracing rules = Tracing.sharp().withLeastStep(2.5).withDirection(Direction.UP).withDwell(2);
      Result result = fit(walk, rules, Settings.forTraces().withLoss(loss).withLambda(0.01));
      assertTrue(Arrays.stream(steps(Images.copy(result.image()))).min().orElseThrow() >= 2.5);
      assertEquals(Status.CONVERGED, result.status());
    }
  }
}
