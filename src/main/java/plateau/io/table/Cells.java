package plateau.io.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** What the text of a cell stands for. */
final class Cells {
  private static final Pattern MISSING = Pattern.compile("(?i)|na|[-+]?nan|#?n/a|#nv|null|none");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf(inity)?|\u221E)");

  /** What a spreadsheet writes for a formula that failed, in English, German and French. */
  private static final String ERROR =
      "#(DIV/0|VALUE|NUM|REF|NAME|NULL|WERT|ZAHL|BEZUG|VALEUR|NOMBRE|NOM)[!?]";

  private static final Pattern FAILED = Pattern.compile(ERROR);
  private static final Pattern HASHED = Pattern.compile("(?i)(#N/A|#NV|" + ERROR + ")($|[,;\\s])");
  private static final Pattern FIGURES = Pattern.compile("[-+(\\p{Sc}]? ?[.,]?\\p{Nd}");

  private Cells() {}

  /** Whether the line starts with a spreadsheet's value that looks like a comment. */
  static boolean startsWithHashedValue(String line) {
    return HASHED.matcher(line).lookingAt();
  }

  /** Whether the cell is no number, but starts as (2.5), 2.5-, 1,234.5 or 5 mV do. */
  static boolean isNearlyNumber(String cell) {
    return !isValue(cell) && FIGURES.matcher(cell).lookingAt();
  }

  /** A number with a decimal point or comma; empty for anything else. */
  static OptionalDouble number(String cell) {
    return Numbers.parse(cell.replace(',', '.').replace('\u2212', '-'));
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Whether the cell belongs in a column of numbers, though it may not be a usable one. */
  static boolean isValue(String cell) {
    return number(cell).isPresent()
        || (!cell.isEmpty() && isMissing(cell))
        || INFINITE.matcher(cell).matches()
        || FAILED.matcher(cell).matches();
  }

  static boolean isWord(String cell) {
    return !cell.isEmpty() && !isValue(cell);
  }

  /** In lower case, with no accents and no surrounding space. */
  static String plain(String name) {
    return Normalizer.normalize(name.trim(), Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Enough of a text to find it by, on one line. */
  static String excerpt(String text) {
    return '"' + text.substring(0, Math.min(40, text.length())).replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
