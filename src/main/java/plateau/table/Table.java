package plateau.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Named columns of numbers, all of one length, in which NaN is a missing value. */
public final class Table {
  private final String title;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  public Table(String title) {
    this.title = title;
  }

  /** Adds a column, and keeps the array. A name that is taken gets a number. */
  public Table add(String name, double[] values) {
    String free = name;
    for (int copy = 2; names.contains(free); copy++) {
      free = name + "_" + copy;
    }
    names.add(free);
    columns.add(values);
    return this;
  }

  public String title() {
    return title;
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public double[] column(int index) {
    return columns.get(index);
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).length;
  }

  /** UTF-8, with the header on the first line and numbers at full precision. */
  public void write(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(names.stream().map(Table::quote).collect(Collectors.joining(",", "", "\n")));
    for (int row = 0; row < rows(); row++) {
      for (int c = 0; c < columns.size(); c++) {
        text.write(Numbers.format(columns.get(c)[row]));
        text.write(c + 1 < columns.size() ? ',' : '\n');
      }
    }
    text.flush();
  }

  /** A spreadsheet would run a name that starts like a formula; an apostrophe keeps it text. */
  private static String quote(String name) {
    String text = name.matches("(?s)\\s*[-=+@].*") ? "'" + name : name;
    return text.matches("(?s).*[,;\"\\r\\n\\t].*|[ #].*|.* ")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
