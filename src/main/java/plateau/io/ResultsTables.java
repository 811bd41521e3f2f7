package plateau.io;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import plateau.array.Checks;
import plateau.io.table.Columns;
import plateau.io.table.Table;

/** Crosses between ImageJ's tables and Plateau's. */
public final class ResultsTables {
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
      public double[][] read(int... columns) {
        return Arrays.stream(columns)
            .mapToObj(c -> table.getColumnAsDoubles(table.getColumnIndex(names.get(c))))
            .toArray(double[][]::new);
      }
    };
  }

  public static ResultsTable toImageJ(Table table) {
    ResultsTable out = new ResultsTable(table.rows());
    out.setPrecision(6);
    for (int c = 0; c < table.names().size(); c++) {
      String name = table.names().get(c);
      Optional<IntFunction<String>> text = table.text(c);
      for (int row = 0; text.isPresent() && row < table.rows(); row++) {
        out.setValue(name, row, text.get().apply(row));
      }
      if (!text.isPresent()) {
        out.setValues(name, table.column(c));
      }
    }
    return out;
  }
}
