package plateau.io.table;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;

/** Finds the delimiter, the header and the data in a text file, and reads its columns. */
public final class TableReader implements Columns {
  /** The lines that decide the layout: enough to outvote any preamble, and quick on a huge file. */
  private static final int SAMPLE = 400;

  private final String source;
  private final Lines lines;
  private final Delimiter delimiter;
  private final boolean[] numeric;
  private final int[] rows;
  private final List<String> names;
  private final Set<String> doubts = new LinkedHashSet<>();

  /** The source names the file in messages. If one column is expected, a lone comma is decimal. */
  TableReader(String source, Lines lines, boolean oneExpected) {
    this.source = source;
    this.lines = lines;
    int[] filled =
        Vectors.indices(lines.count(), i -> !isBlank(lines.get(i)) && !isComment(lines.get(i)));
    List<String> sample = new ArrayList<>();
    for (long k = 0, count = Math.min(SAMPLE, filled.length); k < count; k++) {
      sample.add(lines.get(filled[(int) (k * filled.length / count)]));
    }
    Delimiter guess = Delimiter.of(sample);
    delimiter =
        guess == Delimiter.COMMA && hasDecimalCommas(filled, oneExpected) ? Delimiter.NONE : guess;
    TableLayout shape = new TableLayout(lines, filled, delimiter, sample);
    numeric = shape.numeric;
    rows = Arrays.copyOf(shape.rows, shape.beforeTotals());
    if (rows.length < shape.rows.length) {
      doubts.add(
          at(shape.rows[rows.length]) + " sums up the table, and was left out with any after it.");
    }
    names = shape.names;
    Checks.require(
        rows.length > 0,
        "The %s holds no numbers; give one column for each quantity and one row for each sample.",
        source);
  }

  /** The key names the file in messages. */
  public static TableReader open(String key, File file) {
    return new TableReader(key + " file " + file, Lines.of(key, file), false);
  }

  /** The numbers of a file that holds one column or one row of them, with none missing. */
  public static double[] list(String key, File file) {
    return new TableReader(key + " file " + file, Lines.of(key, file), true).list();
  }

  /** The lines of a file that are neither blank nor comments, trimmed. */
  public static List<String> lines(String key, File file) {
    Lines all = Lines.of(key, file);
    return IntStream.range(0, all.count())
        .mapToObj(all::get)
        .map(String::trim)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .collect(Collectors.toList());
  }

  double[] list() {
    int[] columns = numeric();
    double[][] values = read(columns);
    // A column that numbers the rows, as ImageJ, R and pandas write, is no part of the list.
    boolean numbered = columns.length == 2 && rows.length > 1 && countsUp(values[0]);
    Checks.require(
        columns.length == 1 || rows.length == 1 || numbered,
        at(rows[0]) + " holds " + columns.length + " numbers; write one a line.");
    double[] list =
        rows.length == 1 ? Vectors.of(values.length, c -> values[c][0]) : values[values.length - 1];
    for (int i = 0; i < list.length; i++) {
      if (Double.isNaN(list[i])) {
        throw new IllegalArgumentException(
            at(rows[rows.length == 1 ? 0 : i]) + " lacks its number; fill it in.");
      }
    }
    return list;
  }

  private static boolean countsUp(double[] values) {
    return (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }

  static boolean isBlank(String line) {
    return line.chars().allMatch(c -> c <= ' ' || c == ',' || c == ';');
  }

  static boolean isComment(String line) {
    String text = line.trim();
    return text.startsWith("%")
        || text.startsWith("//")
        || text.startsWith("```")
        || (text.startsWith("#") && !Cells.startsWithHashedValue(text));
  }

  /** Whether lines like 1,5 are one number: the header tells, or a first that counts the rows. */
  private boolean hasDecimalCommas(int[] filled, boolean oneExpected) {
    IntPredicate isData =
        i -> Delimiter.COMMA.split(lines.get(i)).stream().noneMatch(Cells::isWord);
    IntPredicate isOneNumber =
        i -> Cells.isValue(lines.get(i).trim()) && !lines.get(i).trim().endsWith(",");
    // An ordinary comma file is ruled out at its first row.
    int[] all = Arrays.stream(filled).filter(isData).toArray();
    int[] data = Arrays.stream(all).allMatch(isOneNumber) ? all : new int[0];
    if (data.length == 0) {
      return false;
    }
    if (Arrays.stream(data)
        .anyMatch(i -> lines.get(i).indexOf(',') < 0 || lines.get(i).matches(".*,0\\d.*"))) {
      return true;
    }
    OptionalInt header = IntStream.range(0, data[0]).filter(i -> !isBlank(lines.get(i))).max();
    if (header.isPresent()
        && (!isComment(lines.get(header.getAsInt()))
            || lines.get(header.getAsInt()).contains(","))) {
      return Delimiter.COMMA.split(lines.get(header.getAsInt())).size() != 2;
    }
    IntToDoubleFunction first =
        i -> Cells.number(Delimiter.COMMA.split(lines.get(i)).get(0)).orElse(-1);
    boolean numbered = countsUp(Arrays.stream(data).mapToDouble(first).toArray());
    Checks.require(
        oneExpected || numbered,
        "%s reads %s, which may be one number or two; add a header line.",
        at(data[0]),
        Cells.excerpt(lines.get(data[0])));
    return oneExpected;
  }

  private String at(int line) {
    return "Line " + lines.number(line) + " of the " + source;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean isNumeric(int column) {
    return numeric[column];
  }

  @Override
  public Optional<String> nearlyNumber(int column) {
    for (int row = 0; row < Math.min(SAMPLE, rows.length) && !numeric[column]; row++) {
      List<String> cells = delimiter.split(lines.get(rows[row]));
      if (column < cells.size() && Cells.isNearlyNumber(cells.get(column))) {
        return Optional.of(misspelt(cells.get(column), rows[row]));
      }
    }
    return Optional.empty();
  }

  @Override
  public List<String> text(int column, int most) {
    return Arrays.stream(rows)
        .limit(most)
        .mapToObj(row -> delimiter.split(lines.get(row)))
        .map(cells -> column < cells.size() ? cells.get(column) : "")
        .collect(Collectors.toList());
  }

  @Override
  public double[][] read(int... columns) {
    double[][] values = new double[columns.length][rows.length];
    char[] marks = new char[columns.length];
    ThousandsSeparator[] groups = new ThousandsSeparator[columns.length];
    Arrays.setAll(groups, c -> new ThousandsSeparator());
    for (int row = 0; row < rows.length; row++) {
      List<String> cells = delimiter.split(lines.get(rows[row]));
      // Between spaces, nothing shows which cell of a short line is missing.
      boolean fits =
          cells.size() == numeric.length
              || (delimiter != Delimiter.SPACES
                  && cells.stream().skip(numeric.length).allMatch(String::isEmpty));
      if (!fits) {
        throw Checks.refusal(
            "%s has %s cells where the others have %s; mend it.",
            at(rows[row]), cells.size(), numeric.length);
      }
      for (int k = 0; k < columns.length; k++) {
        String cell = columns[k] < cells.size() ? cells.get(columns[k]) : "";
        values[k][row] = value(cell, rows[row]);
        marks[k] = mark(cell, marks[k], rows[row]);
        groups[k].add(cell, values[k][row], row);
      }
    }
    for (int k = 0; k < columns.length; k++) {
      checkThousands(groups[k], marks[k]);
    }
    return values;
  }

  /** A point is a decimal mark unless semicolons part the cells, and a comma is one if they do. */
  private void checkThousands(ThousandsSeparator column, char mark) {
    if (column.arePossible() && (mark == '.') == (delimiter == Delimiter.SEMICOLON)) {
      String cause = at(rows[column.firstRow]) + " holds " + Cells.excerpt(column.firstCell);
      Checks.require(
          !column.areLikely(),
          "%s, whose mark seems to part thousands; save the table with no thousands separator.",
          cause);
      if (delimiter == Delimiter.COMMA) {
        doubts.add(cause + ", whose comma was read as a decimal mark and not as one of thousands.");
      }
    }
  }

  private double value(String cell, int line) {
    OptionalDouble number = Cells.number(cell);
    if (!number.isPresent() && !Cells.isMissing(cell)) {
      throw new IllegalArgumentException(misspelt(cell, line));
    }
    return number.orElse(Double.NaN);
  }

  private String misspelt(String cell, int line) {
    return at(line)
        + " holds "
        + Cells.excerpt(cell)
        + " in place of a number; write a finite one with no thousands separator, or NA.";
  }

  /** The decimal mark of a column, which must not change: the other mark would part thousands. */
  private char mark(String cell, char before, int line) {
    char mark = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : before;
    if (before != 0 && mark != before) {
      throw Checks.refusal(
          "%s holds %s after numbers with the other decimal mark; use one mark, and no thousands"
              + " separator.",
          at(line), Cells.excerpt(cell));
    }
    return mark;
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>(doubts);
    for (int row = 1; numeric.length == 1 && row < rows.length; row++) {
      if (rows[row] > rows[row - 1] + 1 && isBlank(lines.get(rows[row] - 1))) {
        String remedy = "write NA for a missing sample.";
        all.add(
            at(rows[row] - 1) + " is empty and was skipped, like any other such line; " + remedy);
        break;
      }
    }
    return all;
  }
}
