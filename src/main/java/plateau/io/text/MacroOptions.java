package plateau.io.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import plateau.array.Checks;

/** Splits a macro's options. ImageJ's reader ignores unknown keys and confuses like endings. */
public final class MacroOptions {
  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  /**
   * Reads {@code key=value}, {@code key=[with spaces]}, {@code key='quoted'}, {@code key="with
   * ""doubled"" quotes"} and {@code key=&variable}. A bare key means true.
   */
  public static Map<String, String> parse(String text, UnaryOperator<String> variables) {
    MacroOptions parser = new MacroOptions(text);
    Map<String, String> options = new LinkedHashMap<>();
    while (parser.skipSpaces()) {
      String key = parser.until('=');
      String value = parser.take('=') ? parser.value(key, variables) : "true";
      if (options.put(key, value) != null) {
        throw new IllegalArgumentException(key + " is given twice; keep one.");
      }
    }
    return options;
  }

  private String value(String key, UnaryOperator<String> variables) {
    if (take('&')) {
      return variables.apply(until(' '));
    }
    if (take('"')) {
      return doubled(key);
    }
    char open = take('[') ? '[' : take('\'') ? '\'' : ' ';
    if (open == ' ') {
      return until(' ');
    }
    char close = open == '[' ? ']' : open;
    int end = closing(open, close);
    if (end < 0) {
      throw new IllegalArgumentException(
          "The value of " + key + " is never closed; end it with " + close + ".");
    }
    String value = text.substring(at, end);
    at = end + 1;
    return value;
  }

  private String doubled(String key) {
    StringBuilder value = new StringBuilder();
    while (!take('"') || text.startsWith("\"", at)) {
      Checks.require(
          at < text.length(), "The value of " + key + " is never closed; end it with \".");
      value.append(text.charAt(at++));
    }
    return value.toString();
  }

  /** The text that {@link #parse} reads as these options, whatever their values hold. */
  public static String write(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> option.getKey() + "=" + quote(option.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quote(String value) {
    int depth = 0;
    for (int i = 0; i < value.length() && depth >= 0; i++) {
      depth += value.charAt(i) == '[' ? 1 : value.charAt(i) == ']' ? -1 : 0;
    }
    boolean spaced = value.chars().anyMatch(Character::isWhitespace);
    boolean bare = !value.isEmpty() && "['\"&".indexOf(value.charAt(0)) < 0 && !spaced;
    return bare ? value : depth == 0 ? "[" + value + "]" : '"' + value.replace("\"", "\"\"") + '"';
  }

  /** A string as the macro language and ImageJ's script languages write it. */
  public static String literal(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }

  /** The closing mark that ends a word: the one that balances, or failing that the first. */
  private int closing(char open, char close) {
    int first = -1;
    int depth = 1;
    for (int i = at; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == close ? -1 : c == open ? 1 : 0;
      if (c == close && (i + 1 == text.length() || Character.isWhitespace(text.charAt(i + 1)))) {
        if (depth <= 0) {
          return i;
        }
        first = first < 0 ? i : first;
      }
    }
    return first;
  }

  private boolean skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  private boolean take(char c) {
    boolean present = at < text.length() && text.charAt(at) == c;
    at += present ? 1 : 0;
    return present;
  }

  /** Reads up to the mark, a space or the end. */
  private String until(char mark) {
    int from = at;
    while (at < text.length()
        && text.charAt(at) != mark
        && !Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return text.substring(from, at);
  }
}
