package plateau.io;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.io.table.Columns;
import plateau.io.table.Table;

/** Crosses between ImageJ's tables and Plateau's. */
public final class ResultsTables {
  /** The significant digits that every cell keeps, and the fewest decimals. */
  private static final int DIGITS = 6;

  /** ImageJ shows no more decimals; negated, it asks for scientific notation. */
  private static final int MOST_DECIMALS = 9;

  private ResultsTables() {}

  public static Columns columns(ResultsTable table) {
    List<String> names =
        Arrays.stream(table.getHeadings())
            .filter(name -> table.getColumnIndex(name) != ResultsTable.COLUMN_NOT_FOUND)
            .collect(Collectors.toList());
    Checks.require(
        table.size() > 0 && !names.isEmpty(),
        "The table is empty; measure something first, or give a file.");
    return new Columns() {
      @Override
      public List<String> names() {
        return names;
      }

      @Override
      public boolean isNumeric(int column) {
        return Arrays.stream(read(column)[0]).anyMatch(Double::isFinite);
      }

      @Override
      public List<String> text(int column, int most) {
        return IntStream.range(0, Math.min(most, table.size()))
            .mapToObj(row -> table.getStringValue(names.get(column), row))
            .collect(Collectors.toList());
      }

      @Override
      public double[][] read(int... columns) {
        return Arrays.stream(columns)
            .mapToObj(c -> table.getColumnAsDoubles(table.getColumnIndex(names.get(c))))
            .toArray(double[][]::new);
      }
    };
  }

  public static ResultsTable toImageJ(Table table) {
    ResultsTable out = new ResultsTable(table.rows);

    for (int c = 0; c < table.names().size(); c++) {
      String name = table.names().get(c);
      Optional<IntFunction<String>> text = table.text(c);
      for (int row = 0; text.isPresent() && row < table.rows; row++) {
        out.setValue(name, row, text.get().apply(row));
      }
      if (!text.isPresent()) {
        out.setValues(name, table.column(c));
      }
    }
    keepDigits(out);
    return out;
  }

  /** Gives each column the decimals that its values need: ImageJ copies and saves what it shows. */
  public static void keepDigits(ResultsTable table) {
    table.setPrecision(DIGITS);
    for (int c = 0; c <= table.getLastColumn(); c++) {
      double[] values = table.getColumnAsDoubles(c);
      IntPredicate enough =
          places -> Arrays.stream(values).allMatch(value -> survives(value, places));
      IntStream tried = IntStream.rangeClosed(DIGITS, MOST_DECIMALS);
      int decimals = tried.filter(enough).findFirst().orElse(-MOST_DECIMALS);
      table.setDecimalPlaces(c, decimals == DIGITS ? ResultsTable.AUTO_FORMAT : decimals);
    }
  }

  /** From 1e12 on, ImageJ falls back on four digits whatever the decimals. */
  private static boolean survives(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    double lost = Math.abs(Math.rint(value * scale) / scale - value);
    return !Double.isFinite(value)
        || (Math.abs(value) < 1e12 - 1 && lost <= 5 * Math.pow(10, -DIGITS) * Math.abs(value));
  }
}
