package plateau.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.settings.Boundary;
import plateau.settings.Edges;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;
import plateau.testing.Enumeration;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/**
 * Every loss of a fixed formula with every operator, prior and method, on problems small enough to
 * search through.
 */
class CombinationsTest {
  private static final double[] TRUTH = {1, 1, 4, 1, 1, 4};
  private static final double[] TAPS = {1, 6, 1};

  /** The search is the same for every method, so it is made once. */
  private static final Map<List<Enum<?>>, Double> LEAST = new HashMap<>();

  /** The operators, each on an image of 3 x 2. */
  enum Kind {
    IDENTITY,
    BLUR,
    RADON,
    FOREIGN
  }

  static Stream<Arguments> all() {
    return Stream.of(LossType.values())
        .filter(loss -> !loss.family().dependsOnNoise())
        .flatMap(
            loss ->
                Stream.of(Kind.values())
                    .flatMap(
                        kind ->
                            Stream.of(Prior.values())
                                .flatMap(
                                    prior ->
                                        Stream.of(Method.BEST, Method.PAPER, Method.TV)
                                            .map(
                                                method ->
                                                    Arguments.of(loss, kind, prior, method)))));
  }

  private static double[] forward(Kind kind, double[] x) {
    return switch (kind) {
      case IDENTITY -> x;
      case BLUR ->
          IntStream.range(0, 6)
              .mapToDouble(
                  p -> (x[p % 3 > 0 ? p - 1 : p] + 6 * x[p] + x[p % 3 < 2 ? p + 1 : p]) / 8)
              .toArray();
      case RADON ->
          Images.copy(
              Plateau.project(
                      Pictures.view(x, 3, 2),
                      CtGeometry.parallel().withViews(4).withBins(3),
                      Settings.defaults().withThreads(1))
                  .image());
      case FOREIGN -> IntStream.range(0, 6).mapToDouble(p -> 3 * x[p] + x[(p + 1) % 6]).toArray();
    };
  }

  private static Result solve(Kind kind, double[] data, Settings settings) {
    Operator foreign =
        new Operator() {
          @Override
          public void apply(double[] image, double[] out) {
            System.arraycopy(forward(Kind.FOREIGN, image), 0, out, 0, 6);
          }

          @Override
          public void applyAdjoint(double[] in, double[] image) {
            Arrays.setAll(image, p -> 3 * in[p] + in[(p + 5) % 6]);
          }
        };
    return switch (kind) {
      case IDENTITY ->
          Plateau.restore(Pictures.view(data, 3, 2), Imaging.sharp(), settings, Monitor.NONE);
      case BLUR ->
          Plateau.restore(
              Pictures.view(data, 3, 2),
              Imaging.sharp().withPsf(Pictures.view(TAPS, 3)),
              settings,
              Monitor.NONE);
      case RADON ->
          Plateau.reconstruct(
              Pictures.view(data, 3, 4),
              CtGeometry.parallel().withSize(3, 2),
              settings,
              Monitor.NONE);
      case FOREIGN ->
          Plateau.solve(foreign, new long[] {3, 2}, Pictures.view(data, 6), settings, Monitor.NONE);
    };
  }

  private static DoubleStream steps(double[] x) {
    return DoubleStream.of(
            x[1] - x[0],
            x[2] - x[1],
            x[4] - x[3],
            x[5] - x[4],
            x[3] - x[0],
            x[4] - x[1],
            x[5] - x[2])
        .map(Math::abs);
  }

  /**
   * The least energy of the images with at most two values, each pair from nested ternary searches.
   */
  private static double leastOfTwoValues(Kind kind, LossType loss, double[] data, double cost) {
    double least = Double.POSITIVE_INFINITY;
    for (int set = 0; set < 32; set++) {
      int bits = set;
      double[] mask = IntStream.range(0, 6).mapToDouble(p -> bits >> p & 1).toArray();
      double[] first = forward(kind, mask);
      double[] second = forward(kind, Vectors.map(mask, v -> 1 - v));
      DoubleBinaryOperator misfit =
          (a, b) -> Enumeration.loss(loss, Oracle.plus(Oracle.times(a, first), b, second), data);
      double jumps = cost * steps(mask).sum();
      if (jumps < least) {
        DoubleUnaryOperator inner =
            a -> misfit.applyAsDouble(a, Oracle.argmin(b -> misfit.applyAsDouble(a, b), 0, 5));
        least = Math.min(least, jumps + inner.applyAsDouble(Oracle.argmin(inner, 0, 5)));
      }
    }
    return least;
  }

  @ParameterizedTest
  @MethodSource("all")
  void theResultKeepsItsBoundsAndHasTheEnergyItClaims(
      LossType loss, Kind kind, Prior prior, Method method) {
    double[] data = Oracle.noisy(1, forward(kind, TRUTH), 0.02);
    double cost = loss == LossType.L1 ? 0.2 : loss == LossType.LINF ? 0.05 : 0.02;
    Settings settings =
        Settings.defaults()
            .withThreads(1)
            .withLoss(loss)
            .withPrior(prior)
            .withMethod(method)
            .withBoundary(Boundary.AXIAL)
            .withBounds(0, 5)
            .withLambda(cost);
    Result result = solve(kind, data, settings);
    double[] x = Images.copy(result.image());
    Fit fit = result.fit().orElseThrow();
    double misfit = Enumeration.loss(loss, forward(kind, x), data);
    assertTrue(Arrays.stream(x).allMatch(v -> v >= 0 && v <= 5));
    assertTrue(Oracle.psnr(x, TRUTH) > (method == Method.TV ? 33 : 41), Arrays.toString(x));
    if (method != Method.TV) {
      assertEquals(misfit + cost * fit.jumps(), fit.energy(), 1e-6);
    }
    if (prior == Prior.GRADIENT && method == Method.TV) {
      assertEquals(misfit + cost * steps(x).sum(), fit.energy(), 1e-9);
      ToDoubleFunction<double[]> energy =
          other -> Enumeration.loss(loss, forward(kind, other), data) + cost * steps(other).sum();
      IntStream.range(0, 100)
          .forEach(
              seed ->
                  assertTrue(
                      energy.applyAsDouble(Oracle.noisy(seed, x, 0.003 * (1 + seed % 10)))
                          > fit.energy() - 1e-3));
    } else if (prior == Prior.GRADIENT) {
      assertEquals(steps(x).filter(step -> step > 0).count(), fit.jumps());
      double least =
          LEAST.computeIfAbsent(
              List.of(kind, loss), key -> leastOfTwoValues(kind, loss, data, cost));
      assertTrue(fit.energy() <= least + 1e-5);
    }
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    Settings counts = Settings.defaults().withLoss(LossType.KL);
    Map<String, Runnable> cases =
        Map.of(
            "loss=kl needs counts", () -> solve(Kind.IDENTITY, Oracle.times(-1, TRUTH), counts),
            "loss=kl needs values", () -> solve(Kind.BLUR, TRUTH, counts.withBounds(-2, -1)),
            "loss=kl needs a blur",
                () ->
                    Plateau.fitSteps(
                        Pictures.view(TRUTH, 6),
                        Tracing.sharp().withKernel(-1, 4, -1),
                        counts,
                        Monitor.NONE),
            "are for CT", () -> solve(Kind.FOREIGN, TRUTH, counts.withMethod(Method.SIRT)),
            "edges=soft",
                () ->
                    solve(
                        Kind.IDENTITY, TRUTH, counts.withPrior(Prior.FRAME).withEdges(Edges.SOFT)),
            "dwell",
                () ->
                    Plateau.fitSteps(
                        Pictures.view(TRUTH, 6),
                        Tracing.sharp().withKernel(TAPS).withDwell(2),
                        counts,
                        Monitor.NONE));
    cases.forEach(
        (cause, call) ->
            assertTrue(
                assertThrows(IllegalArgumentException.class, call::run)
                    .getMessage()
                    .contains(cause),
                cause));
  }
}
