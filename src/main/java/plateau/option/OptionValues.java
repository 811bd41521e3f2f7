package plateau.option;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import plateau.array.Checks;
import plateau.array.ImgPlusAxes;
import plateau.imagej.Selection;
import plateau.io.Datasets;
import plateau.io.ImageFiles;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.table.Numbers;

/** What a command has been given for its keys. */
public final class OptionValues {
  /** It goes with the input of every command that reads images. */
  public static final Option<String> DATASET =
      Option.text("dataset", "Array in an HDF5 or Zarr file", "")
          .help(
              "The path of the input's array, or of its group, inside an HDF5 file or a Zarr"
                  + " store. Left out, it is the scan's frames, or the only image.")
          .onlyIf(values -> !values.window().isPresent())
          .idleIf(values -> !values.inputHoldsArrays(), "the input is no HDF5 file or Zarr store");

  /** The command's names on the command line and in the menu. */
  public final String command;

  public final String title;
  public final List<Option<?>> options;

  /** What was given, by key, before it is parsed: a text, or an image, a table or ROIs. */
  private final Map<String, Object> arguments = new HashMap<>();

  private Consumer<ScanHeader> listener = header -> {};

  public OptionValues(String command, String title, List<Option<?>> options) {
    this.command = command;
    this.title = title;
    this.options = options;
  }

  /** The parsed value, or else a refusal that says what the text should have been. */
  public <T> T get(Option<T> option) {
    return option.parse(own(option), text(option));
  }

  /** The input, if it is an open image. */
  public Optional<ImagePlus> window() {
    return options.stream().filter(Option::isInput).findFirst().flatMap(this::window);
  }

  public boolean has(Option<?> option) {
    return options.stream().anyMatch(option::is);
  }

  /** Refuses an object that the key cannot take, whose text would else be taken for a path. */
  public void put(Option<?> option, Object value) {
    Checks.require(
        takes(option.kind, value),
        "%s is a %s, which it cannot be; give %s.",
        option.key,
        value.getClass().getSimpleName(),
        takesImages(option.kind)
            ? "an ImagePlus, a Dataset, an ImgLib2 image or a path"
            : "a text");
    arguments.put(option.key, value instanceof CharSequence ? value.toString() : value);
  }

  private static boolean takesImages(Option.Kind kind) {
    return kind == Option.Kind.IMAGE || kind == Option.Kind.DATA || kind == Option.Kind.PLACES;
  }

  private static boolean takes(Option.Kind kind, Object value) {
    if (isImage(value)) {
      return takesImages(kind);
    }
    if (value instanceof Number || value instanceof Boolean || value instanceof Enum) {
      return !takesImages(kind) && kind != Option.Kind.FILE;
    }
    return isPath(value)
        || (kind == Option.Kind.DATA && value instanceof ResultsTable)
        || (kind == Option.Kind.PLACES && Selection.given(value).isPresent());
  }

  private static boolean isImage(Object value) {
    return value instanceof ImagePlus || value instanceof RandomAccessibleInterval;
  }

  private static boolean isPath(Object value) {
    return value instanceof CharSequence || value instanceof File || value instanceof Path;
  }

  /** Whether the option holds an image itself, of ImageJ, ImageJ2 or ImgLib2, and not its path. */
  public boolean holdsImage(Option<?> option) {
    return isImage(given(option));
  }

  public boolean isDefault(Option<?> option) {
    return is(option, own(option).preset()) && !window(option).isPresent();
  }

  /** The command's own form of the option, which may have another default or other choices. */
  private Option<?> own(Option<?> option) {
    return options.stream().filter(option::is).findFirst().orElse(option);
  }

  /** A text, or whatever object a script or a window has put in its place. */
  public Object given(Option<?> option) {
    return arguments.getOrDefault(option.key, own(option).preset());
  }

  public boolean isGiven(Option<?> option) {
    return !text(option).isEmpty() || !(given(option) instanceof String);
  }

  public String text(Option<?> option) {
    Object value = given(option);
    if (value instanceof RandomAccessibleInterval) {
      return Datasets.title((RandomAccessibleInterval<?>) value);
    }
    return value instanceof ImagePlus
        ? ((ImagePlus) value).getTitle()
        : value instanceof ResultsTable
            ? String.valueOf(((ResultsTable) value).getTitle())
            : Selection.given(value).isPresent() ? "(ROIs)" : value.toString();
  }

  public boolean is(Option<?> option, String word) {
    return !holdsImage(option) && Parsers.is(text(option), word);
  }

  /** The open image that the option holds, if it does. */
  public Optional<ImagePlus> window(Option<?> option) {
    return Optional.of(given(option))
        .filter(ImagePlus.class::isInstance)
        .map(ImagePlus.class::cast);
  }

  public Raster image(Option<?> option) {
    Checks.require(isGiven(option), option.key + " is missing; give an image.");
    if (given(option) instanceof RandomAccessibleInterval) {
      return Datasets.raster(option.key, (RandomAccessibleInterval<?>) given(option));
    }
    return window(option)
        .map(Pixels::of)
        .orElseGet(() -> heard(ImageFiles.scan(new File(text(option)), dataset(option))).frames);
  }

  /** The ROIs of a script or of a file, if the option holds any. */
  public Optional<Selection> rois(Option<?> option) {
    boolean file = isPath(given(option)) && Selection.isNamed(new File(text(option)));
    return file
        ? Optional.of(Selection.read(option.key, new File(text(option))))
        : Selection.given(given(option));
  }

  /** The file that an option names, if it is there to be read. */
  public Optional<File> path(Option<?> option) {
    boolean named = option.reads() && !option.isWord(text(option)) && isPath(given(option));
    return Optional.of(new File(text(option))).filter(file -> named && file.exists());
  }

  /** The file that an option reads, or that its image came from. */
  public Optional<File> source(Option<?> option) {
    if (given(option) instanceof ImagePlus) {
      FileInfo origin = ((ImagePlus) given(option)).getOriginalFileInfo();
      boolean saved =
          origin != null
              && origin.directory != null
              && !origin.directory.isEmpty()
              && origin.fileName != null;
      return saved ? Optional.of(new File(origin.directory, origin.fileName)) : Optional.empty();
    }
    return holdsImage(option)
        ? ImgPlusAxes.of(given(option)).map(axes -> new File(axes.source())).filter(File::exists)
        : path(option);
  }

  public IllegalArgumentException refusal(Option<?> option, String wanted) {
    return option.refusal(text(option), wanted);
  }

  /** An image with what its file says of how it was acquired. */
  public ScanFile scan(Option<?> option) {
    return path(option).isPresent()
        ? heard(ImageFiles.scan(path(option).get(), dataset(option)))
        : ScanFile.of(image(option));
  }

  /** The same where no pixel will be read, so that the frames need not be there. */
  public ScanFile describe(Option<?> option) {
    return path(option).isPresent()
        ? heard(ImageFiles.describe(path(option).get(), dataset(option)))
        : scan(option);
  }

  /** Has the listener told the header of each file that is opened from now on. */
  public void onOpening(Consumer<ScanHeader> other) {
    listener = other;
  }

  private String dataset(Option<?> option) {
    return option.isInput() ? text(DATASET).trim() : "";
  }

  private boolean inputHoldsArrays() {
    return options.stream()
        .filter(Option::isInput)
        .anyMatch(input -> path(input).filter(ImageFiles::holdsArrays).isPresent());
  }

  private ScanFile heard(ScanFile file) {
    listener.accept(file.header());
    return file;
  }

  /** Whether the user has decided the option, so that neither a file nor the data may. */
  public boolean isStated(Option<?> option) {
    return !isDefault(option)
        || (own(option).has(Option.Trait.OPEN) && arguments.containsKey(option.key));
  }

  public void leaveOut(Option<?> option) {
    arguments.remove(option.key);
  }

  /** 2 and 2.0 are one setting, and so are Yes and true. */
  public static String canonical(String text) {
    OptionalDouble number = Numbers.parse(text);
    String word = text.trim().toLowerCase(Locale.ROOT);
    return number.isPresent()
        ? Numbers.format(number.getAsDouble())
        : word.equals("true") ? "yes" : word.equals("false") ? "no" : word;
  }

  /** Whether the option holds something else than its default, however that is spelt. */
  boolean isChanged(Option<?> option) {
    return holdsImage(option) || !canonical(text(option)).equals(canonical(own(option).preset()));
  }
}
