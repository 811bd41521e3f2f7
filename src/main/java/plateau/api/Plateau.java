package plateau.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import plateau.Internal;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.operator.BlockDiagonal;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.operator.OperatorNorms;
import plateau.operator.Preconditioner;
import plateau.operator.blur.Convolution;
import plateau.potts.PottsMethod;
import plateau.potts.PottsSolution;
import plateau.potts.inverse.InverseProblem;
import plateau.potts.inverse.Measurement;
import plateau.restore.GuideChannelFit;
import plateau.restore.Restoration;
import plateau.restore.Scene;
import plateau.settings.Boundary;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.Settings;
import plateau.steps.StepFit;

/**
 * Plateau from Java. Inputs are never changed, and calls may run at the same time. Bad input throws
 * {@link IllegalArgumentException} with a message for the user, and cancelling through the monitor
 * throws {@link CancellationException}.
 */
public final class Plateau {
  @Internal
  public static final String ALL_MISSING =
      "Every sample is missing (NaN) or outside the mask; give data with numbers in it.";

  private Plateau() {}

  /** The release, such as 1.2.0. */
  public static String version() {
    Properties properties = new Properties();
    try (InputStream in = Plateau.class.getResourceAsStream("version.properties")) {
      properties.load(Objects.requireNonNull(in, "version.properties"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version", "unknown");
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
    return Parallel.withThreads(
        settings.threads(),
        () -> new ScanRun(scan, geometry, exposure, settings, rows -> {}).whole(monitor));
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
    return Parallel.withThreads(
        settings.threads(),
        () -> new ScanRun(scan, geometry, exposure, settings, rows -> {}).trials(offsets, monitor));
  }

  /** Simulates the scan of an image or a stack. Of the settings, only the threads count. */
  public static Result project(
      RandomAccessibleInterval<? extends RealType<?>> image,
      CtGeometry geometry,
      Settings settings) {
    Grid grid = Images.grid(image);
    Checks.require(
        grid.samples() > 0 && grid.axes() <= 3,
        "The image is " + grid + "; give an image or a plain stack.");
    Checks.finite("image", image);
    Setup setup =
        Setup.toProject(
            geometry.withBinning(1).withWideSample(false), new Grid(grid.size(0), grid.extent(1)));
    double[] values = Vectors.map(Images.copy(image), value -> value * setup.given.voxel());
    return Parallel.withThreads(
        settings.threads(),
        () -> {
          long start = System.nanoTime();
          Projector radon = setup.projector(setup.geometry(setup.center()));
          double[] scan = BlockDiagonal.ofColumns(radon, grid.extent(2)).apply(values);
          Result.Builder result =
              new Result.Builder(start).scan(new ScanFigures(setup.center(), 0));
          setup.warnings().forEach(result::warn);
          return result.build(setup.restore(Images.wrap(scan, radon.range().by(grid.extent(2)))));
        });
  }

  /** Denoises or deblurs an image or a stack, and fills its NaN pixels. */
  public static Result restore(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Imaging imaging,
      Settings settings,
      Monitor monitor) {
    return filled(restoreAny(image, imaging, settings, monitor));
  }

  /** The same for one of several images, which may have no samples: its result is then NaN. */
  @Internal
  public static Result restoreAny(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Imaging imaging,
      Settings settings,
      Monitor monitor) {
    Parts parts = new Parts(image, imaging.axes(image.numDimensions()), settings.channels());
    if (imaging.mask != null) {
      parts.limit(imaging.mask);
    }
    Grid grid = parts.grid();
    Convolution blur = imaging.blur(grid, parts.space());
    Suitability.withoutViews(settings, blur);
    Suitability.guide(imaging.guide, parts.channels(), settings);
    Differences differences = differences(grid, imaging.sides(parts.space()), settings);
    Parts.Solver solver =
        (data, inside, progress) -> {
          Scene scene = new Scene(differences, blur, inside, imaging.block);
          PottsSolution answer =
              imaging.guide >= 0
                  ? GuideChannelFit.solve(data, imaging.guide, scene, settings, progress)
                  : Restoration.solve(data, scene, settings, progress);
          return inside == null ? answer : answer.within(inside, differences);
        };
    return Parallel.withThreads(
        settings.threads(), () -> parts.solve(solver, blur, settings, monitor));
  }

  private static Result filled(Result result) {
    Checks.require(result.fit().isPresent(), ALL_MISSING);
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
    Checks.require(
        traces.numDimensions() <= 3,
        "The traces have " + traces.numDimensions() + " axes; give one trace a row.");
    Parts parts =
        new Parts(traces, "xct".substring(0, traces.numDimensions()), settings.channels());
    Convolution blur = tracing.blur(parts.grid());
    Suitability.withoutViews(settings, blur);
    Checks.require(
        tracing.rules().askNothing() || (blur == null && PottsMethod.isRegionSearch(settings)),
        "dwell, minstep, direction and count each needs the exact fit: method=best with no"
            + " kernel.");
    int length = parts.grid().samples();
    Parts.Solver solver =
        (data, inside, progress) ->
            StepFit.solve(data, length, blur, tracing.rules(), settings, progress);
    return filled(
        Parallel.withThreads(
            settings.threads(), () -> parts.solve(solver, blur, settings, monitor)));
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
    Suitability.withoutViews(settings, null);
    Grid grid = new Grid(size);
    Checks.require(
        grid.samples() > 0 && size.length >= 1 && size.length <= 3,
        "The size is " + grid + "; give one to three lengths above 0.");
    double[] samples = Images.copy(data);
    Suitability.samples(samples, settings.loss(), i -> "index " + i);
    return Parallel.withThreads(
        settings.threads(),
        () -> {
          long start = System.nanoTime();
          Foreign scaled = new Foreign(operator, grid, Images.grid(data));
          Gain gain = new Gain(settings, scaled.gain());
          PottsSolution answer =
              InverseProblem.solve(
                  new Measurement(
                      scaled, Preconditioner.flat(OperatorNorms.squared(scaled)), samples),
                  differences(grid, Vectors.filled(size.length, 1), settings),
                  gain.settings(),
                  monitor);
          Result.Builder result =
              new Result.Builder(start)
                  .labels(
                      ArrayImgs.ints(
                          Arrays.stream(answer.regions().labels())
                              .map(label -> label + 1)
                              .toArray(),
                          size));
          gain.account(answer, result);
          answer
              .doubt()
              .ifPresent(doubt -> result.doubt(Images.wrap(Vectors.map(doubt, gain::value), grid)));
          if (settings.residual()) {
            result.residual(
                Images.wrap(
                    Result.residualOf(samples, scaled.apply(answer.image()), settings),
                    scaled.range()));
          }
          return result.build(Images.wrap(Vectors.map(answer.image(), gain::value), grid));
        });
  }

  static Differences differences(Grid grid, double[] sides, Settings settings) {
    return new Differences(
        grid,
        settings.boundary() == Boundary.ROUND
            ? Neighbourhood.round(sides)
            : Neighbourhood.axial(sides.length));
  }
}
