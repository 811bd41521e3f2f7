package plateau.steps.job;

import ij.measure.ResultsTable;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.imagej.PlotData;
import plateau.io.ResultsTables;
import plateau.io.table.Columns;
import plateau.io.table.Numbers;
import plateau.io.table.Stamps;
import plateau.io.table.TableReader;
import plateau.measure.Trace;
import plateau.measure.Traces;
import plateau.monitor.WarningCode;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.run.Run;

/** The columns, or rows, of a table that are to be fitted, with its axis if it has one. */
final class TableTraces {
  private final Columns source;
  private final Run run;
  private final int[] numeric;
  private final List<Trace> traces = new ArrayList<>();
  private String axisName = "sample";
  private double[] axis = {};
  private List<String> stamps = Collections.emptyList();

  private TableTraces(Columns source, Run run) {
    this.run = run;
    this.source = source;
    numeric = source.numeric();
    Checks.require(numeric.length > 0, "The table has no column of numbers; give one.");
  }

  static Traces read(Run run) {
    OptionValues values = run.values();
    Object given = values.given(TraceKeys.INPUT);
    Optional<ResultsTable> open =
        given instanceof ResultsTable
            ? Optional.of((ResultsTable) given)
            : values.window().flatMap(PlotData::table);
    Columns source =
        open.map(ResultsTables::columns)
            .orElseGet(
                () -> TableReader.open(Option.INPUT, new File(values.text(TraceKeys.INPUT))));
    TableTraces table = new TableTraces(source, run);
    if (values.get(TraceKeys.TRACES) == TraceKeys.Lie.ROWS) {
      table.takeRows();
    } else {
      table.takeColumns(values.text(TraceKeys.COLUMN));
    }
    source.warnings().forEach(doubt -> run.warn(WarningCode.READER, doubt));
    if (table.traces.size() == 1) {
      run.used(TraceKeys.COLUMN, table.traces.get(0).name);
    }
    return table.chosen(values);
  }

  private Traces chosen(OptionValues values) {
    int[] kept = TraceKeys.list(values, TraceKeys.FRAMES, traces.get(0).samples.length);
    UnaryOperator<double[]> part =
        all -> all.length == kept.length ? all : Vectors.of(kept.length, k -> all[kept[k]]);
    List<Trace> parts =
        traces.stream()
            .map(trace -> new Trace(trace.name, part.apply(trace.samples)))
            .collect(Collectors.toList());
    int[] frames = Arrays.stream(kept).map(i -> i + 1).toArray();
    OptionalDouble interval = TraceKeys.interval(values);
    Traces timed =
        axis.length == 0 || interval.isPresent()
            ? Traces.timed(parts, frames, interval.orElse(0), "sample", parts.size())
            : new Traces(parts, axisName, part.apply(axis), frames, parts.size());
    return timed.stamped(stamps);
  }

  private void takeRows() {
    IntPredicate numbered = c -> Numbers.parse(source.names().get(c)).isPresent();
    int[] counted = Arrays.stream(numeric).filter(numbered).toArray();
    double[][] columns = source.read(2 * counted.length > numeric.length ? counted : numeric);
    double[] heads =
        Vectors.of(counted.length, k -> Numbers.parse(source.names().get(counted[k])).orElse(0));
    if (heads.length == columns.length && TableAxis.rises(heads) && !TableAxis.countsUp(heads)) {
      axis = heads;
      axisName = "time";
    }
    for (int row = 0; row < columns[0].length; row++) {
      int at = row;
      traces.add(new Trace("row" + (row + 1), Vectors.of(columns.length, c -> columns[c][at])));
    }
  }

  /** The choice is one or more names, or else last or all. */
  private void takeColumns(String choice) {
    boolean all = choice.trim().equalsIgnoreCase("all") && !source.names().contains(choice);
    int[] chosen = all ? numeric : named(choice);
    TableAxis found =
        new TableAxis(
            source, run, column -> !all && Arrays.stream(chosen).anyMatch(c -> c == column));
    axis = found.values;
    axisName = found.name;
    stamps = found.stamps;
    int[] kept = Arrays.stream(chosen).filter(c -> !all || c > found.lastColumn).toArray();
    double[][] columns = source.read(kept);
    for (int k = 0; k < kept.length; k++) {
      traces.add(new Trace(source.names().get(kept[k]), columns[k]));
    }
    if (all || choice.equals(TraceKeys.COLUMN.preset())) {
      notePassedOver(kept[0]);
    }
    if (choice.equals(TraceKeys.COLUMN.preset())) {
      noteRising(columns[0]);
    }
  }

  private void noteRising(double[] fitted) {
    if (numeric.length > 1 && axis.length == 0 && TableAxis.rises(fitted)) {
      run.warn(WarningCode.RISING_COLUMN, traces.get(0).name);
    }
  }

  /** Numbers in an unknown spelling make a column of text, and another is fitted in its place. */
  private void notePassedOver(int firstFitted) {
    for (int c = firstFitted + 1; c < source.names().size(); c++) {
      String name = source.names().get(c);
      boolean stamped = Stamps.isStamp(source.text(c, 1).get(0));
      source
          .nearlyNumber(c)
          .filter(cause -> !stamped)
          .ifPresent(cause -> run.warn(WarningCode.COLUMN_NOT_FITTED, name, cause));
    }
  }

  private int[] named(String choice) {
    if (choice.trim().equalsIgnoreCase("last") && !source.names().contains(choice)) {
      return new int[] {numeric[numeric.length - 1]};
    }
    boolean one =
        source.names().stream()
            .anyMatch(name -> name.contains(",") && name.equalsIgnoreCase(choice.trim()));
    String[] names = one ? new String[] {choice} : choice.split(",", -1);
    return Arrays.stream(names).mapToInt(source::find).distinct().toArray();
  }
}
