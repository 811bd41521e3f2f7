package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.settings.Channels;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.testing.Coverage;
import plateau.testing.Oracle;
import plateau.testing.Pictures;
import plateau.testing.TraceKinds;
import plateau.testing.TraceScene;

/** The automatic lambda, the baseline and the errors, on simulated traces whose truth is known. */
class AutomaticStepsTest {
  private static final Settings DEFAULTS = Settings.forTraces();
  private static final Tracing DRIFTING = Tracing.sharp().withDrift(true);

  private static Result fit(double[] samples, Tracing tracing, Settings settings) {
    return Plateau.fitSteps(
        Pictures.view(samples, samples.length), tracing, settings, Monitor.NONE);
  }

  private static int[] steps(double[] samples, Tracing tracing, Settings settings) {
    return Oracle.changes(Images.copy(fit(samples, tracing, settings).image()));
  }

  private static boolean warnsOfDrift(double[] samples) {
    return fit(samples, Tracing.sharp(), DEFAULTS).warnings().toString().contains("drift=auto");
  }

  @ParameterizedTest
  @CsvSource({
    "filtered noise, 0.1",
    "AR(0.9) noise, 0.1",
    "ion channel, 0.7",
    "busy, 6",
    "short and busy, 0.4",
    "hum, 0",
    "on hum, 0.2",
    "shot noise, 0.1",
    "ramp, 0.1",
    "slope, 0.2",
    "decay, 0.2",
    "waves, 0.4"
  })
  void fewStepsAreWrong(String name, double most) {
    TraceKinds.Kind kind = TraceKinds.named(name);
    double wrong = kind.wrongSteps(name.startsWith("short") ? 200 : 20, 11, kind::fit);
    assertTrue(wrong <= most, wrong + " a trace");
  }

  @ParameterizedTest
  @CsvSource({"AR(0.6), L2", "AR(0.9), L2", "AR(0.6), L1"})
  void intervalsCoverTheTruthUnderCorrelatedNoise(String name, LossType loss) {
    Coverage held = Coverage.of(TraceKinds.named(name).scenes(120, 12), loss, false);
    assertTrue(held.steps() > 400, held::toString);
    assertEquals(0.95, held.sizes(), 0.03);
    assertEquals(0.95, held.levels(), 0.03);
  }

  @ParameterizedTest
  @CsvSource({
    "drifting channel, 30",
    "decay with shot noise, 100",
    "on hum, 30",
    "decay with hum, 40"
  })
  void intervalsCoverTheTruthOnADriftOrHum(String name, int traces) {
    TraceKinds.Kind kind = TraceKinds.named(name);
    Coverage held = Coverage.of(kind.scenes(traces, 12), LossType.L2, kind.drifts());
    assertEquals(0.95, held.sizes(), 0.04);
    assertEquals(0.95, held.levels(), 0.04);
  }

  @Test
  void aDriftIsSeenBetweenLevelsTooShortToShowIt() {
    double[] samples =
        TraceScene.telegraph("white", 2000, 6, 3, 10, new Random(3)).on(t -> 8 * t * t).samples();
    assertArrayEquals(
        Vectors.of(2000, i -> 8 * (i * i / 4e6 - 1)),
        Images.copy(fit(samples, DRIFTING, DEFAULTS).baseline().orElseThrow()),
        0.4);
  }

  @Test
  void aLongBusyTraceOnADriftKeepsItsSteps() {
    TraceScene scene =
        TraceScene.telegraph("white", 100_000, 8, 3, 10, new Random(7)).on(t -> 30 * t * t);
    Result result = fit(scene.samples(), DRIFTING, DEFAULTS);
    double[] levels = Images.copy(result.image());
    assertEquals(Oracle.changes(scene.levels()).length, Oracle.changes(levels).length, 50);
    assertArrayEquals(
        Vectors.of(levels.length, i -> 30 * (i * 1e-10 * i - 1)),
        Images.copy(result.baseline().orElseThrow()),
        0.4);
  }

  @Test
  void levelsThatNeverRecurMakeNoDrift() {
    double[] levels = new Random(4).doubles(100, 0, 40).toArray();
    double[] samples = Oracle.noisy(4, Vectors.of(2000, i -> levels[i / 20]), 1);
    assertArrayEquals(
        new double[2000], Images.copy(fit(samples, DRIFTING, DEFAULTS).baseline().orElseThrow()));
  }

  @Test
  void aLoudSineGetsAWarningAndOnlyTheTrueStep() {
    double[] samples =
        Oracle.noisy(5, Vectors.of(2000, i -> 5 * Math.sin(i / 17.0) + (i < 700 ? 0 : 30)), 1);
    IntStream.range(0, 666).forEach(i -> samples[3 * i + 2] = Double.NaN);
    assertArrayEquals(new int[] {700}, steps(samples, Tracing.sharp(), DEFAULTS));
    assertTrue(fit(samples, Tracing.sharp(), DEFAULTS).warnings().toString().contains("hums"));
  }

  @Test
  void anEmptyTraceAddsNoStepsToOneThatItSharesWith() {
    double[] both =
        Oracle.noisy(9, Vectors.of(4000, i -> i < 900 ? 0 : i < 2000 ? 5 : Double.NaN), 1);
    Result result =
        Plateau.fitSteps(
            Pictures.view(both, 2000, 2),
            Tracing.sharp(),
            DEFAULTS.withChannels(Channels.SHARED),
            Monitor.NONE);
    assertArrayEquals(
        new int[] {900}, Oracle.changes(Arrays.copyOf(Images.copy(result.image()), 2000)));
  }

  @Test
  void aFaintHumCostsNoBriefLevels() {
    TraceScene scene =
        TraceScene.telegraph("white", 8000, 5, 6, 100, new Random(8))
            .on(t -> 0.8 * Math.sin(500 * t));
    assertEquals(
        0, scene.wrongSteps(Images.copy(fit(scene.samples(), Tracing.sharp(), DEFAULTS).image())));
  }

  @ParameterizedTest
  @CsvSource({"3, 8, 10", "4, 8, 10", "8, 0, 0"})
  void aChannelIsWarnedOfIfItsStepsAreFaint(double size, int fewest, int most) {
    Random random = new Random(6);
    long warned =
        IntStream.range(0, 10)
            .mapToObj(k -> TraceScene.telegraph("filtered", 2000, size, 10, 45, random).samples())
            .filter(samples -> !fit(samples, Tracing.sharp(), DEFAULTS).warnings().isEmpty())
            .count();
    assertTrue(warned >= fewest && warned <= most, warned + " of 10");
  }

  @ParameterizedTest
  @CsvSource({"2.5, 20", "2, 100", "6, 6"})
  void aSquareWaveIsNoHum(double size, int dwell) {
    double[] samples = Oracle.noisy(16, Vectors.of(60 * dwell, i -> size * (i / dwell % 2)), 1);
    assertEquals(59, steps(samples, Tracing.sharp(), DEFAULTS).length, 1);
  }

  @Test
  void aSlopeIsWarnedOfAndSlowNoiseIsNot() {
    assertTrue(
        TraceKinds.named("slope").scenes(10, 13).stream()
            .allMatch(scene -> warnsOfDrift(scene.samples())));
    assertTrue(
        TraceKinds.named("AR(0.9)").scenes(10, 13).stream()
            .noneMatch(scene -> warnsOfDrift(scene.samples())));
  }

  @Test
  void aBaselineFollowsUnevenTimesThroughGapsAndOutliers() {
    double[] times = Vectors.of(600, i -> i < 200 ? i : i + 150);
    double[] drift = Vectors.map(times, t -> 0.05 * (t - 749));
    double[] samples = Oracle.noisy(1, Vectors.of(600, i -> drift[i] + (i < 400 ? 0 : 6)), 1);
    Arrays.fill(samples, 80, 110, Double.NaN);
    IntStream.of(30, 250, 333, 500).forEach(i -> samples[i] += 25);
    Result result = fit(samples, DRIFTING.withTimes(times), DEFAULTS.withLoss(LossType.L1));
    assertArrayEquals(new int[] {400}, Oracle.changes(Images.copy(result.image())));
    assertArrayEquals(drift, Images.copy(result.baseline().orElseThrow()), 0.7);
  }

  @Test
  void aBaselineIsFoundInAnyUnitAndWithNoNoise() {
    for (double noise : new double[] {0, 0.5}) {
      double[] samples = Oracle.noisy(2, Vectors.of(300, i -> 0.1 * i + (i < 120 ? 0 : 5)), noise);
      for (double unit : new double[] {1e-9, 1e9}) {
        assertArrayEquals(
            new int[] {120},
            steps(Vectors.map(samples, v -> unit * (v + 1e4)), DRIFTING, DEFAULTS));
      }
    }
  }

  @Test
  void theShortestTracesAreFittedWithADrift() {
    for (int length = 1; length < 12; length++) {
      double[] samples = Oracle.noisy(length, new double[length], 1);
      Result result = fit(samples, DRIFTING.withAutomaticLeastStep(), DEFAULTS);
      double[] curve =
          Vectors.sum(Images.copy(result.image()), 1, Images.copy(result.baseline().orElseThrow()));
      assertEquals(Arrays.stream(samples).sum(), Arrays.stream(curve).sum(), 1e-9);
    }
  }

  @Test
  void theAutomaticLeastStepDropsWanderAndKeepsADoubleStep() {
    double[] levels = {40, 41.5, 39.5, 30, 31, 10, 11.5, 0};
    double[] samples = Oracle.noisy(3, Vectors.of(800, i -> levels[i / 100]), 0.3);
    assertEquals(7, steps(samples, Tracing.sharp(), DEFAULTS).length);
    assertArrayEquals(
        new int[] {300, 500, 700},
        steps(samples, Tracing.sharp().withAutomaticLeastStep(), DEFAULTS));
  }

  @Test
  void countsWhoseBackgroundWasTakenOffAreFittedUnderKl() {
    for (TraceScene scene : TraceKinds.named("shot noise").scenes(5, 14)) {
      double[] fit =
          Images.copy(
              fit(scene.samples(), Tracing.sharp(), DEFAULTS.withLoss(LossType.KL)).image());
      assertEquals(0, scene.wrongSteps(fit));
      assertEquals(0, fit[fit.length - 1], 0.1);
    }
  }

  /** A dwell of 2 on doubled samples is the same problem, which goes through the wavelet matrix. */
  @Test
  void bothExactL1FitsAgreeOnLongTraces() {
    Random random = new Random(15);
    for (int trial = 0; trial < 12; trial++) {
      double grain = trial % 2 == 0 ? 1 : 1e6;
      double[] once =
          Vectors.map(
              TraceScene.telegraph("white", 3000, 1.5, 5, 400, random).samples(),
              v -> Math.rint(v * grain) / grain);
      double[] twice = Vectors.of(6000, i -> once[i / 2]);
      Settings l1 = DEFAULTS.withLoss(LossType.L1).withBounds(trial % 3 == 0 ? 0.2 : -9, 9);
      double lambda = 0.5 + trial;
      assertEquals(
          fit(twice, Tracing.sharp().withDwell(2), l1.withLambda(2 * lambda))
                  .fit()
                  .orElseThrow()
                  .energy()
              / 2,
          fit(once, Tracing.sharp(), l1.withLambda(lambda)).fit().orElseThrow().energy(),
          1e-6);
    }
  }
}
