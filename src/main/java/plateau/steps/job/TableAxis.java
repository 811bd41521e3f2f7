package plateau.steps.job;

import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.io.table.Columns;
import plateau.io.table.Stamps;
import plateau.monitor.WarningCode;
import plateau.run.Run;

/**
 * The times or places of a table's samples: a leading column that rises, or clock and date stamps.
 */
final class TableAxis {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(t|(elapsed.?|date.?)?time.?(stamp)?|date|datum|zeit|temps|sec(ond)?s?)"
              + "(\\s*[(\\[/].*|[_ .]?(in.)?([mun\u00B5]?s(ec)?|seconds|min|h|days))?");

  /** So many rows tell whether a column holds stamps. */
  private static final int SAMPLE = 20;

  String name = "sample";

  /** Empty if there is no axis. */
  double[] values = {};

  /** As they are written; empty if there are none. */
  List<String> stamps = Collections.emptyList();

  /** The last column that is an axis or was meant as one, and so is no trace. */
  int lastColumn = -1;

  private final Columns source;
  private final Run run;

  /** A column that was asked for as a trace is no axis. */
  TableAxis(Columns source, Run run, IntPredicate isFitted) {
    this.source = source;
    this.run = run;
    int[] numeric = source.numeric();
    // ImageJ's exports put a row number before the axis.
    for (int k = 0; k < Math.min(2, numeric.length - 1); k++) {
      if (isFitted.test(numeric[k]) || !takeNumbers(numeric[k])) {
        break;
      }
    }
    takeStamps();
  }

  static boolean rises(double[] values) {
    return values.length > 1
        && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  static boolean countsUp(double[] values) {
    return IntStream.range(0, values.length).allMatch(i -> values[i] == Math.rint(values[0]) + i);
  }

  private boolean takeNumbers(int column) {
    String called = source.names().get(column);
    try {
      double[] times = source.read(column)[0];
      // A trace may be called T too, but it falls about as often as it rises.
      long falls = IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
      boolean isTime =
          countsUp(values) && TIME.matcher(called).matches() && 4 * falls <= times.length;
      boolean taken = take(called, times, isTime);
      lastColumn = taken || isTime ? column : lastColumn;
      return taken;
    } catch (IllegalArgumentException notAllNumbers) {
      run.warn(WarningCode.NOT_THE_AXIS, called, String.valueOf(notAllNumbers.getMessage()));
      return false;
    }
  }

  /** What is known to be time may stand still, as a coarse clock does. */
  private boolean take(String called, double[] times, boolean isTime) {
    int[] known = Vectors.indices(times.length, i -> !Double.isNaN(times[i]));
    IntToDoubleFunction rise = k -> k == 0 ? 1 : times[known[k]] - times[known[k - 1]];
    int[] stalls =
        Vectors.indices(
            known.length,
            k -> rise.applyAsDouble(k) < 0 || (!isTime && rise.applyAsDouble(k) == 0));
    if (stalls.length > 0) {
      if (isTime || (known.length > SAMPLE && SAMPLE * stalls.length < known.length)) {
        run.warn(
            WarningCode.NOT_THE_AXIS,
            called,
            "It does not rise at sample "
                + (known[stalls[0]] + 1)
                + "; sort or mend it, or give interval.");
      }
      return false;
    }
    if (known.length < 2
        || times[known[0]] == times[known[known.length - 1]]
        || (!isTime && 2 * known.length <= times.length)) {
      return false;
    }
    if (known.length < times.length) {
      run.warn(WarningCode.MISSING_TIMES, called, times.length - known.length);
      interpolate(times, known);
    }
    name = called;
    values = times;
    return true;
  }

  private static void interpolate(double[] times, int[] known) {
    for (int i = 0, k = 1; i < times.length; i++) {
      k += k + 1 < known.length && i > known[k] ? 1 : 0;
      if (Double.isNaN(times[i])) {
        double slope = (times[known[k]] - times[known[k - 1]]) / (known[k] - known[k - 1]);
        times[i] = times[known[k - 1]] + slope * (i - known[k - 1]);
      }
    }
  }

  private boolean holdsStamps(int column) {
    if (column >= source.names().size() || source.isNumeric(column)) {
      return false;
    }
    List<String> cells = source.text(column, SAMPLE);
    return TIME.matcher(source.names().get(column)).matches()
        || 2 * cells.stream().filter(Stamps::isStamp).count() > cells.size();
  }

  /** Stamps give the times too, unless numbers do that are more than a count of the rows. */
  private void takeStamps() {
    int column =
        IntStream.range(0, source.names().size()).filter(this::holdsStamps).findFirst().orElse(-1);
    if (column < 0) {
      return;
    }
    stamps = source.text(column, Integer.MAX_VALUE);
    // The date and the clock may have a column each.
    if (holdsStamps(column + 1)
        && stamps.get(0).contains(":") != source.text(column + 1, 1).get(0).contains(":")) {
      List<String> next = source.text(column + 1, Integer.MAX_VALUE);
      boolean clockFirst = stamps.get(0).contains(":");
      List<String> dates = clockFirst ? next : stamps;
      List<String> clocks = clockFirst ? stamps : next;
      stamps =
          IntStream.range(0, next.size())
              .mapToObj(i -> dates.get(i) + " " + clocks.get(i))
              .collect(Collectors.toList());
    }
    if (countsUp(values)) {
      takeSeconds(source.names().get(column));
    }
  }

  private void takeSeconds(String called) {
    Stamps read = Stamps.of(stamps);
    if (2 * MissingSamples.count(read.seconds) > stamps.size()) {
      run.warn(
          WarningCode.NOT_THE_AXIS,
          called,
          "Its cells are no dates or clock times of a known form; write 2024-02-03 09:55:00, or"
              + " give interval.");
    } else if (take(called, read.seconds, true)) {
      name = "time";
      if (!read.doubt.isEmpty()) {
        run.warn(WarningCode.STAMPS_READ_AS, called, read.doubt);
      }
    }
  }
}
