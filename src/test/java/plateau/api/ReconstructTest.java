package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.sample.Phantoms;
import plateau.settings.Boundary;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Oracle;

/** CT from sinogram to slice. */
class ReconstructTest {
  private static final Settings DEFAULTS = Settings.forCt();
  private static final int SIZE = 64;
  private static final double[] HEAD = Phantoms.sheppLogan(SIZE);
  private static final double[] CLEAN = scan(HEAD, 20);
  private static final double[] NOISY = Oracle.noisy(1, CLEAN, 0.1);

  private static double[] scan(double[] truth, int views) {
    int size = (int) Math.sqrt(truth.length);
    CtGeometry geometry = CtGeometry.parallel().withViews(views).withBins(size);
    return Images.copy(
        Plateau.project(Images.wrap(truth, new Grid(size, size)), geometry, DEFAULTS).image());
  }

  private static Result run(double[] sinogram, int bins, Settings settings, Monitor monitor) {
    return Plateau.reconstruct(
        Images.wrap(sinogram, new Grid(bins, sinogram.length / bins)),
        CtGeometry.parallel(),
        settings,
        monitor);
  }

  private static Result run(double[] sinogram, Settings settings) {
    return run(sinogram, SIZE, settings, Monitor.NONE);
  }

  private static double[] pixels(double[] sinogram, Settings settings) {
    return Images.copy(run(sinogram, settings).image());
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void theDefaultsRecoverTheHeadExactlyFromTwentyViews(Boundary boundary) {
    Result result = run(CLEAN, DEFAULTS.withBoundary(boundary));
    assertArrayEquals(HEAD, Images.copy(result.image()), 1e-6);
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(List.of(), result.warnings());
    assertEquals(0, result.fit().orElseThrow().stationarity(), 1e-6);
    assertArrayEquals(scan(HEAD, 20), CLEAN);
  }

  @Test
  @Tag("slow")
  void twoThousandPoresComeBackOneByOne() {
    double[] foam = Phantoms.foam(400, 2000, 2.6);
    Result result = run(scan(foam, 120), 400, DEFAULTS, Monitor.NONE);
    assertArrayEquals(foam, Images.copy(result.image()), 1e-5);
    // The solid and the air around it are regions too.
    assertEquals(2002, result.fit().orElseThrow().regions());
  }

  @Test
  void thePapersMethodGivesExactlyFlatRegions() {
    Result result =
        run(
            CLEAN,
            DEFAULTS
                .withMethod(Method.PAPER)
                .withBoundary(Boundary.AXIAL)
                .withLambda(0.01)
                .withBounds(0, 1));
    assertArrayEquals(HEAD, Images.copy(result.image()), 1e-6);
    assertTrue(Arrays.stream(Images.copy(result.image())).distinct().count() <= 45);
    assertEquals(Status.CONVERGED, result.status());
  }

  @Test
  void theEnergyIsTheLossPlusTheJumps() {
    Result result = run(NOISY, DEFAULTS.withBoundary(Boundary.AXIAL).withLambda(0.05));
    double[] x = Images.copy(result.image());
    double[] residual = Oracle.plus(scan(x, 20), -1, NOISY);
    long jumps =
        IntStream.range(1, x.length).filter(i -> i % SIZE > 0 && x[i] != x[i - 1]).count()
            + IntStream.range(SIZE, x.length).filter(i -> x[i] != x[i - SIZE]).count();
    assertEquals(jumps, result.fit().orElseThrow().jumps());
    assertEquals(
        Oracle.dot(residual, residual) / 2 + 0.05 * jumps,
        result.fit().orElseThrow().energy(),
        1e-9);
  }

  @Test
  void noisyViewsComeOutBetterThanBySirtAndThatBetterThanByFbp() {
    double best = Oracle.psnr(pixels(NOISY, DEFAULTS), HEAD);
    double sirt = Oracle.psnr(pixels(NOISY, DEFAULTS.withMethod(Method.SIRT)), HEAD);
    double fbp = Oracle.psnr(pixels(NOISY, DEFAULTS.withMethod(Method.FBP)), HEAD);
    assertTrue(best > sirt + 22 && sirt > fbp + 4.5, best + ", " + sirt + ", " + fbp);
  }

  @ParameterizedTest
  @EnumSource(names = {"FBP", "SIRT"})
  void theClassicalMethodsGetTheLevelOfADiscFromManyViews(Method method) {
    double[] disc = Phantoms.foam(SIZE, 0, 2);
    double[] x = pixels(scan(disc, 120), DEFAULTS.withMethod(method));
    assertEquals(1, Arrays.stream(x, 32 * SIZE + 12, 32 * SIZE + 52).average().orElseThrow(), 1e-3);
  }

  @Test
  void theL1LossIgnoresWildSamples() {
    double[] spoiled = CLEAN.clone();
    new SplittableRandom(3).ints(12, 0, spoiled.length).forEach(i -> spoiled[i] += 15);
    assertArrayEquals(HEAD, pixels(spoiled, DEFAULTS.withLoss(LossType.L1)), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {257, 1 / 255.0, 1e-9, 1e9})
  void theDatasUnitMovesNoJump(double unit) {
    double[] counts = Arrays.stream(NOISY).map(value -> Math.rint(14 * value)).toArray();
    double[] x = pixels(counts, DEFAULTS);
    double[] scaled = pixels(Oracle.times(unit, counts), DEFAULTS);
    assertArrayEquals(Oracle.changes(x), Oracle.changes(scaled));
    assertArrayEquals(x, Oracle.times(1 / unit, scaled), 1e-6);
  }

  @Test
  void threadsChangeNoBit() {
    double[] sinogram = Oracle.noisy(2, scan(Phantoms.sheppLogan(128), 16), 0.2);
    double[] alone = Images.copy(run(sinogram, 128, DEFAULTS.withThreads(1), Monitor.NONE).image());
    assertArrayEquals(
        alone, Images.copy(run(sinogram, 128, DEFAULTS.withThreads(5), Monitor.NONE).image()));
  }

  @Test
  void theReportedLambdaGivesTheSameSliceAndAFactorFewerRegions() {
    Result automatic = run(NOISY, DEFAULTS);
    Fit fit = automatic.fit().orElseThrow();
    assertArrayEquals(
        Images.copy(automatic.image()), pixels(NOISY, DEFAULTS.withLambda(fit.lambda())), 1e-9);
    Fit coarse = run(NOISY, DEFAULTS.withFactor(100)).fit().orElseThrow();
    assertEquals(100 * fit.lambda(), coarse.lambda(), 1e-9);
    assertTrue(coarse.regions() < fit.regions());
  }

  @Test
  void awkwardScansHavePlainAnswers() {
    assertArrayEquals(new double[SIZE * SIZE], pixels(new double[SIZE * 3], DEFAULTS));
    assertArrayEquals(
        new double[] {7},
        Images.copy(run(new double[] {7}, 1, DEFAULTS, Monitor.NONE).image()),
        1e-6);
    assertEquals(1, run(NOISY, DEFAULTS.withLambda(1e300)).fit().orElseThrow().regions());
    assertArrayEquals(
        Vectors.filled(SIZE * SIZE, 0.5), pixels(NOISY, DEFAULTS.withBounds(0.5, 0.5)));
    assertTrue(
        Arrays.stream(pixels(NOISY, DEFAULTS.withLambda(0).withBounds(0.1, 0.7)))
            .allMatch(v -> v >= 0.1 && v <= 0.7));
  }

  @ParameterizedTest
  @EnumSource(names = {"BEST", "PAPER", "SIRT"})
  void progressRisesAndCancellingStopsAtTheNextCheck(Method method) {
    List<Double> seen = new ArrayList<>();
    Monitor monitor = Monitor.of((stage, fraction) -> seen.add(fraction), () -> seen.size() >= 30);
    assertThrows(
        CancellationException.class, () -> run(NOISY, SIZE, DEFAULTS.withMethod(method), monitor));
    assertEquals(30, seen.size());
    assertEquals(seen.stream().sorted().toList(), seen);
  }

  @ParameterizedTest
  @CsvSource({"MIDDLE, 184, 91.5, 63.5", "MATLAB, 185, 92, 63", "SKIMAGE, 182, 91, 64"})
  void eachOriginPutsAPointWhereItsFormulaSays(
      Origin origin, int bins, double center, double axis) {
    double[] image = new double[128 * 128];
    image[30 * 128 + 100] = 1;
    CtGeometry geometry =
        CtGeometry.parallel().withOrigin(origin).withAngles(0, 90).withLayout(Layout.COLUMNS);
    double[] sinogram =
        Images.copy(
            Plateau.project(Images.wrap(image, new Grid(128, 128)), geometry, DEFAULTS).image(),
            new Grid(2, bins));
    IntToDoubleFunction centroid =
        view -> IntStream.range(0, bins).mapToDouble(bin -> bin * sinogram[2 * bin + view]).sum();
    assertEquals(center + 100 - axis, centroid.applyAsDouble(0), 1e-9);
    assertEquals(center + axis - 30, centroid.applyAsDouble(1), 1e-9);
  }
}
