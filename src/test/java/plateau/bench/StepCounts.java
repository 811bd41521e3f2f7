package plateau.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.array.Dispersion;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.testing.Coverage;
import plateau.testing.Oracle;
import plateau.testing.Pictures;
import plateau.testing.TraceKinds;
import plateau.testing.TraceScene;

/** Automatic step fits beside the classic recipe, the coverage of their errors, and their speed. */
final class StepCounts {
  private static final int TRACES = 200;

  /** No constant was chosen on these draws. */
  private static final long SEED = 2024;

  private StepCounts() {}

  static void quality() {
    Timing.heading(
        "Trace",
        "Steps",
        "Classic",
        "Plateau",
        "Warned, %",
        "Sizes covered, %",
        "Levels covered, %");
    for (TraceKinds.Kind kind : TraceKinds.ALL) {
      List<TraceScene> scenes = kind.scenes(TRACES, SEED);
      double steps =
          scenes.stream()
              .mapToInt(scene -> Oracle.changes(scene.levels()).length)
              .average()
              .orElseThrow();
      int[] warned = {0};
      UnaryOperator<double[]> ours =
          samples -> {
            Result result = kind.solve(samples);
            warned[0] += result.warnings().isEmpty() ? 0 : 1;
            return Images.copy(result.image());
          };
      Coverage held = Coverage.of(steps > 0 ? scenes : List.of(), LossType.L2, kind.drifts());
      Timing.row(
          "| %s | %.0f | %.2f | %.2f | %.0f | %s |",
          kind.name(),
          steps,
          kind.wrongSteps(TRACES, SEED, samples -> classic(samples, kind.drifts())),
          kind.wrongSteps(TRACES, SEED, ours),
          100.0 * warned[0] / TRACES,
          steps > 0 ? Timing.text("%.0f | %.0f", 100 * held.sizes(), 100 * held.levels()) : "|");
    }
  }

  /**
   * The exact fit at Schwarz's penalty, with the noise from the median difference. A drift is first
   * taken off as a cubic.
   */
  private static double[] classic(double[] given, boolean drifts) {
    int length = given.length;
    double[] samples = drifts ? detrended(given) : given;
    double noise =
        Dispersion.ofMedian(Vectors.of(length - 1, i -> samples[i + 1] - samples[i]))
            / Math.sqrt(2);
    return Images.copy(
        fit(
                samples,
                1,
                Tracing.sharp(),
                Settings.forTraces().withLambda(noise * noise * Math.log(length)))
            .image());
  }

  private static double[] detrended(double[] samples) {
    DMatrixRMaj powers = new DMatrixRMaj(samples.length, 4);
    Arrays.setAll(powers.data, k -> Math.pow(Math.floorDiv(k, 4) / (double) samples.length, k % 4));
    DMatrixRMaj weights = new DMatrixRMaj(4, 1);
    CommonOps_DDRM.solve(powers, new DMatrixRMaj(samples), weights);
    return Vectors.sum(samples, -1, CommonOps_DDRM.mult(powers, weights, null).data);
  }

  private static Result fit(double[] samples, int traces, Tracing tracing, Settings settings) {
    return Plateau.fitSteps(
        Pictures.view(samples, samples.length / traces, traces), tracing, settings, Monitor.NONE);
  }

  static void speed() {
    double[] plain = Inputs.trace(1_000_000, 1000);
    double[] channel =
        TraceScene.telegraph("filtered", 1_000_000, 6, 10, 45, new Random(SEED)).samples();
    List<TraceScene> slopes = TraceKinds.named("slope").scenes(TRACES, SEED);
    double[] batch = Vectors.join(TRACES, k -> slopes.get(k).samples());
    Tracing automatic = Tracing.sharp().withDrift(true).withAutomaticLeastStep();
    Settings l2 = Settings.forTraces();
    Timing.heading("Fit", "Seconds", "Processor seconds");
    time("A million samples, 1,000 levels", () -> fit(plain, 1, Tracing.sharp(), l2));
    time("The same, `loss=l1`", () -> fit(plain, 1, Tracing.sharp(), l2.withLoss(LossType.L1)));
    time("The same, `lambda=4`", () -> fit(plain, 1, Tracing.sharp(), l2.withLambda(4)));
    time(
        "The same, `loss=l1 lambda=12`",
        () -> fit(plain, 1, Tracing.sharp(), l2.withLoss(LossType.L1).withLambda(12)));
    time("The same, `drift=auto minstep=auto`", () -> fit(plain, 1, automatic, l2));
    time("A million samples of the ion channel", () -> fit(channel, 1, Tracing.sharp(), l2));
    time("The same, `drift=auto minstep=auto`", () -> fit(channel, 1, automatic, l2));
    time(
        "200 traces of 2,000, `drift=auto`",
        () -> fit(batch, TRACES, Tracing.sharp().withDrift(true), l2));
  }

  private static void time(String work, Runnable job) {
    LongSupplier used =
        () -> ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
    job.run();
    long before = used.getAsLong();
    double seconds = Timing.medians(3, () -> Timing.seconds(job))[0];
    Timing.row("| %s | %.2f | %.2f |", work, seconds, (used.getAsLong() - before) / 3e3);
  }
}
