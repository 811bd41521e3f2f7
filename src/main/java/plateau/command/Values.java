package plateau.command;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.scijava.command.CommandInfo;
import org.scijava.util.ClassUtils;
import plateau.array.Checks;
import plateau.array.MissingSamples;
import plateau.imagej.Selection;
import plateau.io.ImageFiles;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.table.Numbers;

/**
 * What a command has been given for its keys. Each reader turns a text into its value, or says what
 * it should have been.
 */
final class Values {
  private final PlateauCommand command;
  private final CommandInfo info;
  private final List<Option> options;

  Values(PlateauCommand command) {
    this.command = command;
    info = new CommandInfo(command.getClass());
    options = command.options();
  }

  CommandInfo info() {
    return info;
  }

  List<Option> options() {
    return options;
  }

  boolean has(Option option) {
    return options.stream().anyMatch(other -> other.key().equals(option.key()));
  }

  void put(Option option, Object value) {
    ClassUtils.setValue(info.getInput(option.key()).getField(), command, value);
  }

  boolean isDefault(Option option) {
    return is(option, own(option).preset());
  }

  /** Some of the option's choices, or none. */
  List<String> words(Option option) {
    List<String> words =
        is(option, "none")
            ? Collections.emptyList()
            : Arrays.asList(text(option).trim().toLowerCase(Locale.ROOT).split("\\s*,\\s*", -1));
    if (!own(option).choices().containsAll(words)) {
      throw refusal(option, "none, or some of " + String.join(",", own(option).choices()));
    }
    return words;
  }

  /** The command's own form of the option, which may have another default or other choices. */
  private Option own(Option option) {
    return options.stream()
        .filter(other -> other.key().equals(option.key()))
        .findFirst()
        .orElse(option);
  }

  /** A text, or whatever object a script or a window has put in its place. */
  Object given(Option option) {
    Object value = ClassUtils.getValue(info.getInput(option.key()).getField(), command);
    return value == null ? own(option).preset() : value;
  }

  boolean isGiven(Option option) {
    return !text(option).isEmpty() || !(given(option) instanceof String);
  }

  String text(Option option) {
    Object value = given(option);
    return value instanceof ImagePlus
        ? ((ImagePlus) value).getTitle()
        : value instanceof ResultsTable
            ? String.valueOf(((ResultsTable) value).getTitle())
            : Selection.given(value).isPresent() ? "(ROIs)" : value.toString();
  }

  boolean is(Option option, String word) {
    return text(option).trim().equalsIgnoreCase(word);
  }

  <E extends Enum<E>> E choice(Option option, Class<E> type) {
    List<String> words = own(option).choices();
    return EnumSet.allOf(type).stream()
        .filter(value -> words.contains(Option.word(value)) && is(option, Option.word(value)))
        .findFirst()
        .orElseThrow(() -> refusal(option, "one of " + String.join(", ", words)));
  }

  /** A macro's bare key, and a script's true, mean yes. */
  boolean flag(Option option) {
    boolean yes = is(option, "yes") || is(option, "true");
    if (!yes && !is(option, "no") && !is(option, "false")) {
      throw refusal(option, "yes or no");
    }
    return yes;
  }

  double number(Option option) {
    return Numbers.parse(text(option)).orElseThrow(() -> refusal(option, "a number, such as 0.5"));
  }

  /** A number, or empty for the one word that the option also takes. */
  OptionalDouble numberOr(String word, Option option) {
    OptionalDouble number = Numbers.parse(text(option));
    if (!number.isPresent() && !is(option, word)) {
      throw refusal(option, "a number, such as 0.5, or " + word);
    }
    return number;
  }

  int count(Option option) {
    double value = Numbers.parse(text(option)).orElse(Double.NaN);
    if (value != (int) value) {
      throw refusal(option, "a whole number");
    }
    return (int) value;
  }

  /** Up to that many numbers, with the pattern between them. */
  double[] numbers(Option option, String between, int most, String wanted) {
    double[] sides =
        Arrays.stream(text(option).split(between, -1))
            .mapToDouble(side -> Numbers.parse(side).orElse(Double.NaN))
            .toArray();
    if (sides.length > most || MissingSamples.count(sides) > 0) {
      throw refusal(option, wanted);
    }
    return sides;
  }

  /** The open image that the option holds, if it does. */
  Optional<ImagePlus> window(Option option) {
    return Optional.of(given(option))
        .filter(ImagePlus.class::isInstance)
        .map(ImagePlus.class::cast);
  }

  Raster image(Option option) {
    Checks.require(isGiven(option), option.key() + " is missing; give an image.");
    return window(option).map(Pixels::of).orElseGet(() -> ImageFiles.open(new File(text(option))));
  }

  /** The ROIs of a script or of a file, if the option holds any. */
  Optional<Selection> rois(Option option) {
    boolean file = !window(option).isPresent() && Selection.isNamed(new File(text(option)));
    return file
        ? Optional.of(Selection.read(option.key(), new File(text(option))))
        : Selection.given(given(option));
  }

  /** The file that an option names, if it is there to be read. */
  Optional<File> path(Option option) {
    boolean named =
        option.reads()
            && !option.isWord(text(option))
            && (given(option) instanceof String
                || given(option) instanceof File
                || given(option) instanceof Path);
    return Optional.of(new File(text(option))).filter(file -> named && file.exists());
  }

  /** The file that an option reads, or that its image came from. */
  Optional<File> source(Option option) {
    if (given(option) instanceof ImagePlus) {
      FileInfo origin = ((ImagePlus) given(option)).getOriginalFileInfo();
      boolean saved =
          origin != null
              && origin.directory != null
              && !origin.directory.isEmpty()
              && origin.fileName != null;
      return saved ? Optional.of(new File(origin.directory, origin.fileName)) : Optional.empty();
    }
    return path(option);
  }

  IllegalArgumentException refusal(Option option, String wanted) {
    return new IllegalArgumentException(
        option.key() + " is \"" + text(option) + "\"; give " + wanted + ".");
  }
}
