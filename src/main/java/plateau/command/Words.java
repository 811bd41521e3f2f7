package plateau.command;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import plateau.io.Numbers;

/** Turns the text of an option into its value, or says what it should have been. */
final class Words {
  private Words() {}

  static String of(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  static boolean is(String text, String word) {
    return text.trim().equalsIgnoreCase(word);
  }

  static <E extends Enum<E>> E choice(String key, String text, Class<E> type) {
    List<E> values = Arrays.asList(type.getEnumConstants());
    String all = values.stream().map(Words::of).collect(Collectors.joining(", "));
    return values.stream()
        .filter(value -> is(text, of(value)))
        .findFirst()
        .orElseThrow(() -> refusal(key, text, "one of " + all));
  }

  static double number(String key, String text) {
    return Numbers.parse(text).orElseThrow(() -> refusal(key, text, "a number, such as 0.5"));
  }

  /** A number, or empty for the one word that the option also takes. */
  static OptionalDouble numberOr(String word, String key, String text) {
    OptionalDouble number = Numbers.parse(text);
    if (!number.isPresent() && !is(text, word)) {
      throw refusal(key, text, "a number, such as 0.5, or " + word);
    }
    return number;
  }

  static int count(String key, String text) {
    double value = Numbers.parse(text).orElse(Double.NaN);
    if (value != (int) value) {
      throw refusal(key, text, "a whole number");
    }
    return (int) value;
  }

  static IllegalArgumentException refusal(String key, String text, String wanted) {
    return new IllegalArgumentException(key + " is \"" + text + "\"; give " + wanted + ".");
  }
}
