package plateau.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.array.Vectors;

/** Which columns of a text table hold numbers, which lines are data, and the columns' names. */
final class TableLayout {
  private static final Pattern UNIT =
      Pattern.compile(
          "|[(\\[].*[)\\]]|[munpkM\u00B5\u03BC]?(s|m|A|V|N|Hz)|a\\.?u\\.?|deg|px|%|counts|min|sec");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand )?total|sum(me)?|mean|average|median|sd|std ?dev|min|max):?");

  /** In a single column, this tells a spoilt first number from a header below a title. */
  private static final Pattern DECIMAL =
      Pattern.compile("(?<![(\\[\\w.])\\p{Nd}+[.,\\uFF0E]\\p{Nd}+\\W*$");

  /** More rows than this at the end are data. */
  private static final int MOST_TOTALS = 8;

  final boolean[] numeric;
  final int[] rows;
  final List<String> names;

  private final Lines lines;
  private final Delimiter delimiter;

  /** {@code filled} lists the lines that are neither blank nor comments; it is sampled. */
  TableLayout(Lines lines, int[] filled, Delimiter delimiter, List<String> sample) {
    this.lines = lines;
    this.delimiter = delimiter;
    List<List<String>> data =
        sample.stream()
            .map(delimiter::split)
            .filter(row -> row.stream().anyMatch(Cells::isValue))
            .collect(Collectors.toList());
    int[] widths = data.stream().mapToInt(List::size).sorted().toArray();
    numeric = new boolean[widths.length == 0 ? 0 : widths[widths.length / 2]];
    for (int c = 0; c < numeric.length; c++) {
      int column = c;
      Stream<List<String>> reaching = data.stream().filter(row -> row.size() > column);
      List<String> cells = reaching.map(row -> row.get(column)).collect(Collectors.toList());
      long values = cells.stream().filter(Cells::isValue).count();
      numeric[c] = values > 0 && values >= cells.stream().filter(Cells::isWord).count();
    }
    int first = 0;
    while (first < filled.length && !isData(filled, first)) {
      first++;
    }
    // A line with a misspelt number belongs to the data, where it is refused, if a true header
    // stands above it.
    while (first >= 2
        && isSpoilt(filled[first - 1])
        && IntStream.range(0, first - 1).anyMatch(k -> isHeader(cells(filled[k])))) {
      first--;
    }
    rows = Arrays.copyOfRange(filled, first, filled.length);
    names = rows.length == 0 ? Collections.emptyList() : names(header(rows[0]));
  }

  /** How many of the rows come before those that a spreadsheet or ImageJ adds to sum them up. */
  int beforeTotals() {
    IntPredicate isTotal =
        row -> cells(rows[row]).stream().anyMatch(cell -> TOTAL.matcher(cell).matches());
    int count = rows.length;
    while (count > 1 && rows.length - count <= MOST_TOTALS && isTotal.test(count - 1)) {
      count--;
    }
    return count == 0 || isTotal.test(count - 1) ? rows.length : count;
  }

  private List<String> cells(int line) {
    return delimiter.split(lines.get(line));
  }

  private boolean isData(int[] filled, int index) {
    List<String> cells = cells(filled[index]);
    int[] columns = Vectors.indices(Math.min(cells.size(), numeric.length), c -> numeric[c]);
    // A header of numbers, as pandas writes, leaves the corner above its index empty.
    IntStream below = Arrays.stream(filled).skip(1).limit(20);
    boolean open = index == 0 && filled.length > 1 && cells.size() > 1 && cells.get(0).isEmpty();
    boolean corner = open && below.noneMatch(line -> cells(line).get(0).isEmpty());
    boolean lone = cells.size() == 1 && numeric.length > 1;
    boolean words = Arrays.stream(columns).anyMatch(c -> Cells.isWord(cells.get(c)));
    boolean values = Arrays.stream(columns).anyMatch(c -> Cells.isValue(cells.get(c)));
    return !corner && !lone && !words && (values || isGap(filled, index));
  }

  /** A first row may have every number missing, if a header stands above it and none below. */
  private boolean isGap(int[] filled, int index) {
    return index > 0
        && cells(filled[index]).size() == numeric.length
        && isHeader(cells(filled[index - 1]))
        && (index + 1 == filled.length || !isHeader(cells(filled[index + 1])));
  }

  private boolean isSpoilt(int line) {
    List<String> cells = cells(line);
    return cells.size() == numeric.length
        && (IntStream.range(0, cells.size())
                .anyMatch(c -> numeric[c] && Cells.isValue(cells.get(c)))
            || (cells.size() == 1 && DECIMAL.matcher(cells.get(0)).find()))
        && !cells.get(0).isEmpty();
  }

  private boolean isHeader(List<String> cells) {
    IntPredicate blank = c -> cells.get(c).isEmpty() && (c == 0 || !numeric[c]);
    IntPredicate named = c -> Cells.isWord(cells.get(c)) || blank.test(c);
    return cells.size() == numeric.length && IntStream.range(0, cells.size()).allMatch(named);
  }

  /** The nearest line above the data that has a name for each column and is not a row of units. */
  private List<String> header(int firstRow) {
    List<List<String>> plain = new ArrayList<>();
    List<List<String>> commented = new ArrayList<>();

    // A header is near its data; the limit keeps a long preamble quick.
    for (int line = firstRow - 1; line >= Math.max(0, firstRow - 100); line--) {
      String text = lines.get(line);
      boolean comment = TableReader.isComment(text);
      String bare = comment ? text.replaceFirst("^\\s*(#|%|//)", "") : text;
      List<String> cells = asHeader(bare, !comment && line == firstRow - 1);
      if (!cells.isEmpty() && !TableReader.isBlank(text)) {
        (comment ? commented : plain).add(cells);
      }
    }
    List<List<String>> candidates = plain.isEmpty() ? commented : plain;
    boolean units =
        candidates.size() > 1
            && candidates.get(0).stream().allMatch(cell -> UNIT.matcher(cell).matches());
    return candidates.isEmpty() ? Collections.emptyList() : candidates.get(units ? 1 : 0);
  }

  /** The line's names if they fit the columns (loosely, right above the data); else none. */
  private List<String> asHeader(String text, boolean adjacent) {
    List<String> cells = new ArrayList<>(delimiter.names(text, numeric.length));
    // R leaves out the name of its column of row names.
    if (cells.size() == numeric.length - 1 && adjacent && text.startsWith("\"")) {
      cells.add(0, "");
    }
    boolean fits =
        cells.size() == numeric.length
            || (adjacent && delimiter != Delimiter.SPACES && cells.size() > 1);
    return fits ? cells : Collections.emptyList();
  }

  private List<String> names(List<String> header) {
    return IntStream.range(0, numeric.length)
        .mapToObj(
            c -> c < header.size() && !header.get(c).isEmpty() ? header.get(c) : "column" + (c + 1))
        .collect(Collectors.toList());
  }
}
