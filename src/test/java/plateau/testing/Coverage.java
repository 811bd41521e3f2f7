package plateau.testing;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import plateau.array.Images;
import plateau.io.table.Table;
import plateau.measure.StepTables;
import plateau.measure.Trace;
import plateau.measure.TraceFit;
import plateau.measure.Traces;
import plateau.monitor.Monitor;
import plateau.result.SolveResult;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.steps.TraceFitting;
import plateau.steps.TraceModel;

/** How often the intervals of 1.96 errors hold the truth, for the steps that were found. */
public record Coverage(double sizes, double levels, int steps) {
  public static Coverage of(List<TraceScene> scenes, LossType loss, boolean drifts) {
    int[] held = new int[3];
    for (TraceScene scene : scenes) {
      Table table = table(scene.samples(), loss, drifts);
      Function<String, double[]> column = name -> table.column(table.names().indexOf(name));
      for (int at : Oracle.changes(scene.levels())) {
        for (int row = 0; row < table.rows; row++) {
          if (Math.abs(column.apply("frame")[row] - 1 - at) <= 2) {
            double size = scene.levels()[at] - scene.levels()[at - 1];
            held[0] +=
                Math.abs(column.apply("size")[row] - size) <= 1.96 * column.apply("error")[row]
                    ? 1
                    : 0;
            double level = scene.levels()[at] + scene.offset();
            held[1] +=
                Math.abs(column.apply("after")[row] - level)
                        <= 1.96 * column.apply("error_after")[row]
                    ? 1
                    : 0;
            held[2]++;
          }
        }
      }
    }
    return new Coverage((double) held[0] / held[2], (double) held[1] / held[2], held[2]);
  }

  private static Table table(double[] samples, LossType loss, boolean drifts) {
    TraceModel model = new TraceModel();
    model.drifts = drifts;
    Traces traces =
        Traces.timed(
            List.of(new Trace("t", samples)),
            IntStream.rangeClosed(1, samples.length).toArray(),
            0,
            "frame",
            1);
    SolveResult result =
        TraceFitting.solve(
            traces.samples(0),
            model,
            Settings.forTraces().withLoss(loss).withResidual(true),
            Monitor.NONE);
    TraceFit fit =
        new TraceFit(
            Images.copy(result.image),
            drifts ? result.baselines.get(0) : null,
            Images.copy(result.residual));
    return new StepTables(traces, List.of(fit), true, loss.family()).steps("steps");
  }
}
