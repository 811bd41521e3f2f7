package plateau.io;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads and writes numbers the same way under every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

  private Numbers() {}

  /** Empty unless the text is a finite number with a decimal point, if any. */
  public static OptionalDouble parse(String text) {
    String trimmed = text.trim();
    double value = DECIMAL.matcher(trimmed).matches() ? Double.parseDouble(trimmed) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Text that reads back as the same number, with no ".0" on a whole one. */
  public static String format(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
