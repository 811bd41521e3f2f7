package plateau.bench;

import java.util.Arrays;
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

  private final Draw draw;
  private final RegionModel model;

  private PaperStart(Draw draw) {
    this.draw = draw;
    model = model(draw);
  }

  static void run() {
    Timing.heading(
        "m, n, noise",
        "Untied rows",
        "Drift",
        "Fused",
        "Cut at untied rows",
        "2,000 iterations",
        "`best`");
    for (Paper.Row row : Paper.TABLE) {
      Timing.row("| %s | %s |", row.name(), new PaperStart(row.draw(0)).cells());
    }
  }

  /**
   * The steps of {@code method=paper} in the data's own units, and then with one thing changed at a
   * time.
   */
  private String cells() {
    Iterate end = solve(500);
    int[] labels = new int[end.x().length];
    double drift = 0;
    for (int i = 1; i < labels.length; i++) {
      boolean tied = end.zeroRows()[i - 1];
      labels[i] = labels[i - 1] + (tied ? 0 : 1);
      drift += tied ? Math.abs(end.x()[i] - end.x()[i - 1]) : 0;
    }
    return String.join(
        " | ",
        String.valueOf(labels[labels.length - 1]),
        Timing.text("%.2f", drift),
        fused(end),
        refitted(Partition.ofLabels(model.differences, labels), end),
        fused(solve(2000)),
        Paper.Score.of(draw, LAMBDA, Method.BEST).cell());
  }

  private Iterate solve(int iterations) {
    Problem problem = model.problem(LAMBDA);
    Padmm start = Padmm.run(problem, 0.1, iterations, Monitor.NONE);
    return Ppsna.solve(
            problem,
            start.iterate(),
            start.dualCost(1),
            ProximalSchedule.published(200, Stationarity.TOLERANCE),
            Monitor.NONE)
        .iterate();
  }

  private String fused(Iterate end) {
    return refitted(
        RegionFusion.of(model.differences, end.x(), 0.01 * LAMBDA, end.x().length), end);
  }

  private String refitted(Partition regions, Iterate end) {
    return Paper.Score.of(
            draw,
            LAMBDA,
            RegionFit.of(model, regions, end.x(), Monitor.NONE).refine(Monitor.NONE).image())
        .cell();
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
