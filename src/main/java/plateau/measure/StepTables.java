package plateau.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import plateau.function.LossFamily;
import plateau.io.table.Table;

/** The tables of fitted traces: one of steps, and one of traces. */
public final class StepTables {
  private final Traces traces;
  private final List<FittedSteps> fitted = new ArrayList<>();

  /** If {@code joins}, a frame that straddles a step does not make it two. */
  public StepTables(Traces traces, List<TraceFit> fits, boolean joins, LossFamily loss) {
    this.traces = traces;
    for (int k = 0; k < fits.size(); k++) {
      fitted.add(new FittedSteps(traces.all.get(k), fits.get(k), joins, loss));
    }
  }

  /** A figure of one step. */
  private interface Figure {
    double of(FittedSteps steps, int step);
  }

  private double[] each(Figure figure) {
    return fitted.stream()
        .flatMapToDouble(
            steps -> IntStream.range(0, steps.count()).mapToDouble(k -> figure.of(steps, k)))
        .toArray();
  }

  public double[] sizes() {
    return each(FittedSteps::size);
  }

  public double[] counts() {
    return fitted.stream().mapToDouble(FittedSteps::count).toArray();
  }

  /** The last sample lasts as long as the one before it. */
  private double dwell(FittedSteps steps, int level) {
    double[] axis = traces.axis;
    int end = steps.cuts[level + 1];
    // In decimals, since rounding in a difference of times is no part of it.
    IntFunction<BigDecimal> time = i -> BigDecimal.valueOf(axis[i]);
    BigDecimal until =
        end < axis.length
            ? time.apply(end)
            : time.apply(end - 1).add(time.apply(end - 1)).subtract(time.apply(end - 2));
    return until.subtract(time.apply(steps.cuts[level]), new MathContext(12)).doubleValue();
  }

  public Table steps(String title) {
    List<String> names = new ArrayList<>();
    fitted.forEach(steps -> names.addAll(Collections.nCopies(steps.count(), steps.trace.name)));
    Table table =
        new Table(title, names.size())
            .addText("trace", names::get)
            .add("step", each((steps, k) -> k + 1))
            .add("frame", each((steps, k) -> traces.frames[steps.cuts[k + 1]]))
            .add("time", each((steps, k) -> traces.axis[steps.cuts[k + 1]]))
            .add("before", each((steps, k) -> steps.levels[k]))
            .add("after", each((steps, k) -> steps.levels[k + 1]))
            .add("size", sizes())
            .add("error", each(FittedSteps::error))
            .add("dwell_before", each(this::dwell))
            .add("dwell_after", each((steps, k) -> dwell(steps, k + 1)))
            .add("censored_before", each((steps, k) -> k == 0 ? 1 : 0))
            .add("censored_after", each((steps, k) -> k + 1 == steps.count() ? 1 : 0))
            .add("straddled", each((steps, k) -> steps.straddled.get(k) ? 1 : 0))
            .add("error_before", each(FittedSteps::levelError))
            .add("error_after", each((steps, k) -> steps.levelError(k + 1)));
    double[] firsts = each((steps, k) -> steps.cuts[k + 1]);
    return traces.addStamps(table, row -> (int) firsts[row]);
  }

  /** The function gives each trace's lambda. */
  public Table totals(String title, IntToDoubleFunction lambdas) {
    Function<ToDoubleFunction<FittedSteps>, double[]> each =
        figure -> fitted.stream().mapToDouble(figure).toArray();
    return new Table(title, fitted.size())
        .addText("trace", k -> fitted.get(k).trace.name)
        .add("steps", counts())
        .add("down", each.apply(steps -> steps.falls().length))
        .add("up", each.apply(steps -> steps.count() - steps.falls().length))
        .add("start", each.apply(steps -> steps.levels[0]))
        .add("end", each.apply(steps -> steps.levels[steps.count()]))
        .add("single_step", each.apply(FittedSteps::singleStep))
        .add("start_in_steps", each.apply(FittedSteps::startInSteps))
        .add("bleached", each.apply(FittedSteps::bleached))
        .add("noise", each.apply(steps -> steps.noise))
        .add("lambda", lambdas)
        .add("missing", each.apply(steps -> steps.missing));
  }
}
