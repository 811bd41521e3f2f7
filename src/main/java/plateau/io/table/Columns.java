package plateau.io.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import plateau.array.Checks;
import plateau.array.Vectors;

/** Columns to choose from, whose numbers are read only when they are chosen. */
public interface Columns {
  List<String> names();

  boolean isNumeric(int column);

  /** The numbers of each given column, with NaN for a missing one. */
  double[][] read(int... columns);

  /** The cells of a column's first so many rows, as they are written. */
  List<String> text(int column, int most);

  /** What was unclear about the source and the columns that have been read, in sentences. */
  default List<String> warnings() {
    return Collections.emptyList();
  }

  /** For a column of text that may have been meant as numbers, a sentence on such a cell. */
  default Optional<String> nearlyNumber(int column) {
    return Optional.empty();
  }

  default int[] numeric() {
    return Vectors.indices(names().size(), this::isNumeric);
  }

  /**
   * The column of that name: as it is spelt, or else in any case and without accents, or else
   * without its unit too.
   */
  default int find(String name) {
    List<UnaryOperator<String>> forms =
        Arrays.asList(
            String::trim, Cells::plain, text -> Cells.plain(text.replaceAll("\\s*[(\\[].*", "")));
    for (int loose = 0; loose < forms.size(); loose++) {
      UnaryOperator<String> form = forms.get(loose);
      String wanted = forms.get(Math.min(1, loose)).apply(name);
      int[] found = Vectors.indices(names().size(), c -> form.apply(names().get(c)).equals(wanted));
      Checks.require(
          found.length <= 1,
          "column is \"%s\", which %s columns are called; give the whole name, or rename one.",
          name,
          found.length);
      if (found.length == 1) {
        return found[0];
      }
    }
    throw Checks.refusal(
        "No column is called \"%s\"; use one of %s, or all.",
        name, names().stream().limit(20).collect(Collectors.joining(", ")));
  }
}
