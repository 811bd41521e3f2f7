package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.table.Columns;
import plateau.table.Table;

/** The columns of a table that are to be fitted, with its axis if it has one. */
final class Traces {
  private final List<String> names = new ArrayList<>();
  private final double[][] columns;
  private final String axisName;
  private final double[] axis;

  /** The choice is a column's name, or else last or all. */
  Traces(Columns source, String choice) {
    int[] numeric = source.numeric();
    Checks.require(numeric.length > 0, "The table has no column of numbers; give one.");
    boolean all = choice.trim().equalsIgnoreCase("all");
    boolean word =
        (all || choice.trim().equalsIgnoreCase("last")) && !source.names().contains(choice);
    int[] chosen =
        !word
            ? new int[] {source.find(choice)}
            : all ? numeric : new int[] {numeric[numeric.length - 1]};
    // ImageJ's exports put a row number before the axis.
    double[] times = new double[0];
    int last = -1;
    for (int k = 0;
        k < Math.min(2, numeric.length - 1) && (chosen.length > 1 || chosen[0] != numeric[k]);
        k++) {
      double[] candidate = risingOrEmpty(source, numeric[k]);
      if (candidate.length == 0) {
        break;
      }
      times = candidate;
      last = numeric[k];
    }
    int lastAxis = last;
    chosen = chosen.length > 1 ? Arrays.stream(chosen).filter(c -> c > lastAxis).toArray() : chosen;
    columns = source.read(chosen);
    Arrays.stream(chosen).forEach(c -> names.add(source.names().get(c)));
    axisName = last < 0 ? "sample" : source.names().get(last);
    axis =
        last < 0 ? IntStream.rangeClosed(1, columns[0].length).asDoubleStream().toArray() : times;
  }

  private static double[] risingOrEmpty(Columns source, int column) {
    try {
      double[] values = source.read(column)[0];
      return values.length > 1
              && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])
          ? values
          : new double[0];
    } catch (IllegalArgumentException notAllNumbers) {
      return new double[0];
    }
  }

  List<String> names() {
    return names;
  }

  /** One trace a row. */
  RandomAccessibleInterval<DoubleType> samples() {
    return Images.wrap(
        Vectors.join(columns.length, c -> columns[c]), new Grid(axis.length, columns.length));
  }

  /**
   * The axis, and each trace beside its fit. The fits keep their names, whatever the traces are
   * called.
   */
  Table withFits(String title, double[] fits) {
    List<String> fitNames =
        names.stream()
            .map(name -> names.size() == 1 ? "fit" : "fit_" + name)
            .collect(Collectors.toList());
    UnaryOperator<String> free = name -> fitNames.contains(name) ? name + "_data" : name;
    Table table = new Table(title).add(free.apply(axisName), axis);
    for (int c = 0; c < columns.length; c++) {
      table
          .add(free.apply(names.get(c)), columns[c])
          .add(fitNames.get(c), Vectors.channel(fits, c, axis.length));
    }
    return table;
  }
}
