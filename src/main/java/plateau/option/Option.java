package plateau.option;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import plateau.array.Checks;

/**
 * One key, as the dialog, the macro parser, the command line and the manual all read it: its
 * default, its traits, and the parser that makes a T of its text. Options are immutable.
 */
public final class Option<T> {
  /** The key of every command's main input. */
  public static final String INPUT = "input";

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

  /** The dialog, and the section of the help, that shows an option. */
  public enum Page {
    FIRST("Everyday"),
    DETECTOR("Detector"),
    GEOMETRY("Geometry"),
    TRACES("Traces"),
    REGIONS("Regions"),
    ADVANCED("Advanced"),
    FILES("Save to");

    public final String title;

    Page(String title) {
      this.title = title;
    }
  }

  /** What others must know of an option. */
  public enum Trait {
    /** It says where results go or how the work is shared out, and changes no result. */
    KEEPS_RESULT,
    /** It acts only on finished slices, so a folder may be resumed with another value. */
    AFTER_SOLVE,
    /** It changes what is minimised or how, not the data, so a preview keeps its calibration. */
    SOLVER,
    /** It holds for one whole run: a preview ignores it, and a dialog does not offer it again. */
    ONE_RUN,
    /** Left out, it may be found from the data. Its default, spelt out, is taken as stated. */
    OPEN,
    /** It is a multiplier, which a dialog gives a slider. */
    MULTIPLIER
  }

  /** Reads a text, or throws the option's {@link #refusal}. */
  public interface Parser<T> {
    T parse(Option<?> option, String text);
  }

  public final String key;
  public final Kind kind;

  private final Parser<T> parser;
  private String label;
  private String help = "";
  private String preset = "";
  private String ending = "";
  private List<String> choices = Collections.emptyList();
  private List<String> captions = choices;
  private Page page = Page.ADVANCED;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private Predicate<OptionValues> suits = values -> true;

  /** When the option has no effect, by the reason that the user is given. */
  private final Map<String, BiPredicate<OptionValues, Set<Finding>>> idle = new LinkedHashMap<>();

  private Option(Kind kind, String key, String label, Parser<T> parser) {
    this.key = key;
    this.kind = kind;
    this.label = label;

    this.parser = parser;
  }

  public <U> Option<U> parsedBy(Parser<U> other) {
    Option<U> copy = new Option<>(kind, key, label, other);
    copy.help = help;
    copy.preset = preset;
    copy.ending = ending;
    copy.choices = choices;
    copy.captions = captions;
    copy.page = page;
    copy.suits = suits;
    copy.traits.addAll(traits);
    copy.idle.putAll(idle);
    return copy;
  }

  private Option<T> with(Consumer<Option<T>> change) {
    Option<T> copy = parsedBy(parser);
    change.accept(copy);
    return copy;
  }

  /** An option with no default. */
  public static Option<String> of(Kind kind, String key, String label) {
    return new Option<>(kind, key, label, (option, text) -> text);
  }

  /** A file to write, with its usual ending. */
  public static Option<String> file(String key, String label, String ending) {
    return of(Kind.FILE, key, label)
        .ending(ending)
        .on(Page.FILES)
        .that(Trait.KEEPS_RESULT, Trait.ONE_RUN);
  }

  public static Option<String> text(String key, String label, String preset) {
    return of(Kind.TEXT, key, label).preset(preset);
  }

  public static Option<Double> number(String key, String label, String preset) {
    return text(key, label, preset).parsedBy(Parsers::number);
  }

  /** Empty for the word, which is the default. */
  public static Option<OptionalDouble> numberOr(String key, String label, String word) {
    return text(key, label, word).parsedBy(Parsers.numberOr(word));
  }

  public static Option<Integer> count(String key, String label, String preset) {
    return text(key, label, preset).parsedBy(Parsers::count);
  }

  public static Option<OptionalInt> countOr(String key, String label, String word) {
    return text(key, label, word).parsedBy(Parsers.countOr(word));
  }

  /** Such as 1-3,70, which become indices from 0; none for the word. */
  public static Option<int[]> ranges(String key, String label, String word) {
    return text(key, label, word).parsedBy(Parsers.rangesOr(word));
  }

  public static Option<Boolean> flag(String key, String label) {
    return text(key, label, "no").words("no", "yes").parsedBy(Parsers::flag);
  }

  /** The choices are the constants of the default's enum. */
  public static <E extends Enum<E>> Option<E> choice(String key, String label, E preset) {
    Set<E> all = EnumSet.allOf(preset.getDeclaringClass());
    return text(key, label, word(preset)).among(all).parsedBy(Parsers.choice(all));
  }

  public static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  public Option<T> among(Collection<? extends Enum<?>> values) {
    return words(values.stream().map(Option::word).toArray(String[]::new));
  }

  public Option<T> words(String... words) {
    return with(copy -> copy.choices = Arrays.asList(words)).called(words);
  }

  /** Gives what a dialog shows for each choice. */
  public Option<T> called(String... texts) {
    return with(copy -> copy.captions = Arrays.asList(texts));
  }

  public Option<T> that(Trait... more) {
    return with(copy -> Collections.addAll(copy.traits, more));
  }

  /** Has a dialog offer the option only for some inputs. */
  public Option<T> onlyIf(Predicate<OptionValues> test) {
    return with(copy -> copy.suits = test);
  }

  /** Declares a case in which the option has no effect, so that a run warns if it is set then. */
  public Option<T> idleIf(Predicate<OptionValues> test, String reason) {
    return with(copy -> copy.idle.put(reason, (values, found) -> test.test(values)));
  }

  /** The same for cases that show only in the run. */
  public Option<T> idleFor(Finding... cases) {
    return with(
        copy ->
            Arrays.stream(cases)
                .forEach(one -> copy.idle.put(one.reason, (values, found) -> found.contains(one))));
  }

  /** Why a value other than the default had no effect; empty if it had one, or is the default. */
  public Optional<String> whyIgnored(OptionValues values, Set<Finding> found) {
    return idle.entrySet().stream()
        .filter(rule -> values.isChanged(this) && rule.getValue().test(values, found))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The reasons of all the declared cases. */
  public Set<String> idleReasons() {
    return Collections.unmodifiableSet(idle.keySet());
  }

  public Option<T> everyday() {
    return on(Page.FIRST);
  }

  public Option<T> on(Page other) {
    return with(copy -> copy.page = other);
  }

  public Option<T> labelled(String text) {
    return with(copy -> copy.label = text);
  }

  public Option<T> ending(String text) {
    return with(copy -> copy.ending = text);
  }

  /** That of the file that the option writes, such as .tif. */
  public String ending() {
    return ending;
  }

  public Option<T> preset(String text) {
    return with(copy -> copy.preset = text);
  }

  /** The default, or the empty text if there is none. */
  public String preset() {
    return preset;
  }

  public String label() {
    return label;
  }

  public Option<T> help(String text) {
    return with(copy -> copy.help = text);
  }

  public String help() {
    return help;
  }

  /** Empty if the text is free. */
  public List<String> choices() {
    return choices;
  }

  public List<String> captions() {
    return captions;
  }

  public Page page() {
    return isInput() ? Page.FIRST : page;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean suits(OptionValues values) {
    return suits.test(values);
  }

  /** Whether both are forms of one key. */
  public boolean is(Option<?> other) {
    return key.equals(other.key);
  }

  public boolean isInput() {
    return key.equals(INPUT);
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

  T parse(Option<?> own, String text) {
    return parser.parse(own, text);
  }

  public IllegalArgumentException refusal(String text, String wanted) {
    return Checks.refusal("%s is \"%s\"; give %s.", key, text, wanted);
  }
}
