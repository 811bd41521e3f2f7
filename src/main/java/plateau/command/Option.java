package plateau.command;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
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
    /** A table or an image, by title or path. */
    DATA,
    /** One of the option's words, an image by title or path, or a file of ROIs. */
    PLACES,
    /** A file to write, if any. */
    FILE,
    /** A file to read, or a value. */
    PATH_OR_TEXT,
    /** A number or a word. */
    TEXT,
    /** What to open in ImageJ: some of the option's words, with commas between them, or none. */
    WINDOWS,
    /** What a macro does after a refusal. */
    ON_ERROR
  }

  /** The dialog that shows an option. */
  public enum Page {
    FIRST,
    DETECTOR,
    GEOMETRY,
    TRACES,
    REGIONS,
    ADVANCED,
    FILES
  }

  private final String key;
  private final Kind kind;
  private String label;
  private final String help;
  private String preset = "";
  private String ending = "";
  private List<String> choices = Collections.emptyList();
  private List<String> captions = choices;
  private Page page;

  private Option(Kind kind, String key, String label, String help) {
    this.key = key;
    this.kind = kind;
    this.label = label;
    this.help = help;
    page = kind == Kind.FILE ? Page.FILES : Page.ADVANCED;
  }

  private Option with(Consumer<Option> change) {
    Option copy = new Option(kind, key, label, help);
    copy.preset = preset;
    copy.ending = ending;
    copy.choices = choices;
    copy.captions = captions;
    copy.page = page;
    change.accept(copy);
    return copy;
  }

  /** An option with no default. */
  static Option of(Kind kind, String key, String label, String help) {
    return new Option(kind, key, label, help);
  }

  static Option file(String key, String label, String ending, String help) {
    return of(Kind.FILE, key, label, help).with(copy -> copy.ending = ending);
  }

  String ending() {
    return ending;
  }

  static Option text(String key, String label, String preset, String help) {
    return of(Kind.TEXT, key, label, help).preset(preset);
  }

  static Option flag(String key, String label, String help) {
    return text(key, label, "no", help).words("no", "yes");
  }

  /** The choices are the constants of the default's enum. */
  static <E extends Enum<E>> Option choice(String key, String label, E preset, String help) {
    return text(key, label, word(preset), help).among(EnumSet.allOf(preset.getDeclaringClass()));
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  Option among(Collection<? extends Enum<?>> values) {
    return words(values.stream().map(Option::word).toArray(String[]::new));
  }

  Option words(String... words) {
    return with(copy -> copy.choices = Arrays.asList(words)).called(words);
  }

  /** Gives what a dialog shows for each choice. */
  Option called(String... texts) {
    return with(copy -> copy.captions = Arrays.asList(texts));
  }

  /** Puts the option in the first dialog. */
  Option everyday() {
    return on(Page.FIRST);
  }

  Option on(Page other) {
    return with(copy -> copy.page = other);
  }

  static List<Option> allOn(Page other, Option... options) {
    return Collections.unmodifiableList(
        Arrays.stream(options).map(option -> option.on(other)).collect(Collectors.toList()));
  }

  Option labelled(String text) {
    return with(copy -> copy.label = text);
  }

  Option preset(String text) {
    return with(copy -> copy.preset = text);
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

  /** The choices as a dialog shows them. */
  public List<String> captions() {
    return captions;
  }

  public Page page() {
    return page;
  }

  /** Whether it means nothing on the command line. */
  public boolean isForImageJ() {
    return kind == Kind.WINDOWS || kind == Kind.ON_ERROR;
  }

  /** Whether the text may name a file that is read. */
  boolean reads() {
    return kind != Kind.TEXT && kind != Kind.FILE && !isForImageJ();
  }

  /** Whether the text is one of the option's own words, and so no title or path. */
  public boolean isWord(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    return word.equals(preset) || choices.contains(word);
  }
}
