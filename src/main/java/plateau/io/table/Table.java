package plateau.io.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import plateau.array.Vectors;

/** Named columns of numbers or of text, all of one length. NaN is a missing number. */
public final class Table {
  public final String title;
  public final int rows;
  private final List<String> names = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private final List<double[]> columns = new ArrayList<>();
  private final Map<Integer, IntFunction<String>> texts = new HashMap<>();

  public Table(String title, int rows) {
    this.title = title;
    this.rows = rows;
  }

  /** Adds a column, and keeps the array. A name that is taken gets a number. */
  public Table add(String name, double[] values) {
    String free = name;
    for (int copy = 2; !taken.add(free); copy++) {
      free = name + "_" + copy;
    }
    names.add(free);
    columns.add(values);
    return this;
  }

  public Table add(String name, IntToDoubleFunction ofRow) {
    return add(name, Vectors.of(rows, ofRow));
  }

  public Table addText(String name, IntFunction<String> ofRow) {
    texts.put(columns.size(), ofRow);
    return add(name, new double[0]);
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Empty for a column of text. */
  public double[] column(int index) {
    return columns.get(index);
  }

  /** The text of each row, unless the column holds numbers. */
  public Optional<IntFunction<String>> text(int index) {
    return Optional.ofNullable(texts.get(index));
  }

  /** UTF-8, with the header on the first line and numbers at full precision. */
  public void write(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(names.stream().map(Table::quote).collect(Collectors.joining(",", "", "\n")));
    for (int row = 0; row < rows; row++) {
      for (int c = 0; c < columns.size(); c++) {
        double[] numbers = columns.get(c);
        text.write(
            numbers.length > 0
                ? Numbers.format(numbers[row])
                : quote(Objects.requireNonNull(texts.get(c)).apply(row)));
        text.write(c + 1 < columns.size() ? ',' : '\n');
      }
    }
    text.flush();
  }

  /** A spreadsheet would run a text that starts like a formula; an apostrophe keeps it text. */
  private static String quote(String name) {
    String text = name.matches("(?s)\\s*[-=+@].*") ? "'" + name : name;
    return text.matches("(?s).*[,;\"\\r\\n\\t].*|[ #%/].*|.* ")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
