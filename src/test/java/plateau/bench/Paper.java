package plateau.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import plateau.api.CtGeometry;
import plateau.api.Origin;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.sample.Phantoms;
import plateau.settings.Boundary;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.solver.JumpPenalty;
import plateau.testing.Draw;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** The paper's Table 1 and its Shepp-Logan case, on new draws, beside the published figures. */
final class Paper {
  /**
   * The paper tunes lambda on the truth for each case; this is one value from the middle of its
   * grid.
   */
  static final double LAMBDA = 0.05;

  private static final int DRAWS = 20;

  /**
   * A row of Table 1, with the published PSNR and seconds of PPSNA, and the PSNR and jump error of
   * PD3O.
   */
  private record Row(
      int seen,
      int length,
      double noise,
      double psnr,
      double seconds,
      double tvPsnr,
      int tvJumps) {}

  private static final List<Row> TABLE =
      List.of(
          new Row(3000, 10_000, 0.05, 34.83, 17.3, 33.83, 8),
          new Row(4000, 10_000, 0.05, 35.16, 20.4, 34.27, 6),
          new Row(5000, 10_000, 0.05, 36.40, 43.0, 34.05, 5),
          new Row(2000, 2000, 0.05, 30.72, 4.7, 28.94, 7),
          new Row(2000, 4000, 0.05, 31.71, 9.3, 29.93, 5),
          new Row(2000, 6000, 0.05, 32.08, 8.9, 31.75, 7),
          new Row(1500, 3000, 0.03, 32.15, 6.1, 32.46, 6),
          new Row(1500, 3000, 0.05, 30.78, 5.4, 29.97, 6),
          new Row(1500, 3000, 0.07, 28.68, 5.8, 26.65, 3));

  private Paper() {}

  static void run() {
    Settings one = Settings.defaults().withThreads(1);
    Timing.heading("m, n, noise", "Published PPSNA", "`paper`", "`best`", "Published PD3O", "`tv`");
    for (Row row : TABLE) {
      Timing.row(
          "| %d, %d, %.2f | %.1f / 0 / %.1f | %s | %s | %.1f / %d | %s |",
          row.seen,
          row.length,
          row.noise,
          row.psnr,
          row.seconds,
          means(row, one.withMethod(Method.PAPER).withLambda(LAMBDA)),
          means(row, one),
          row.tvPsnr,
          row.tvJumps,
          means(row, one.withMethod(Method.TV)));
    }
    sheppLogan();
  }

  /**
   * PSNR, error in the number of jumps, and seconds. As in the paper, a step of TV below 0.001 is
   * none.
   */
  private static String means(Row row, Settings settings) {
    List<double[]> figures =
        IntStream.range(0, DRAWS)
            .parallel()
            .mapToObj(
                seed -> {
                  Draw draw = Draw.of(row.seen, row.length, row.noise, 5, seed);
                  Result result = draw.solve(settings);
                  double[] x = Images.copy(result.image());
                  double least = settings.method() == Method.TV ? 1e-3 : 0;
                  long jumps =
                      IntStream.range(1, x.length)
                          .filter(i -> Math.abs(x[i] - x[i - 1]) > least)
                          .count();
                  return new double[] {
                    Oracle.psnr(x, draw.truth()), Math.abs(jumps - 5), result.seconds()
                  };
                })
            .toList();
    return Timing.text(
        "%.1f / %.2f / %.2f",
        IntStream.range(0, 3)
            .mapToObj(k -> figures.stream().mapToDouble(each -> each[k]).average().orElseThrow())
            .toArray());
  }

  private static void sheppLogan() {
    double[] truth = Oracle.times(255, Phantoms.sheppLogan(128));
    CtGeometry geometry =
        CtGeometry.parallel()
            .withOrigin(Origin.MATLAB)
            .withSize(128, 128)
            .withAngles(IntStream.rangeClosed(1, 20).mapToDouble(k -> 9.0 * k).toArray());
    Settings settings = Settings.forCt().withBounds(0, 255).withBoundary(Boundary.AXIAL);
    var sinogram = Plateau.project(Pictures.view(truth, 128, 128), geometry, settings).image();
    Timing.heading("Shepp-Logan, 128 x 128 from 20 views", "dB", "Error in jumps", "Seconds");
    JumpPenalty penalty =
        JumpPenalty.of(new Differences(new Grid(128, 128), Neighbourhood.axial(2)), 1, 0);
    for (Settings each :
        List.of(
            settings.withMethod(Method.PAPER).withLambda(650),
            settings,
            settings.withMethod(Method.TV))) {
      Result result = Plateau.reconstruct(sinogram, geometry, each, Monitor.NONE);
      double[] x = Images.copy(result.image());
      double least = each.method() == Method.TV ? 0.255 : 0;
      long jumps =
          Arrays.stream(penalty.operator().apply(x)).filter(step -> Math.abs(step) > least).count();
      Timing.row(
          "| `%s` | %.0f | %.0f | %.1f |",
          each.method().name().toLowerCase(Locale.ROOT),
          Oracle.psnr(x, truth),
          Math.abs(jumps - penalty.jumps(truth)),
          result.seconds());
    }
  }
}
