package plateau.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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
  /**
   * The top of the paper's grid, and its points 0.001 and 0.01 if it is meant for values of 0 to 1.
   */
  private static final List<Double> LAMBDAS = List.of(10.0, 65.0, 650.0);

  private static final Settings SETTINGS =
      Settings.forCt().withThreads(1).withBounds(0, 255).withBoundary(Boundary.AXIAL);

  private PaperSlices() {}

  /**
   * Runs Shepp-Logan, and then the square images of a list such as {@code a.tif=20,b.tif=50}, which
   * gives their views.
   */
  static void run(String slices) {
    Timing.heading("Slice, views", "`paper`, lambda 10", "65", "650", "`best`", "`tv`");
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

  /** Prints the PSNR of each method, and for the paper's also its energy over the truth's. */
  private static void row(String name, double[] truth, int views) {
    int size = (int) Math.sqrt(truth.length);
    CtGeometry geometry =
        CtGeometry.parallel()
            .withOrigin(Origin.MATLAB)
            .withSize(size, size)
            .withAngles(
                IntStream.rangeClosed(1, views).mapToDouble(k -> 180.0 * k / views).toArray());
    var sinogram = Plateau.project(Pictures.view(truth, size, size), geometry, SETTINGS).image();
    Function<Settings, Result> solve =
        settings -> Plateau.reconstruct(sinogram, geometry, settings, Monitor.NONE);
    ToDoubleFunction<Result> psnr = result -> Oracle.psnr(Images.copy(result.image()), truth);
    long jumps =
        IntStream.range(1, truth.length)
                .filter(p -> p % size > 0 && truth[p] != truth[p - 1])
                .count()
            + IntStream.range(size, truth.length).filter(p -> truth[p] != truth[p - size]).count();
    StringJoiner cells = new StringJoiner(" | ");
    for (double lambda : LAMBDAS) {
      Result result = solve.apply(SETTINGS.withMethod(Method.PAPER).withLambda(lambda));
      // The truth fits the data exactly, so its energy is the cost of its jumps.
      cells.add(
          Timing.text(
              "%.1f / %.2f",
              psnr.applyAsDouble(result), result.fit().orElseThrow().energy() / (lambda * jumps)));
    }
    Timing.row(
        "| %s, %d | %s | %.1f | %.1f |",
        name,
        views,
        cells,
        psnr.applyAsDouble(solve.apply(SETTINGS)),
        psnr.applyAsDouble(solve.apply(SETTINGS.withMethod(Method.TV))));
  }
}
