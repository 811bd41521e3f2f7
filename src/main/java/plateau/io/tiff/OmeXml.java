package plateau.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.io.table.Numbers;

/** An element of OME's XML. Files in the wild are not all well formed, so it is read leniently. */
final class OmeXml {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\b(\\w+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(amp|lt|gt|quot|apos));");
  private static final List<String> ENTITIES = Arrays.asList("amp", "lt", "gt", "quot", "apos");

  private final Map<String, String> attributes = new HashMap<>();

  /** What follows the start tag, up to the next element of the same name. */
  private final String content;

  /** The whole document. */
  OmeXml(String text) {
    this("", text);
  }

  private OmeXml(String tag, String content) {
    this.content = content;
    for (Matcher pair = ATTRIBUTE.matcher(tag); pair.find(); ) {
      attributes.put(pair.group(1), decoded(pair.group(pair.group(2) == null ? 3 : 2)));
    }
  }

  private static String decoded(String text) {
    StringBuffer plain = new StringBuffer();
    Matcher found = REFERENCE.matcher(text);
    while (found.find()) {
      int code =
          found.group(3) != null
              ? "&<>\"'".charAt(ENTITIES.indexOf(found.group(3)))
              : found.group(1) != null
                  ? Integer.parseInt(found.group(1))
                  : Integer.parseInt(found.group(2), 16);
      String letter = Character.isValidCodePoint(code) ? new String(Character.toChars(code)) : "?";
      found.appendReplacement(plain, Matcher.quoteReplacement(letter));
    }
    return found.appendTail(plain).toString();
  }

  /** The elements of that name within this one. */
  List<OmeXml> all(String name) {
    Matcher tag = Pattern.compile("<(?:\\w+:)?" + name + "(?=[\\s/>])([^<>]*)>").matcher(content);
    List<OmeXml> found = new ArrayList<>();
    for (boolean more = tag.find(); more; ) {
      String inside = tag.group(1);
      int from = tag.end();
      more = tag.find();
      int to = inside.endsWith("/") ? from : more ? tag.start() : content.length();
      found.add(new OmeXml(inside, content.substring(from, to)));
    }
    return found;
  }

  Optional<OmeXml> first(String name) {
    return all(name).stream().findFirst();
  }

  /** Empty if the attribute is not there. */
  String text(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  double number(String attribute, double otherwise) {
    return Numbers.parse(text(attribute)).orElse(otherwise);
  }

  /** The text before the next tag. */
  String value() {
    int end = content.indexOf('<');
    return content.substring(0, end < 0 ? content.length() : end).trim();
  }
}
