package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.settings.Boundary;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;
import plateau.settings.Weights;
import plateau.testing.Pictures;

/** No result that a cheap candidate beats, and no claim of convergence that was not measured. */
class SafeguardsTest {
  private static final int SIDE = 32;
  private static final Settings AXIAL = Settings.defaults().withBoundary(Boundary.AXIAL);

  /** A box of 100 in a disc of 60, on 20. */
  private static final double[] SCENE =
      IntStream.range(0, SIDE * SIDE)
          .mapToDouble(
              p ->
                  isBox(p)
                      ? 100
                      : Math.hypot(p % SIDE - 15.5, Math.floorDiv(p, SIDE) - 15.5) < 13 ? 60 : 20)
          .toArray();

  private static final double[] COUNTS = counts(SCENE);
  private static final CtGeometry VIEWS = CtGeometry.parallel().withViews(20).withSize(SIDE, SIDE);

  private static boolean isBox(int p) {
    return p % SIDE >= 12 && p % SIDE < 20 && p / SIDE >= 12 && p / SIDE < 19;
  }

  private static double[] counts(double[] means) {
    Random random = new Random(1);
    return Arrays.stream(means)
        .map(mean -> Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
        .toArray();
  }

  private static Result restore(Imaging imaging, Settings settings) {
    return Plateau.restore(Pictures.view(COUNTS, SIDE, SIDE), imaging, settings, Monitor.NONE);
  }

  /** Of the scene with the values 0, 1 and 2, so that its integrals reach 36. */
  private static Result reconstruct(Weights weights, Settings settings) {
    Result scan =
        Plateau.project(
            Pictures.view(Vectors.map(SCENE, value -> (value - 20) / 40), SIDE, SIDE),
            VIEWS,
            settings);
    return Plateau.reconstruct(
        scan.image(),
        VIEWS,
        Exposure.of(Content.INTEGRALS).withWeights(weights),
        settings,
        Monitor.NONE);
  }

  private static Fit fit(Result result) {
    return result.fit().orElseThrow();
  }

  /** With axial boundaries and no blur, from the definitions. */
  private static double energy(double[] x, LossType loss, double lambda) {
    double sum = 0;
    for (int p = 0; p < x.length; p++) {
      double error = x[p] - COUNTS[p];
      sum +=
          loss == LossType.KL
              ? error + COUNTS[p] * Math.log(COUNTS[p] / x[p])
              : loss == LossType.L1 ? Math.abs(error) : error * error / 2;
      sum +=
          lambda
              * ((p % SIDE > 0 && x[p] != x[p - 1] ? 1 : 0)
                  + (p >= SIDE && x[p] != x[p - SIDE] ? 1 : 0));
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "L1", "KL"})
  void aBoundCostsNoMoreThanClipping(LossType loss) {
    Result free = restore(Imaging.sharp(), AXIAL.withLoss(loss));
    for (double[] bounds : new double[][] {{0, 80}, {0, 72}, {45, 200}, {50, 80}}) {
      double[] clipped =
          Vectors.map(
              Images.copy(free.image()), value -> Vectors.clamp(value, bounds[0], bounds[1]));
      Result held = restore(Imaging.sharp(), AXIAL.withLoss(loss).withBounds(bounds[0], bounds[1]));
      double lambda = fit(held).lambda();
      assertTrue(
          energy(Images.copy(held.image()), loss, lambda) <= 1.002 * energy(clipped, loss, lambda),
          Arrays.toString(bounds));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "KL"})
  void aClippedBoxSurvivesDeblurring(LossType loss) {
    Result held =
        restore(
            Imaging.sharp().withGaussian(0.7, 0.7, 0),
            Settings.defaults().withLoss(loss).withBounds(0, 80));
    assertEquals(80, Images.copy(held.image())[15 * SIDE + 15]);
    assertEquals(3, fit(held).regions());
  }

  @Test
  void aMethodThatLosesToAConstantSaysSo() {
    Result result =
        restore(
            Imaging.sharp(), Settings.defaults().withMethod(Method.PAPER).withPrior(Prior.FRAME));
    double mean = Arrays.stream(COUNTS).average().orElseThrow();
    assertTrue(
        fit(result).energy()
            <= (1 + 1e-9) * energy(Vectors.filled(COUNTS.length, mean), LossType.L2, 0));
    assertEquals(Status.DONE, result.status());
    assertTrue(
        result.warnings().get(0).contains("more energy than a constant"),
        result.warnings()::toString);
  }

  @ParameterizedTest
  @EnumSource(names = {"BEST", "PAPER"})
  void theLargestErrorIsNeverWorseThanThatOfAConstant(Method method) {
    double constant =
        (Arrays.stream(COUNTS).max().orElseThrow() - Arrays.stream(COUNTS).min().orElseThrow()) / 2;
    Settings settings =
        Settings.defaults().withMethod(method).withLoss(LossType.LINF).withLambda(0.35);
    assertTrue(fit(restore(Imaging.sharp(), settings)).energy() <= 1.001 * constant);
  }

  @Test
  void levelsThatDoNotExplainTheScanAreNamed() {
    for (double[] levels : new double[][] {{0, 5}, {0, 1}, {0, 0.01}, {0, 1, 2}, {0, 1.02, 2.04}}) {
      Result result = reconstruct(Weights.EVEN, Settings.forCt().withLevels(levels));
      assertEquals(Status.DONE, result.status());
      assertEquals(
          levels.length == 2,
          result.warnings().toString().contains("The levels do not explain"),
          Arrays.toString(levels));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "L1", "HUBER"})
  void weightsOfVeryDarkRaysLeaveTheValuesRight(LossType loss) {
    Result result = reconstruct(Weights.COUNTS, Settings.forCt().withLoss(loss));
    assertArrayEquals(
        Vectors.map(SCENE, value -> (value - 20) / 40), Images.copy(result.image()), 1e-3);
    assertEquals(List.of(), result.warnings());
  }

  /** At a step of the minimum, the residuals so far sum to the weight; anywhere else, to less. */
  @Test
  void totalVariationHasNoStepsFromRounding() {
    Random random = new Random(3);
    double[] trace =
        IntStream.range(0, 200)
            .mapToDouble(i -> i / 50 % 2 * 3 + 0.3 * random.nextGaussian())
            .toArray();
    Result result =
        Plateau.fitSteps(
            Pictures.view(trace, 200),
            Tracing.sharp(),
            Settings.forTraces().withMethod(Method.TV).withLambda(2),
            Monitor.NONE);
    double[] x = Images.copy(result.image());
    double sum = 0;
    for (int i = 0; i < 199; i++) {
      sum += x[i] - trace[i];
      assertEquals(
          x[i + 1] == x[i] ? Vectors.clamp(sum, -2, 2) : Math.copySign(2, x[i + 1] - x[i]),
          sum,
          1e-3,
          "at " + i);
    }
    assertTrue(fit(result).regions() < 30);
  }

  private static Result balls(IntPredicate inside, double noise, int seed) {
    Random random = new Random(seed);
    double[] data =
        IntStream.range(0, 48 * 48 * 24)
            .mapToDouble(p -> (inside.test(p) ? 1 : 0) + noise * random.nextGaussian())
            .toArray();
    return Plateau.restore(
        Pictures.view(data, 48, 48, 24), Imaging.sharp(), Settings.defaults(), Monitor.NONE);
  }

  private static boolean isNear(int p, double x, double radius) {
    return Math.hypot(Math.hypot(p % 48 - x, p / 48 % 48 - 23.5), Math.floorDiv(p, 48 * 48) - 11.5)
        < radius;
  }

  @Test
  void loneVoxelsOfNoiseAreNoRegions() {
    for (int seed = 0; seed < 4; seed++) {
      assertEquals(2, fit(balls(p -> isNear(p, 23.5, 9), 0.25, seed)).regions(), "seed " + seed);
    }
  }

  /** The cost that keeps out all lone voxels would take this ball too. */
  @Test
  void aFaintObjectIsNotGivenUpForThem() {
    for (int seed = 0; seed < 2; seed++) {
      assertEquals(
          1,
          Images.copy(balls(p -> isNear(p, 23.5, 6), 0.5, seed).image())[(12 * 48 + 24) * 48 + 24],
          0.1,
          "seed " + seed);
    }
  }
}
