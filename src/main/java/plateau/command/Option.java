package plateau.command;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One key, as the dialog, the macro parser, the command line and the manual all read it. Options
 * are immutable.
 */
public final class Option {
  /** What an option's text stands for. */
  public enum Kind {
    /** An image, by title or path. */
    IMAGE,
    /** A table, by title or path. */
    TABLE,
    /** A file to write, if any. */
    FILE,
    /** A file to read, or a value. */
    PATH_OR_TEXT,
    /** A number or a word. */
    TEXT
  }

  /** The dialog that shows an option. */
  public enum Page {
    FIRST,
    DETECTOR,
    GEOMETRY,
    ADVANCED,
    FILES
  }

  private final String key;
  private final Kind kind;
  private final String label;
  private final String preset;
  private final String help;
  private final List<String> choices;
  private final Page page;

  private Option(
      String key,
      Kind kind,
      String label,
      String preset,
      String help,
      List<String> choices,
      Page page) {
    this.key = key;
    this.kind = kind;
    this.label = label;
    this.preset = preset;
    this.help = help;
    this.choices = choices;
    this.page = page;
  }

  /** An option that names an image, a table or a file, and has no default. */
  static Option of(Kind kind, String key, String label, String help) {
    return new Option(
        key,
        kind,
        label,
        "",
        help,
        Collections.emptyList(),
        kind == Kind.FILE ? Page.FILES : Page.ADVANCED);
  }

  static Option text(String key, String label, String preset, String help) {
    return of(Kind.TEXT, key, label, help).preset(preset);
  }

  static Option flag(String key, String label, String help) {
    return new Option(key, Kind.TEXT, label, "no", help, Arrays.asList("no", "yes"), Page.ADVANCED);
  }

  /** The choices are the constants of the default's enum. */
  static <E extends Enum<E>> Option choice(String key, String label, E preset, String help) {
    return text(key, label, word(preset), help).among(EnumSet.allOf(preset.getDeclaringClass()));
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  Option among(Collection<? extends Enum<?>> values) {
    return new Option(
        key,
        kind,
        label,
        preset,
        help,
        values.stream().map(Option::word).collect(Collectors.toList()),
        page);
  }

  /** Puts the option in the first dialog. */
  Option everyday() {
    return on(Page.FIRST);
  }

  Option on(Page other) {
    return new Option(key, kind, label, preset, help, choices, other);
  }

  static List<Option> allOn(Page other, Option... options) {
    return Collections.unmodifiableList(
        Arrays.stream(options).map(option -> option.on(other)).collect(Collectors.toList()));
  }

  Option preset(String text) {
    return new Option(key, kind, label, text, help, choices, page);
  }

  /** The default, or the empty text if there is none. */
  public String preset() {
    return preset;
  }

  public String key() {
    return key;
  }

  public Kind kind() {
    return kind;
  }

  public String label() {
    return label;
  }

  public String help() {
    return help;
  }

  /** Empty if the text is free. */
  public List<String> choices() {
    return choices;
  }

  public Page page() {
    return page;
  }
}
