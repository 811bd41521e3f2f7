package plateau.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import plateau.api.CtGeometry;
import plateau.api.Origin;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.sample.Phantoms;
import plateau.settings.Boundary;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/**
 * The paper's CT cases: noise-free views in MATLAB's geometry, values of 0 to 255, four neighbours.
 */
final class PaperSlices {
  /** The point 0.01 of the paper's grid, for values of 0 to 1; chosen on Shepp-Logan. */
  private static final double LAMBDA = 650;

  private static final Settings SETTINGS =
      Settings.forCt().withThreads(1).withBounds(0, 255).withBoundary(Boundary.AXIAL);

  private PaperSlices() {}

  /**
   * Runs Shepp-Logan, and then the square images of a list such as {@code a.tif=20,b.tif=50}, which
   * gives their views.
   */
  static void run(String slices) {
    Timing.heading(
        "Slice, views", "dB", "Jumps", "The truth's", "Energy over the truth's", "Ending");
    row("Shepp-Logan", Oracle.times(255, Phantoms.sheppLogan(128)), 20);
    for (String slice : slices.equals("none") ? new String[0] : slices.split(",")) {
      String[] fileAndViews = slice.split("=");
      if (fileAndViews.length != 2 || !Files.isRegularFile(Path.of(fileAndViews[0]))) {
        throw new IllegalArgumentException("Give each slice as FILE=VIEWS, not as " + slice);
      }
      row(
          fileAndViews[0],
          Pictures.read(Path.of(fileAndViews[0])),
          Integer.parseInt(fileAndViews[1]));
    }
  }

  private static void row(String name, double[] truth, int views) {
    int size = (int) Math.sqrt(truth.length);
    CtGeometry geometry =
        CtGeometry.parallel()
            .withOrigin(Origin.MATLAB)
            .withSize(size, size)
            .withAngles(
                IntStream.rangeClosed(1, views).mapToDouble(k -> 180.0 * k / views).toArray());
    var sinogram = Plateau.project(Pictures.view(truth, size, size), geometry, SETTINGS).image();
    long jumps =
        IntStream.range(1, truth.length)
                .filter(p -> p % size > 0 && truth[p] != truth[p - 1])
                .count()
            + IntStream.range(size, truth.length).filter(p -> truth[p] != truth[p - size]).count();
    Result result =
        Plateau.reconstruct(
            sinogram, geometry, SETTINGS.withMethod(Method.PAPER).withLambda(LAMBDA), Monitor.NONE);
    var fit = result.fit().orElseThrow();
    // The truth fits the data exactly, so its energy is the cost of its jumps.
    Timing.row(
        "| %s, %d | %.1f | %.0f | %d | %.2f | %s |",
        name,
        views,
        Oracle.psnr(Images.copy(result.image()), truth),
        fit.jumps(),
        jumps,
        fit.energy() / (LAMBDA * jumps),
        result.status());
  }
}
