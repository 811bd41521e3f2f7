package plateau.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.io.table.Numbers;
import plateau.io.text.Ranges;

/** The parsers of options. Each turns a text into its value, or says what it should have been. */
public final class Parsers {
  private Parsers() {}

  static boolean is(String text, String word) {
    return text.trim().equalsIgnoreCase(word);
  }

  static double number(Option<?> option, String text) {
    return Numbers.parse(text).orElseThrow(() -> option.refusal(text, "a number, such as 0.5"));
  }

  static Option.Parser<OptionalDouble> numberOr(String word) {
    return (option, text) -> {
      OptionalDouble number = Numbers.parse(text);
      if (!number.isPresent() && !is(text, word)) {
        throw option.refusal(text, "a number, such as 0.5, or " + word);
      }
      return number;
    };
  }

  static int count(Option<?> option, String text) {
    double value = Numbers.parse(text).orElse(Double.NaN);
    if (value != (int) value) {
      throw option.refusal(text, "a whole number");
    }
    return (int) value;
  }

  public static Option.Parser<OptionalInt> countOr(String... words) {
    return (option, text) ->
        Arrays.stream(words).anyMatch(word -> is(text, word))
            ? OptionalInt.empty()
            : OptionalInt.of(count(option, text));
  }

  static Option.Parser<int[]> rangesOr(String word) {
    return (option, text) -> is(text, word) ? new int[0] : Ranges.read(option.key, text);
  }

  /** A macro's bare key, and a script's true, mean yes. */
  static boolean flag(Option<?> option, String text) {
    boolean yes = is(text, "yes") || is(text, "true");
    if (!yes && !is(text, "no") && !is(text, "false")) {
      throw option.refusal(text, "yes or no");
    }
    return yes;
  }

  static <E extends Enum<E>> Option.Parser<E> choice(Set<E> all) {
    return (option, text) ->
        all.stream()
            .filter(
                value ->
                    option.choices().contains(Option.word(value)) && is(text, Option.word(value)))
            .findFirst()
            .orElseThrow(
                () -> option.refusal(text, "one of " + String.join(", ", option.choices())));
  }

  /** Some of the option's choices, or none. */
  public static List<String> words(Option<?> option, String text) {
    List<String> words =
        is(text, "none")
            ? Collections.emptyList()
            : Arrays.asList(text.trim().toLowerCase(Locale.ROOT).split("\\s*,\\s*", -1));
    if (!option.choices().containsAll(words)) {
      throw option.refusal(text, "none, or some of " + String.join(",", option.choices()));
    }
    return words;
  }

  /** Up to that many numbers, with the pattern between them; none for a default that is a word. */
  public static Option.Parser<double[]> numbers(String between, int most, String wanted) {
    return (option, text) -> {
      String[] words = text.split(between, -1);
      double[] numbers = Vectors.of(words.length, k -> Numbers.parse(words[k]).orElse(Double.NaN));
      boolean valid = numbers.length <= most && MissingSamples.count(numbers) == 0;
      if (!valid && !is(text, option.preset())) {
        throw option.refusal(text, wanted);
      }
      return valid ? numbers : new double[0];
    };
  }
}
