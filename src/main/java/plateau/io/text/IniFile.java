package plateau.io.text;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import plateau.io.ImageFiles;
import plateau.io.table.Numbers;
import plateau.io.table.TableReader;

/**
 * Lines of {@code key=value} under {@code [sections]}. Names are matched by their letters and
 * digits alone, in either case, and a number may have a decimal comma.
 */
public final class IniFile {
  /** Far above any header, so that a large file of the same ending is not read whole. */
  public static final long MAX_BYTES = 1 << 24;

  private static final Pattern NO_LETTER = Pattern.compile("[^a-z0-9]");

  public final File file;
  private final Map<String, Section> sections = new LinkedHashMap<>();

  /** The section and the key of the last line, and the name under which that was asked for. */
  private String lastKey = "";

  private String lastUsed = "";

  public IniFile(File file) {
    this.file = file;
    if (file.length() > MAX_BYTES) {
      throw refusal("is too long for a header", "check the path");
    }
    Section section = sections.computeIfAbsent("", Section::new);
    for (String line : TableReader.lines("header", file)) {
      int sign = line.indexOf('=');
      lastKey = "";
      if (line.startsWith("[") && line.endsWith("]")) {
        String title = line.substring(1, line.length() - 1).trim();
        section = sections.computeIfAbsent(plain(title), any -> new Section(title));
      } else if (sign > 0 && !line.startsWith(";")) {
        String key = plain(line.substring(0, sign));
        section
            .values
            .computeIfAbsent(key, any -> new LinkedHashSet<>())
            .add(line.substring(sign + 1).trim());
        lastKey = section.title + "/" + key;
      }
    }
  }

  /** Whether the last line has no end, as in a file that was cut. */
  public static boolean breaksOff(File file) {
    // In UTF-16 a zero may follow.
    byte[] end =
        ImageFiles.reading(
            file,
            in -> ImageFiles.bytes(in, Math.max(0, in.length() - 2), Math.min(2, in.length())));
    return !new String(end, StandardCharsets.ISO_8859_1).matches("(?s).*[\\r\\n]\\x00?");
  }

  /** Refuses a file that breaks off in a value that has been used, which may lack digits. */
  public void requireWhole() {
    if (!lastUsed.isEmpty() && breaksOff(file)) {
      throw refusal(
          "breaks off in the line of " + lastUsed,
          "copy it again, or end that line if it is whole");
    }
  }

  private static String plain(String name) {
    String latin = name.toLowerCase(Locale.ROOT).replace('\u00B5', 'u').replace('\u03BC', 'u');
    return NO_LETTER.matcher(latin).replaceAll("");
  }

  /** Empty unless the text is a finite number, with either decimal mark. */
  public static OptionalDouble parse(String text) {
    return Numbers.parse(text.replace(',', '.'));
  }

  public boolean has(String title) {
    return sections.containsKey(plain(title));
  }

  /** It has no keys if it is not there. Those before the first section have the empty title. */
  public Section section(String title) {
    return sections.getOrDefault(plain(title), new Section(title));
  }

  public List<Section> sections() {
    return new ArrayList<>(sections.values());
  }

  public IllegalArgumentException refusal(String cause, String remedy) {
    return new IllegalArgumentException("The header " + file + " " + cause + "; " + remedy + ".");
  }

  /** The keys under one title. */
  public final class Section {
    private static final String MEND = "correct it, or copy the file from the scanner again";

    public final String title;
    private final Map<String, Set<String>> values = new HashMap<>();

    private Section(String title) {
      this.title = title;
    }

    /** Empty if the key is not there. */
    public String text(String key) {
      Set<String> all = values.getOrDefault(plain(key), Collections.singleton(""));
      lastUsed = lastKey.equals(title + "/" + plain(key)) ? key : lastUsed;
      if (all.size() > 1) {
        throw refusal("gives " + key + " twice, as " + String.join(" and ", all), MEND);
      }
      return all.iterator().next();
    }

    public boolean has(String key) {
      return !text(key).isEmpty();
    }

    public double number(String key, double otherwise) {
      return has(key) ? number(key) : otherwise;
    }

    public double number(String key) {
      if (!has(key)) {
        throw refusal("lacks " + key + (title.isEmpty() ? "" : " under [" + title + "]"), MEND);
      }
      return parse(text(key)).orElseThrow(() -> wrong(key, "a number"));
    }

    public double positive(String key) {
      if (number(key) <= 0) {
        throw wrong(key, "above 0");
      }
      return number(key);
    }

    public int count(String key) {
      double value = number(key);
      if (value < 1 || value > Angles.MOST || value != Math.rint(value)) {
        throw wrong(key, "a whole number from 1 to a million");
      }
      return (int) value;
    }

    public IllegalArgumentException wrong(String key, String wanted) {
      return refusal("has " + key + "=" + text(key) + ", which must be " + wanted, MEND);
    }
  }
}
