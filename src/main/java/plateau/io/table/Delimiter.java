package plateau.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What parts the cells of a line. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  SPACES(' '),
  /** One column, whose numbers may have decimal commas. */
  NONE('\0');

  private final char mark;

  Delimiter(char mark) {
    this.mark = mark;
  }

  /** The cells, without their quotes and surrounding space. */
  List<String> split(String whole) {
    String line = this == SPACES ? whole.trim().replace('\t', ' ') : whole;
    List<String> cells = new ArrayList<>();
    for (int at = 0; at <= line.length(); ) {
      while (line.startsWith(" ", at)) {
        at++;
      }
      int close = line.startsWith("\"", at) ? closing(line, at) : -1;
      int end = line.indexOf(mark, Math.max(at, close));
      end = end < 0 ? line.length() : end;
      String quoted = close < 0 ? "" : line.substring(at + 1, close).replace("\"\"", "\"");
      cells.add((quoted + line.substring(Math.max(at, close + 1), end)).trim());
      at = end + 1;
    }
    return cells;
  }

  private static int closing(String line, int open) {
    int at = line.indexOf('"', open + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  /** The cells of a header. Between spaces, a unit in brackets belongs to the name before it. */
  List<String> names(String line, int width) {
    List<String> cells = split(line);
    if (this != SPACES || cells.size() <= width) {
      return cells;
    }
    List<String> wide = Arrays.asList(line.trim().split("\\s{2,}", -1));
    return wide.size() == width ? wide : Arrays.asList(line.trim().split("\\s+(?![\\s(\\[])", -1));
  }

  /** The one that best explains the lines, most of which are data. */
  static Delimiter of(List<String> lines) {
    for (Delimiter sure : Arrays.asList(TAB, SEMICOLON)) {
      if (sure.score(lines) > 0) {
        return sure;
      }
    }
    double comma = COMMA.score(lines);
    double spaces = SPACES.score(lines);
    return comma == 0 && spaces == 0 ? NONE : comma >= spaces ? COMMA : SPACES;
  }

  /** The share of numbers among the cells; 0 unless half the lines with one have several cells. */
  private double score(List<String> lines) {
    int lead = 0;
    int values = 0;
    int cells = 0;
    for (String line : lines) {
      List<String> row = split(line);
      long found = row.stream().filter(Cells::isValue).count();
      if (found > 0) {
        lead += row.size() > 1 ? 1 : -1;
        values += (int) found;
        cells += row.size();
      }
    }
    return lead > 0 ? (double) values / cells : 0;
  }
}
