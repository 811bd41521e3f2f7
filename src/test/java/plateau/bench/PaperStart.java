package plateau.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.function.AbsoluteLoss;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.operator.WeightedOperator;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Method;
import plateau.solver.History;
import plateau.solver.Iterate;
import plateau.solver.Padmm;
import plateau.solver.Ppsna;
import plateau.solver.Problem;
import plateau.solver.ProximalSchedule;
import plateau.solver.Stationarity;
import plateau.testing.Draw;

/**
 * Where {@code method=paper} gets its wrong jumps: its stages on Table 1, after a short and a long
 * PADMM.
 */
final class PaperStart {
  /** A point of the paper's grid at which the least energy known has about the true jumps. */
  private static final double LAMBDA = 0.2;

  private PaperStart() {}

  static void run() {
    Timing.heading(
        "m, n, noise",
        "500 iterations: untied",
        "result",
        "2,000 iterations: untied",
        "result",
        "`best`");
    for (Paper.Row row : Paper.TABLE) {
      Draw draw = row.draw(0);
      Timing.row(
          "| %s | %s | %s | %s |",
          row.name(),
          stages(draw, 500),
          stages(draw, 2000),
          Paper.Score.of(draw, LAMBDA, Method.BEST).cell());
    }
  }

  /** The steps of {@code method=paper}, which itself always takes 500 iterations on a trace. */
  private static String stages(Draw draw, int iterations) {
    RegionModel model = model(draw);
    Problem problem = model.problem(LAMBDA);
    Padmm start = Padmm.run(problem, 0.1, iterations, Monitor.NONE);
    Iterate end =
        Ppsna.solve(
                problem,
                start.iterate(),
                start.dualCost(1),
                ProximalSchedule.published(200, Stationarity.TOLERANCE),
                Monitor.NONE)
            .iterate();
    Partition regions =
        RegionFusion.of(model.differences(), end.x(), 0.01 * LAMBDA, end.x().length);
    double[] flat =
        RegionFit.of(model, regions, end.x(), Monitor.NONE).refine(Monitor.NONE).image();
    return Timing.text(
        "%d, %d | %s",
        untied(start.iterate()), untied(end), Paper.Score.of(draw, LAMBDA, flat).cell());
  }

  private static long untied(Iterate iterate) {
    boolean[] tied = iterate.zeroRows();
    return IntStream.range(0, tied.length).filter(row -> !tied[row]).count();
  }

  private static RegionModel model(Draw draw) {
    Grid grid = new Grid(draw.signal().length);
    var blur =
        new Convolution(
            grid, Kernel.of("kernel", new Grid(draw.kernel().length), draw.kernel()), false);
    double[] seen =
        Arrays.stream(draw.signal()).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
    double[] data =
        Arrays.stream(draw.signal()).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    return new RegionModel(
        new WeightedOperator(blur, seen),
        new Differences(grid, Neighbourhood.axial(1)),
        new AbsoluteLoss(data),
        new double[] {0},
        new double[] {1},
        History.NONE);
  }
}
