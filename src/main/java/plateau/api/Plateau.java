package plateau.api;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.blur.Convolution;
import plateau.inverse.Inversion;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.operator.Norms;
import plateau.operator.Whitening;
import plateau.recipe.Answer;
import plateau.recipe.Routes;
import plateau.restore.Restoration;
import plateau.settings.Boundary;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.trace.Stepping;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.monitor.Monitor;
import plateau.tomo.ParallelRadon;

/**
 * Plateau from Java. Inputs are never changed, and calls may run at the same time. Bad input throws
 * {@link IllegalArgumentException} with a message for the user, and cancelling through the monitor
 * throws {@link CancellationException}.
 */
public final class Plateau {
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

  /** Reconstructs one slice from its sinogram of line integrals. */
  public static Result reconstruct(
      RandomAccessibleInterval<? extends RealType<?>> sinogram,
      CtGeometry geometry,
      Settings settings,
      Monitor monitor) {
    Suitability.settings(settings); Checks.plane("sinogram", sinogram);
    Checks.finite("sinogram", sinogram);
    return Parallel.withThreads(
        settings.threads(),
        () -> Reconstruction.run(geometry.layout().orient(sinogram), geometry, settings, monitor));
  }

  /** Simulates the sinogram of an image. Of the settings, only the threads count. */
  public static Result project(
      RandomAccessibleInterval<? extends RealType<?>> image,
      CtGeometry geometry,
      Settings settings) {
    Grid grid = Checks.plane("image", image);
    Checks.finite("image", image);
    return Parallel.withThreads(
        settings.threads(),
        () -> {
          long start = System.nanoTime();
          ParallelRadon radon = geometry.forImage(grid);
          Img<DoubleType> sinogram = radon.apply(image);
Result.Builder result = new Result.Builder(start).center(radon.geometry().center());
geometry.warnings().forEach(result::warn);
return result.build(geometry.layout().orient(sinogram));
        });
  }

/** Denoises or deblurs an image or a stack, and fills its NaN pixels. */
public static Result restore(RandomAccessibleInterval<? extends RealType<?>> image, Imaging imaging, Settings settings, Monitor monitor) {
 Parts parts = new Parts(image, imaging.axes(image.numDimensions()), settings.channels());
 Grid grid = parts.grid();
 Convolution blur = imaging.blur(grid, parts.space());
 if (grid.axes() == 1) { return steps(parts, blur, 1, settings, monitor); }
 Suitability.withoutViews(settings, blur);
 Differences differences = differences(grid, imaging.sides(parts.space()), settings);
 return Parallel.withThreads(settings.threads(), () -> parts.solve((data, progress) -> Restoration.solve(data, differences, blur, settings, progress), blur, settings, monitor));
}

/** Fits steps along the first axis. A second axis holds several traces, and NaN is a missing sample. */
public static Result fitSteps(RandomAccessibleInterval<? extends RealType<?>> traces, Tracing tracing, Settings settings, Monitor monitor) {
 Checks.require(traces.numDimensions() <= 2, "The traces have " + traces.numDimensions() + " axes; give one trace a row.");
 Parts parts = new Parts(traces, "xc".substring(0, traces.numDimensions()), settings.channels());
 return steps(parts, tracing.blur(parts.grid()), tracing.dwell(), settings, monitor);
}

private static Result steps(Parts parts, @Nullable Convolution blur, int dwell, Settings settings, Monitor monitor) {
 Suitability.withoutViews(settings, blur);
 Checks.require(dwell == 1 || (blur == null && !Routes.apply(settings)), "dwell needs the exact fit: method=best with no kernel.");
 int length = parts.grid().samples();
 return Parallel.withThreads(settings.threads(), () -> parts.solve((data, progress) -> Stepping.solve(data, length, blur, dwell, settings, progress), blur, settings, monitor));
}

/** Recovers an image of the given size, of up to three axes, from what your own operator has made of it. */
public static Result solve(Operator operator, long[] size, RandomAccessibleInterval<? extends RealType<?>> data, Settings settings, Monitor monitor) {
 Suitability.withoutViews(settings, null);
 Grid grid = new Grid(size);
 Checks.require(grid.samples() > 0 && size.length >= 1 && size.length <= 3, "The size is " + grid + "; give one to three lengths above 0.");
 double[] samples = Images.copy(data);
 Suitability.samples(samples, settings.loss(), i -> "index " + i);
 return Parallel.withThreads(settings.threads(), () -> {
  long start = System.nanoTime();
  Foreign scaled = new Foreign(operator, grid, Images.grid(data));
  double gain = scaled.gain();
  double lambdaGain = settings.method() == Method.TV ? gain : 1;
  Settings inner = settings.withBounds(gain * settings.min(), gain * settings.max());
  if (settings.lambda().isPresent()) { inner = inner.withLambda(settings.lambda().getAsDouble() / lambdaGain); }
  Answer answer = Inversion.solve(scaled, Whitening.flat(Norms.squared(scaled)), differences(grid, Vectors.filled(size.length, 1), settings), samples, inner, monitor);
  Result.Builder result = new Result.Builder(start).add(answer, lambdaGain).labels(answer.regions(), grid);
answer.doubt().ifPresent(doubt -> result.doubt(Images.wrap(Vectors.map(doubt, value -> value / gain), grid)));
if (settings.diagnostics()) { result.residual(Images.wrap(Vectors.map(Vectors.sum(samples, -1, scaled.apply(answer.image())), value -> value - settings.background()), scaled.range())); }
return result.build(Images.wrap(Vectors.map(answer.image(), value -> value / gain), grid));
 });
}

static Differences differences(Grid grid, double[] sides, Settings settings) {
 return new Differences(grid, settings.boundary() == Boundary.ROUND ? Neighbourhood.round(sides) : Neighbourhood.axial(sides.length));
}
}
