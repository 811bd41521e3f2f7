package plateau.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import plateau.io.table.Numbers;

/** Writes one JSON object. None of the libraries that the plugin may rely on can. */
public final class Json {
  private final List<String> members = new ArrayList<>();

  public Json put(String key, String text) {
    return raw(key, quote(text));
  }

  /** NaN and infinities, which JSON lacks, become null. */
  public Json put(String key, double number) {
    return raw(key, number(number));
  }

  public Json put(String key, List<String> texts) {
    return raw(key, texts.stream().map(Json::quote).collect(Collectors.joining(", ", "[", "]")));
  }

  public Json put(String key, double[] numbers) {
    return raw(
        key,
        Arrays.stream(numbers).mapToObj(Json::number).collect(Collectors.joining(", ", "[", "]")));
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Numbers.format(value) : "null";
  }

  public Json put(String key, Json object) {
    return raw(key, object.toString().replace("\n", "\n  "));
  }

  private Json raw(String key, String value) {
    members.add("  " + quote(key) + ": " + value);
    return this;
  }

  private static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }

  @Override
  public String toString() {
    return "{\n" + String.join(",\n", members) + "\n}";
  }
}
