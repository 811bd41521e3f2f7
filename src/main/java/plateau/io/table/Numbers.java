package plateau.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** Reads and writes numbers the same way under every locale. */
public final class Numbers {
  private Numbers() {}

  /** Empty unless the text is a finite number with a decimal point, if any. */
  public static OptionalDouble parse(String text) {
    String trimmed = text.trim();
    double value = isDecimal(trimmed) ? Double.parseDouble(trimmed) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Java's own reader also takes hexadecimal, words and a suffix such as the d of 1d. */
  private static boolean isDecimal(String text) {
    int start = skipSign(text, 0);
    int whole = skipDigits(text, start);
    int end = text.startsWith(".", whole) ? skipDigits(text, whole + 1) : whole;
    if (whole == start && end <= whole + 1) {
      return false;
    }
    if (text.regionMatches(true, end, "e", 0, 1)) {
      int exponent = skipSign(text, end + 1);
      return exponent < text.length() && skipDigits(text, exponent) == text.length();
    }
    return end == text.length();
  }

  private static int skipSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Text that reads back as the same number, with no ".0" on a whole one. */
  public static String format(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** With so many digits at most, and no exponent. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
