package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collection;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.sample.Phantoms;
import plateau.settings.Channels;
import plateau.settings.Edges;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Denoising and deblurring, and where each loss and prior earns its place. */
class RestoreTest {
  private static final Settings DEFAULTS = Settings.defaults();
  private static final int SIZE = 96;
  private static final double[] CELLS = Phantoms.mosaic(SIZE, 8, 2);

  private static Result run(double[] data, Imaging imaging, Settings settings, long... size) {
    return Plateau.restore(Pictures.view(data, size), imaging, settings, Monitor.NONE);
  }

  private static double[] restored(double[] data, Settings settings) {
    return Images.copy(run(data, Imaging.sharp(), settings, SIZE, SIZE).image());
  }

  private static double[] blurred(double[] image, double width, long... size) {
    Grid grid = new Grid(size);
    return new Convolution(grid, Kernel.gaussian(new double[] {width, width, width}, grid), true)
        .apply(image);
  }

  private static void assertAhead(double margin, double[] better, double[] worse, double[] truth) {
    assertTrue(
        Oracle.psnr(better, truth) > Oracle.psnr(worse, truth) + margin,
        Oracle.psnr(better, truth) + " against " + Oracle.psnr(worse, truth));
  }

  @Test
  void flatCellsComeOutFlatAndAheadOfTvOnAnyNumberOfThreads() {
    double[] noisy = Oracle.noisy(1, CELLS, 0.04);
    double[] x = restored(noisy, DEFAULTS.withThreads(1));
    // Beside the cells, two lone pixels of noise are far enough out to pay for their borders.
    Collection<Long> areas =
        Arrays.stream(x)
            .boxed()
            .collect(Collectors.groupingBy(v -> v, Collectors.counting()))
            .values();
    assertEquals(8, areas.stream().filter(area -> area > 1).count());
    assertTrue(areas.size() <= 10, areas.toString());
    assertAhead(4, x, restored(noisy, DEFAULTS.withMethod(Method.TV)), CELLS);
    assertArrayEquals(x, restored(noisy, DEFAULTS.withThreads(5)));
    assertArrayEquals(Oracle.noisy(1, CELLS, 0.04), noisy);
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 0", "1e9, 0", "1, 1e7"})
  void theDatasUnitAndZeroMoveNoJump(double unit, double offset) {
    double[] noisy = Oracle.noisy(2, CELLS, 0.1);
    assertArrayEquals(
        Oracle.changes(restored(noisy, DEFAULTS)),
        Oracle.changes(restored(Vectors.map(noisy, v -> unit * v + offset), DEFAULTS)));
  }

  @Test
  void l1EarnsItsPlaceOnSaltAndPepper() {
    Random random = new Random(3);
    double[] spoiled =
        Vectors.map(
            Oracle.noisy(3, CELLS, 0.01), v -> random.nextInt(8) == 0 ? random.nextInt(2) : v);
    assertAhead(
        16, restored(spoiled, DEFAULTS.withLoss(LossType.L1)), restored(spoiled, DEFAULTS), CELLS);
  }

  @Test
  void linfEarnsItsPlaceOnQuantisedData() {
    double[] halves =
        IntStream.range(0, SIZE * SIZE).mapToDouble(p -> p % SIZE < 40 ? 3.3 : 9.6).toArray();
    double[] dither = Oracle.uniform(4, halves.length, -50, 50);
    double[] rounded =
        IntStream.range(0, halves.length)
            .mapToDouble(p -> Math.rint(halves[p] + dither[p]) - dither[p])
            .toArray();
    assertAhead(
        12,
        restored(rounded, DEFAULTS.withLoss(LossType.LINF)),
        restored(rounded, DEFAULTS),
        halves);
  }

  @Test
  void klEarnsItsPlaceAtAFewPhotons() {
    double[] rates =
        IntStream.range(0, SIZE * SIZE)
            .mapToDouble(p -> p / SIZE > 70 ? 12 : p % SIZE < 48 ? 0.3 : 1.5)
            .toArray();
    Random random = new Random(5);
    double[] counts =
        Vectors.map(
            rates,
            rate ->
                DoubleStream.iterate(
                        random.nextDouble(),
                        product -> product > Math.exp(-rate),
                        product -> product * random.nextDouble())
                    .count());
    double[] found = restored(counts, DEFAULTS.withLoss(LossType.KL));
    assertTrue(Oracle.psnr(found, rates) > 39);
    assertAhead(11, found, restored(counts, DEFAULTS), rates);
  }

  @Test
  void theFrameEarnsItsPlaceOnRamps() {
    double[] ramps =
        IntStream.range(0, 48 * 48)
            .mapToDouble(p -> 40 + p % 48 + 0.5 * (p / 48) + (p % 48 + p / 48 > 50 ? 60 : 0))
            .toArray();
    Function<Settings, double[]> solve =
        settings ->
            Images.copy(run(Oracle.noisy(6, ramps, 5), Imaging.sharp(), settings, 48, 48).image());
    assertAhead(6, solve.apply(DEFAULTS.withPrior(Prior.FRAME)), solve.apply(DEFAULTS), ramps);
  }

  @ParameterizedTest
  @CsvSource({"BEST, 0", "BEST, 1", "PAPER, 0"})
  void sharedJumpsEarnTheirPlaceOnAChannelTooNoisyAlone(Method method, double width) {
    double[] cells = Phantoms.mosaic(48, 5, 2);
    double[] second = Vectors.map(cells, v -> 500 + 100 * Math.sin(40 * v));
    double[] data =
        Vectors.join(
            2,
            c ->
                Oracle.noisy(
                    c, blurred(c == 0 ? cells : second, width, 48, 48), c == 0 ? 0.01 : 200));
    Function<Channels, double[]> noisyChannel =
        how ->
            Vectors.channel(
                Images.copy(
                    run(
                            data,
                            Imaging.sharp().withAxes("xyc").withGaussian(width, width, 0),
                            DEFAULTS.withMethod(method).withChannels(how),
                            48,
                            48,
                            2)
                        .image()),
                1,
                cells.length);
    assertAhead(
        width == 0 ? 22 : 18,
        noisyChannel.apply(Channels.SHARED),
        noisyChannel.apply(Channels.SEPARATE),
        second);
  }

  @Test
  void gapsAreFilled() {
    Random random = new Random(7);
    assertTrue(
        Oracle.psnr(
                restored(
                    Vectors.map(
                        Oracle.noisy(7, CELLS, 0.02), v -> random.nextBoolean() ? Double.NaN : v),
                    DEFAULTS),
                CELLS)
            > 30);
  }

  @Test
  void aBlurredEdgeGrowsNoShellAndTheBorderNoFrame() {
    double[] halves = IntStream.range(0, 1024).mapToDouble(p -> p % 32 < 16 ? 100 : 1000).toArray();
    Result result =
        run(blurred(halves, 2, 32, 32), Imaging.sharp().withGaussian(2, 2, 0), DEFAULTS, 32, 32);
    assertArrayEquals(halves, Images.copy(result.image()), 1e-6);
    assertEquals(
        8,
        run(
                Oracle.noisy(8, blurred(CELLS, 1.5, SIZE, SIZE), 0.01),
                Imaging.sharp().withGaussian(1.5, 1.5, 0),
                DEFAULTS,
                SIZE,
                SIZE)
            .fit()
            .orElseThrow()
            .regions());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aStackIsOneVolume(double width) {
    double[] ball =
        IntStream.range(0, 24 * 24 * 24)
            .mapToDouble(
                p ->
                    Math.hypot(Math.hypot(p % 24 - 12, p / 24 % 24 - 11), p / 576 - 12) < 8 ? 1 : 0)
            .toArray();
    Result result =
        run(
            Oracle.noisy(9, blurred(ball, width, 24, 24, 24), 0.05),
            Imaging.sharp().withGaussian(width, width, width),
            DEFAULTS,
            24,
            24,
            24);
    assertEquals(2, result.fit().orElseThrow().regions());
    assertTrue(Oracle.psnr(Images.copy(result.image()), ball) > (width == 0 ? 66 : 31));
    // The weighted count of jumps takes a ball of voxels for 4 % more than its area.
    assertEquals(4 * Math.PI * 64, result.fit().orElseThrow().jumps(), 40);
  }

  @Test
  void timePointsStayApartWhereverTheirAxisLies() {
    double[] first = Oracle.noisy(10, CELLS, 0.1);
    double[] second = Oracle.noisy(11, Phantoms.mosaic(SIZE, 5, 9), 0.03);
    var movie =
        Views.translate(
            Views.moveAxis(
                Pictures.view(Vectors.join(2, t -> t == 0 ? first : second), SIZE, SIZE, 2), 2, 0),
            3,
            -4,
            5);
    Result result = Plateau.restore(movie, Imaging.sharp().withAxes("txy"), DEFAULTS, Monitor.NONE);
    assertArrayEquals(
        restored(second, DEFAULTS), Images.copy(Views.hyperSlice(result.image(), 0, 1)));
  }

  @Test
  void aBoundaryCostsItsAreaInLongVoxels() {
    double[] areas = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      int stride = axis == 0 ? 1 : 1600;
      double[] halves = IntStream.range(0, 64_000).mapToDouble(p -> p / stride % 40 / 20).toArray();
      areas[axis] =
          run(
                  halves,
                  Imaging.sharp().withVoxel(0.1, 0.1, 0.4),
                  DEFAULTS.withLambda(1e-3),
                  40,
                  40,
                  40)
              .fit()
              .orElseThrow()
              .jumps();
    }
    assertEquals(4, areas[0] / areas[1], 0.02);
  }

  @Test
  void softEdgesTakePartialValuesAndLeaveInteriorsFlat() {
    double[] disc =
        IntStream.range(0, SIZE * SIZE)
            .mapToDouble(
                p -> Vectors.clamp(30.5 - Math.hypot(p % SIZE - 47.3, p / SIZE - 48.1), 0, 1))
            .toArray();
    double[] noisy = Oracle.noisy(12, disc, 0.15);
    double[] sharp = restored(noisy, DEFAULTS);
    double[] soft = restored(noisy, DEFAULTS.withEdges(Edges.SOFT));
    assertAhead(8, soft, sharp, disc);
    assertArrayEquals(
        Arrays.copyOfRange(sharp, 48 * SIZE + 25, 48 * SIZE + 70),
        Arrays.copyOfRange(soft, 48 * SIZE + 25, 48 * SIZE + 70),
        1e-12);
  }

  @Test
  void awkwardImagesHavePlainAnswers() {
    double[] noisy = Oracle.noisy(13, CELLS, 0.1);
    assertArrayEquals(noisy, restored(noisy, DEFAULTS.withLambda(0)), 1e-12);
    assertArrayEquals(
        Vectors.filled(noisy.length, Arrays.stream(noisy).average().orElseThrow()),
        restored(noisy, DEFAULTS.withLambda(1e300)),
        1e-12);
    for (LossType loss : LossType.values()) {
      assertArrayEquals(
          Vectors.filled(noisy.length, 7),
          restored(Vectors.filled(noisy.length, 7), DEFAULTS.withLoss(loss)),
          1e-12);
      assertArrayEquals(
          new double[] {7},
          Images.copy(
              run(new double[] {7}, Imaging.sharp(), DEFAULTS.withLoss(loss), 1, 1).image()));
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> restored(Vectors.filled(noisy.length, Double.NaN), DEFAULTS));
    assertThrows(
        IllegalArgumentException.class,
        () -> restored(Vectors.filled(noisy.length, Double.NEGATIVE_INFINITY), DEFAULTS));
  }
}
