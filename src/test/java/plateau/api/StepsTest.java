package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.settings.Channels;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Draw;
import plateau.testing.Enumeration;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Step fits, against enumeration and on traces whose answer is known. */
class StepsTest {
  private static final Settings DEFAULTS = Settings.forTraces();

  private static Result fit(double[] samples, int traces, Tracing tracing, Settings settings) {
    return Plateau.fitSteps(
        Pictures.view(samples, samples.length / traces, traces), tracing, settings, Monitor.NONE);
  }

  private static double[] levels(double[] samples, Settings settings) {
    return Images.copy(fit(samples, 1, Tracing.sharp(), settings).image());
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "L1", "KL"})
  void theFitIsTheBestOfAllSetsOfSteps(LossType loss) {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int length = 3 + random.nextInt(8);
      int count = 1 + trial % 2;
      boolean whole = random.nextBoolean();
      double[] samples =
          random
              .doubles(length * count, 0, 6)
              .map(v -> random.nextInt(8) == 0 ? Double.NaN : whole ? Math.floor(v) : v)
              .toArray();
      samples[0] = 2;
      Settings settings =
          DEFAULTS
              .withLoss(loss)
              .withChannels(Channels.UNWEIGHTED)
              .withLambda(random.nextInt(12) / 4.0)
              .withBackground(loss == LossType.KL ? trial % 3 / 2.0 : 0);
      settings = random.nextBoolean() ? settings.withBounds(1.5, 4) : settings;
      int dwell = 1 + random.nextInt(3);
      Result result = fit(samples, count, Tracing.sharp().withDwell(dwell), settings);
      double least =
          Enumeration.least(
              IntStream.range(0, count).mapToObj(c -> Vectors.channel(samples, c, length)).toList(),
              settings,
              dwell);
      double background = settings.background();
      double[] x = Images.copy(result.image());
      long steps =
          IntStream.range(1, length)
              .filter(
                  i -> x[i] != x[i - 1] || x[x.length - length + i] != x[x.length - length + i - 1])
              .count();
      assertEquals(
          least,
          Enumeration.loss(loss, Vectors.map(x, v -> v + background), samples)
              + settings.lambda().orElseThrow() * steps,
          1e-6,
          "trial " + trial);
      assertEquals(least, result.fit().orElseThrow().energy(), 1e-6);
      assertEquals(Status.EXACT, result.status());
    }
  }

  /** Long enough for starts to be pruned and put to sleep. */
  @ParameterizedTest
  @CsvSource({
    "L2, 1, 1",
    "L2, 2, 1",
    "L2, 2, 7",
    "L1, 1, 1",
    "L1, 1, 5",
    "L1, 2, 1",
    "KL, 1, 3",
    "KL, 2, 1"
  })
  void pruningLosesNothing(LossType loss, int count, int dwell) {
    int length = 300;
    Random random = new Random(2);
    double[] samples =
        IntStream.range(0, length * count)
            .mapToDouble(
                i -> Math.abs(4 + 0.6 * (i / 70 % 2) + i % length / 200.0 + random.nextGaussian()))
            .toArray();
    double cost = loss == LossType.KL ? 0.9 : 3.5;
    double[] best = new double[length + 1];
    for (int to = 1; to <= length; to++) {
      best[to] = Double.POSITIVE_INFINITY;
      for (int from = 0; from <= to - dwell; from++) {
        double energy = best[from] + (from > 0 ? cost : 0);
        for (int c = 0; c < count; c++) {
          double[] part =
              Arrays.stream(samples, c * length + from, c * length + to).sorted().toArray();
          energy +=
              Enumeration.loss(
                  loss,
                  Vectors.filled(
                      part.length,
                      loss == LossType.L1
                          ? part[part.length / 2]
                          : Arrays.stream(part).average().orElseThrow()),
                  part);
        }
        best[to] = Math.min(best[to], energy);
      }
    }
    Result result =
        fit(
            samples,
            count,
            Tracing.sharp().withDwell(dwell),
            DEFAULTS.withLoss(loss).withLambda(cost).withChannels(Channels.UNWEIGHTED));
    assertEquals(best[length], result.fit().orElseThrow().energy(), 1e-7);
  }

  @Test
  void aLevelOfOneSampleIsKeptUnlessTheDwellForbidsIt() {
    double[] dip = {5, 5, 5, 0, 5, 5, 5};
    assertArrayEquals(dip, levels(dip, DEFAULTS.withLambda(0.5)));
    Result result =
        fit(new double[] {3, 9, 3, 3, 9}, 1, Tracing.sharp().withDwell(2), DEFAULTS.withLambda(1));
    assertArrayEquals(Vectors.filled(5, 5.4), Images.copy(result.image()), 1e-12);
    assertEquals(21.6, result.fit().orElseThrow().energy(), 1e-12);
  }

  @Test
  void anEmptyTraceIsFlaggedAndTheBatchGoesOn() {
    double[] samples =
        Vectors.join(
            2,
            c ->
                c == 0
                    ? new double[] {8, 8, Double.NaN, 8, 2, 2, 2}
                    : Vectors.filled(7, Double.NaN));
    Result result = fit(samples, 2, Tracing.sharp(), DEFAULTS.withLambda(0.5));
    samples[2] = 8;
    assertArrayEquals(samples, Images.copy(result.image()));
    assertTrue(
        result.parts().get(1).isEmpty()
            && result.warnings().toString().contains("2 has no samples"));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 1", "1e-9, 0, 1", "1e9, 0, 1", "1, 1e7, 1", "1, 0, 0"})
  void theAutomaticCostFollowsTheData(double unit, double offset, double noise) {
    double[] stairs =
        Oracle.noisy(
            3, IntStream.range(0, 200).mapToDouble(i -> 30 - 10 * (i / 50)).toArray(), noise);
    for (LossType loss : List.of(LossType.L2, LossType.L1, LossType.LINF)) {
      assertArrayEquals(
          new int[] {50, 100, 150},
          Oracle.changes(
              levels(Vectors.map(stairs, v -> unit * v + offset), DEFAULTS.withLoss(loss))));
    }
  }

  @ParameterizedTest
  @EnumSource(LossType.class)
  void underOneInTwentyTracesOfPureNoiseGetsAStep(LossType loss) {
    for (int length : new int[] {20, 150, 1000}) {
      double[] noise = Oracle.noisy(length, Vectors.filled(200 * length, 50), 5);
      long stepped =
          fit(noise, 200, Tracing.sharp(), DEFAULTS.withLoss(loss)).parts().stream()
              .filter(part -> part.orElseThrow().jumps() > 0)
              .count();
      assertTrue(stepped < 10, stepped + " of 200 at length " + length);
    }
  }

  @Test
  void correlatedNoiseThatGrowsWithTheSignalSproutsNoSteps() {
    double[] noise = Oracle.noisy(4, new double[3000], 1);
    IntStream.range(1, noise.length).forEach(i -> noise[i] += 0.6 * noise[i - 1]);
    double[] trace =
        IntStream.range(0, 3000)
            .mapToDouble(
                i -> (i < 400 ? 40 : i < 900 ? 20 : 0) + (i < 400 ? 3 : i < 900 ? 2 : 1) * noise[i])
            .toArray();
    assertArrayEquals(new int[] {400, 900}, Oracle.changes(levels(trace, DEFAULTS)));
  }

  @Test
  void aKernelOfEvenLengthShiftsNothing() {
    double[] blurred = {0, 0, 0, 0, 10, 30, 90, 100, 100, 100, 100, 100};
    for (double[] taps : List.of(new double[] {1, 2, 6, 1}, new double[] {1, 2, 6, 1, 0})) {
      Result result = fit(blurred, 1, Tracing.sharp().withKernel(taps), DEFAULTS.withLambda(0.5));
      assertArrayEquals(
          IntStream.range(0, 12).mapToDouble(i -> i < 6 ? 0 : 100).toArray(),
          Images.copy(result.image()),
          1e-5);
      assertEquals(Status.CONVERGED, result.status());
    }
  }

  @Test
  void aThousandBlurredStepsAreFound() {
    double[] truth =
        IntStream.range(0, 30_030).mapToDouble(i -> i / 30 % 2 + 0.1 * (i / 30 % 5)).toArray();
    double[] taps = {1, 3, 5, 6, 7, 6, 5, 3, 1};
    double[] data =
        Oracle.noisy(
            5,
            new Convolution(new Grid(truth.length), Kernel.of("kernel", new Grid(9), taps), true)
                .apply(truth),
            0.02);
    assertArrayEquals(
        Oracle.changes(truth),
        Oracle.changes(
            Images.copy(fit(data, 1, Tracing.sharp().withKernel(taps), DEFAULTS).image())));
  }

  @Test
  void theDefaultBeatsThePapersMethodAndTvInThePapersSetting() {
    Draw draw = Draw.of(300, 500, 0.03, 3, 1);
    ToDoubleFunction<Settings> psnr =
        settings -> Oracle.psnr(Images.copy(draw.solve(settings).image()), draw.truth());
    double paper = psnr.applyAsDouble(DEFAULTS.withMethod(Method.PAPER).withLambda(0.05));
    double tv = psnr.applyAsDouble(DEFAULTS.withMethod(Method.TV));
    double best = psnr.applyAsDouble(DEFAULTS);
    assertTrue(paper > 23.5 && tv > 30 && best > 50, paper + ", " + tv + ", " + best);
    assertTrue(best > Math.max(paper, tv));
  }
}
