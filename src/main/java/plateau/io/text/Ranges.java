package plateau.io.text;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.array.Checks;

/** Reads lists such as {@code 1-3,70}, which count from 1. */
public final class Ranges {
  private static final Pattern ITEM = Pattern.compile("\\s*(\\d{1,7})\\s*(?:-\\s*(\\d{1,7})\\s*)?");

  private Ranges() {}

  /** The numbers, counted from 0, rising and each once. The key names the list in a refusal. */
  public static int[] read(String key, String text) {
    BitSet numbers = new BitSet();
    for (String item : text.split(",", -1)) {
      Matcher range = ITEM.matcher(item);
      int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int last = first == 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
      Checks.require(
          first >= 1 && last >= first,
          "%s is \"%s\"; give numbers and rising ranges counted from 1, such as 1-3,70.",
          key,
          text);
      numbers.set(first - 1, last);
    }
    return numbers.stream().toArray();
  }
}
