package plateau.api;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.Release;
import plateau.array.ImgPlusAxes;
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
    return fromScan(scan, geometry, exposure, settings, ct -> ct.inMemory(monitor));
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
    return fromScan(scan, geometry, exposure, settings, ct -> ct.tryCenters(offsets, monitor));
  }

  private static Result fromScan(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Exposure exposure,
      Settings settings,
      Function<CtReconstruction, SolveResult> job) {
    return new ImageJ2Input(scan)
        .scan(
            geometry.scan,
            true,
            complete ->
                run(
                    settings,
                    () ->
                        job.apply(
                            new CtReconstruction(
                                ImgPlusAxes.asStack(scan),
                                complete,
                                exposure,
                                settings,
                                rows -> {}))));
  }

  /** Simulates the scan of an image or a stack. Of the settings, only the threads count. */
  public static Result project(
      RandomAccessibleInterval<? extends RealType<?>> image,
      CtGeometry geometry,
      Settings settings) {
    return new ImageJ2Input(image)
        .scan(
            geometry.scan,
            false,
            complete ->
                run(settings, () -> ForwardProjection.of(ImgPlusAxes.asStack(image), complete)));
  }

  /** Denoises or deblurs an image or a stack, and fills its NaN pixels. */
  public static Result restore(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Imaging imaging,
      Settings settings,
      Monitor monitor) {
    ImageJ2Input input = new ImageJ2Input(image);
    SolveResult solved =
        run(
            settings,
            () -> ImageRestoration.solve(image, input.complete(imaging.model), settings, monitor));
    solved.summary.requireSamples();
    return input.alike(solved);
  }

  /**
   * Fits steps along the first axis. A second axis holds several traces, and NaN is a missing
   * sample. A third holds groups of traces, which share no steps with each other. An ImgPlus or a
   * Dataset is fitted along its Time axis, and only its channels may share steps.
   */
  public static Result fitSteps(
      RandomAccessibleInterval<? extends RealType<?>> traces,
      Tracing tracing,
      Settings settings,
      Monitor monitor) {
    ImageJ2Input input = new ImageJ2Input(traces);
    Optional<String> letters = input.traceLetters();
    return input.alike(
        run(
            settings,
            () ->
                letters.isPresent()
                    ? TraceFitting.solve(traces, letters.get(), tracing.model, settings, monitor)
                    : TraceFitting.solve(traces, tracing.model, settings, monitor)));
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
    return new Result(
        run(settings, () -> UserOperator.solve(operator, size, data, settings, monitor)));
  }

  private static SolveResult run(Settings settings, Supplier<SolveResult> job) {
    return Parallel.withThreads(settings.threads(), job);
  }
}
