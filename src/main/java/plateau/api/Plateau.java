package plateau.api;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.Release;
import plateau.array.Parallel;
import plateau.ct.CtReconstruction;
import plateau.ct.ForwardProjection;
import plateau.monitor.Monitor;
import plateau.restore.ImageRestoration;
import plateau.result.SolveResult;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.Settings;
import plateau.steps.TraceFitting;

/**
 * Plateau from Java. Inputs are never changed, and calls may run at the same time. Bad input throws
 * {@link IllegalArgumentException} with a message for the user, and cancelling through the monitor
 * throws {@link CancellationException}.
 */
public final class Plateau {

  private Plateau() {}

  /** The release, such as 1.2.0. */
  public static String version() {
    return Release.version();
  }

  /** Reconstructs slices from line integrals. NaN is a missing sample. */
  public static Result reconstruct(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Settings settings,
      Monitor monitor) {
    return reconstruct(scan, geometry, Exposure.of(Content.INTEGRALS), settings, monitor);
  }

  /**
   * Reconstructs slices from a scanner's samples: one slice with two axes, or several with three.
   */
  public static Result reconstruct(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Exposure exposure,
      Settings settings,
      Monitor monitor) {
    return run(
        settings,
        () ->
            new CtReconstruction(scan, geometry.scan, exposure, settings, rows -> {})
                .inMemory(monitor));
  }

  /**
   * Reconstructs one slice about the geometry's axis plus each offset. If rows are chosen, the axis
   * is found on the first of them.
   */
  public static Result tryCenters(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Exposure exposure,
      double[] offsets,
      Settings settings,
      Monitor monitor) {
    return run(
        settings,
        () ->
            new CtReconstruction(scan, geometry.scan, exposure, settings, rows -> {})
                .tryCenters(offsets, monitor));
  }

  /** Simulates the scan of an image or a stack. Of the settings, only the threads count. */
  public static Result project(
      RandomAccessibleInterval<? extends RealType<?>> image,
      CtGeometry geometry,
      Settings settings) {
    return run(settings, () -> ForwardProjection.of(image, geometry.scan));
  }

  /** Denoises or deblurs an image or a stack, and fills its NaN pixels. */
  public static Result restore(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Imaging imaging,
      Settings settings,
      Monitor monitor) {
    Result result =
        run(settings, () -> ImageRestoration.solve(image, imaging.model, settings, monitor));
    result.solved.summary.requireSamples();
    return result;
  }

  /**
   * Fits steps along the first axis. A second axis holds several traces, and NaN is a missing
   * sample. A third holds groups of traces, which share no steps with each other.
   */
  public static Result fitSteps(
      RandomAccessibleInterval<? extends RealType<?>> traces,
      Tracing tracing,
      Settings settings,
      Monitor monitor) {
    return run(settings, () -> TraceFitting.solve(traces, tracing.model, settings, monitor));
  }

  /**
   * Recovers an image of the given size, of up to three axes, from what your own operator has made
   * of it.
   */
  public static Result solve(
      Operator operator,
      long[] size,
      RandomAccessibleInterval<? extends RealType<?>> data,
      Settings settings,
      Monitor monitor) {
    return run(settings, () -> UserOperator.solve(operator, size, data, settings, monitor));
  }

  private static Result run(Settings settings, Supplier<SolveResult> job) {
    return new Result(Parallel.withThreads(settings.threads(), job));
  }
}
