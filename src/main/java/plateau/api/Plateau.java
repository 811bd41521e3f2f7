package plateau.api;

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
import plateau.monitor.Status;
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
    Checks.plane("sinogram", sinogram);
    Checks.finite("sinogram", sinogram);
    return Parallel.withThreads(
        settings.threads(),
        () ->
            new Reconstruction(geometry.layout().orient(sinogram), geometry, settings)
                .run(monitor));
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
          return new Result(
              geometry.layout().orient(radon.apply(image)),
              null,
              Status.DONE,
              radon.geometry().center(),
              (System.nanoTime() - start) / 1e9,
              geometry.warnings());
        });
  }
}
