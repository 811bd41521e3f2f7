package plateau.bench;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import plateau.api.Result;
import plateau.array.Images;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Draw;
import plateau.testing.Oracle;

/** The paper's Table 1 on new draws, beside the published figures. */
final class Paper {
  static final int JUMPS = 5;

  /** The middle of the paper's grid, whose 28 points run from 0.01 to 10. */
  private static final List<Double> LAMBDAS =
      List.of(0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.2, 0.3, 0.4, 0.5);

  private static final int DRAWS = 20;
  private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

  /** A row of Table 1, with the published PSNR of PPSNA, and the PSNR and jump error of PD3O. */
  record Row(int seen, int length, double noise, double psnr, double tvPsnr, int tvJumps) {
    Draw draw(int seed) {
      return Draw.of(seen, length, noise, JUMPS, seed);
    }

    String name() {
      return Timing.text("%d, %d, %.2f", seen, length, noise);
    }
  }

  static final List<Row> TABLE =
      List.of(
          new Row(3000, 10_000, 0.05, 34.83, 33.83, 8),
          new Row(4000, 10_000, 0.05, 35.16, 34.27, 6),
          new Row(5000, 10_000, 0.05, 36.40, 34.05, 5),
          new Row(2000, 2000, 0.05, 30.72, 28.94, 7),
          new Row(2000, 4000, 0.05, 31.71, 29.93, 5),
          new Row(2000, 6000, 0.05, 32.08, 31.75, 7),
          new Row(1500, 3000, 0.03, 32.15, 32.46, 6),
          new Row(1500, 3000, 0.05, 30.78, 29.97, 6),
          new Row(1500, 3000, 0.07, 28.68, 26.65, 3));

  /** How a fit compares with the truth: its PSNR, its jumps, and its energy less the truth's. */
  record Score(double lambda, double psnr, int jumps, double excess) {
    static Score of(Draw draw, double lambda, double[] x) {
      return new Score(
          lambda,
          Oracle.psnr(x, draw.truth()),
          Oracle.changes(x).length,
          draw.energy(x, lambda) - draw.energy(draw.truth(), lambda));
    }

    static Score of(Draw draw, double lambda, Method method) {
      return of(
          draw,
          lambda,
          Images.copy(draw.solve(ONE_THREAD.withMethod(method).withLambda(lambda)).image()));
    }

    String cell() {
      return Timing.text("%.1f / %d / %+.2f", psnr, jumps, excess);
    }
  }

  private Paper() {}

  /** The paper's protocol: one draw a row, and the lambda that does best against the truth. */
  static void table() {
    Timing.heading(
        "m, n, noise",
        "Published, dB",
        "Lambda",
        "`paper`",
        "Fewest wrong jumps",
        "`best`, same lambda");
    for (Row row : TABLE) {
      Draw draw = row.draw(0);
      List<Score> scores =
          LAMBDAS.stream().map(lambda -> Score.of(draw, lambda, Method.PAPER)).toList();
      Score top = Collections.max(scores, Comparator.comparingDouble(Score::psnr));
      Timing.row(
          "| %s | %.1f | %s | %s | %d | %s |",
          row.name(),
          row.psnr,
          top.lambda,
          top.cell(),
          scores.stream().mapToInt(score -> Math.abs(score.jumps - JUMPS)).min().orElseThrow(),
          Score.of(draw, top.lambda, Method.BEST).cell());
    }
  }

  /** The other methods with their automatic lambdas, as means over many draws. */
  static void automatic() {
    Timing.heading("m, n, noise", "Published PPSNA", "`best`", "Published PD3O", "`tv`");
    for (Row row : TABLE) {
      Timing.row(
          "| %s | %.1f / 0 | %s | %.1f / %d | %s |",
          row.name(),
          row.psnr,
          means(row, ONE_THREAD),
          row.tvPsnr,
          row.tvJumps,
          means(row, ONE_THREAD.withMethod(Method.TV)));
    }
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
                  Draw draw = row.draw(seed);
                  Result result = draw.solve(settings);
                  double[] x = Images.copy(result.image());
                  double least = settings.method() == Method.TV ? 1e-3 : 0;
                  long jumps =
                      IntStream.range(1, x.length)
                          .filter(i -> Math.abs(x[i] - x[i - 1]) > least)
                          .count();
                  return new double[] {
                    Oracle.psnr(x, draw.truth()), Math.abs(jumps - JUMPS), result.seconds()
                  };
                })
            .toList();
    return Timing.text(
        "%.1f / %.2f / %.2f",
        IntStream.range(0, 3)
            .mapToObj(k -> figures.stream().mapToDouble(each -> each[k]).average().orElseThrow())
            .toArray());
  }
}
