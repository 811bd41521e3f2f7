package plateau.run;

import ij.ImagePlus;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.imagej.Charts;
import plateau.io.ImageFormat;
import plateau.io.OutputFiles;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.RunFolder;
import plateau.io.SampleType;
import plateau.io.table.Table;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.settings.Settings;

/**
 * One run of a command: what it was given, and the outcome and the files that it makes. Files
 * appear only at the end, and all or none.
 */
public final class Run {
  private final OptionValues values;
  private final Monitor monitor;
  private final Settings settings;
  private final OutputFiles files;
  final SavedImages saved;
  private final boolean shows;
  private final List<String> windows;
  public final Outcome outcome = new Outcome();

  /** The images to show, which are made once the files are in place. */
  private final Map<String, Supplier<ImagePlus>> images = new LinkedHashMap<>();

  private final Set<String> written = new HashSet<>();
  private final Set<Finding> findings = EnumSet.noneOf(Finding.class);
  private @Nullable Path folder;
  private boolean intoFolder;

  /** Refuses, before any work, a file that could not be written or that is an input. */
  private Run(OptionValues values, OutputFiles files, boolean shows, Monitor monitor) {
    this.values = values;
    this.files = files;
    saved = new SavedImages(values, files);
    this.shows = shows;
    this.monitor = monitor;
    settings =
        Settings.defaults()
            .withThreads(values.get(CommonKeys.THREADS).orElse(Settings.defaults().threads()));
    windows =
        shows && values.has(ResultKeys.SHOW)
            ? values.get(ResultKeys.SHOW)
            : Collections.emptyList();
    for (Option<?> option : values.options) {
      outcome.report.used(option, values.text(option));
      Optional<File> source = values.source(option);
      source.ifPresent(files::protect);
      source.ifPresent(file -> used(option, file.getPath()));
    }
    used(CommonKeys.THREADS, settings.threads());
    outcome.report.macro(Provenance.line(values));
    values.options.stream()
        .filter(option -> option.kind == Option.Kind.FILE && values.isGiven(option))
        .forEach(this::plan);
    values.onOpening(
        header -> {
          header.files().forEach(files::protectLate);
          header.warnings().forEach(outcome.report::warn);
        });
  }

  /** Gives the work a run and its threads, and clears up after it. */
  public static <T> T within(
      OptionValues values, boolean shows, Monitor monitor, Function<Run, T> work) {
    try (OutputFiles files = new OutputFiles()) {
      Run run = new Run(values, files, shows, monitor);
      return Parallel.withThreads(run.settings.threads(), () -> work.apply(run));
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted(e);
    }
  }

  private void plan(Option<?> option) {
    String ending = option.ending();
    File file = new File(values.text(option));
    boolean shared = option.is(CommonKeys.OUTPUT) && values.has(Shard.KEY);
    boolean slices = shared && RunFolder.isNamed(values.text(option));
    if (slices || option.is(Shard.WORKDIR)) {
      Checks.require(folder == null, "output is a folder already; leave workdir out.");
      folder = files.planFolder(option.key, file);
      intoFolder = slices;
      return;
    }
    saved.plan(option);
    if (ending.equals(".png") && !option.is(CommonKeys.OUTPUT)) {
      Charts.requireFonts(option.key);
    }
  }

  public OptionValues values() {
    return values;
  }

  public Monitor monitor() {
    return monitor;
  }

  public Report report() {
    return outcome.report;
  }

  /** The defaults, with the threads that were asked for. */
  public Settings settings() {
    return settings;
  }

  /** Notes the value that a word such as auto came to. */
  public void used(Option<?> option, double number) {
    outcome.report.used(option.key, number);
  }

  public void used(Option<?> option, String text) {
    outcome.report.used(option.key, text);
  }

  public void warn(WarningCode code, Object... figures) {
    outcome.report.warn(code.with(figures));
  }

  /** Notes the finding if it holds. */
  public void note(Finding finding, boolean holds) {
    if (holds) {
      findings.add(finding);
    }
  }

  /** Whether {@code show} holds the word. */
  public boolean shows(String word) {
    return windows.contains(word);
  }

  /** Whether a result is asked for, as a file or to be shown. */
  public boolean wants(Option<?> file) {
    return values.isGiven(file) || shows(file.key);
  }

  /** Whether the output is itself the folder of slices. */
  public boolean isIntoFolder() {
    return intoFolder;
  }

  /** The folder in which slices are kept, if there is one. */
  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  /** A file that becomes the output, for a result that is written as it is made. */
  File draft() {
    written.add(CommonKeys.OUTPUT.key);
    return files.draft(CommonKeys.OUTPUT.key);
  }

  /** A file that lasts for this run, beside the output or else in the temporary folder. */
  public File scratch() {
    Path temporary = Paths.get(System.getProperty("java.io.tmpdir"), "plateau");
    boolean named = values.isGiven(CommonKeys.OUTPUT);
    Path beside =
        folder != null ? folder : named ? Paths.get(values.text(CommonKeys.OUTPUT)) : temporary;
    return files.scratch(beside.toAbsolutePath());
  }

  /** Hands over a 32-bit image. */
  public void image(Option<?> file, Raster raster) {
    image(file, raster, Pixels::toImageJ);
  }

  /**
   * Hands over labels up to that number. They are shown as real pixels if those fit, since
   * MorphoLibJ cannot read a virtual stack.
   */
  public void labels(Option<?> file, Raster labels, int most) {
    SampleType type = most <= 0xFFFF ? SampleType.UINT16 : SampleType.UINT32;
    image(file, labels, type, (pixels, virtual) -> Pixels.labels(pixels, most, virtual));
    images.computeIfPresent(file.key, (key, shown) -> () -> Pixels.loadedIfItFits(shown.get()));
  }

  /** Hands over an image, with what makes ImageJ's of it: a virtual one if told so. */
  public void image(Option<?> file, Raster raster, BiFunction<Raster, Boolean, ImagePlus> maker) {
    image(file, raster, SampleType.FLOAT32, maker);
  }

  private void image(
      Option<?> file,
      Raster raster,
      SampleType type,
      BiFunction<Raster, Boolean, ImagePlus> maker) {
    boolean main = file.is(CommonKeys.OUTPUT);
    if (!written.contains(file.key)) {
      Raster watched =
          raster.from(
              (plane, rows) -> {
                monitor.check();
                return raster.rows(plane, rows);
              });
      if (saved.format(file).isPresent()) {
        saved.save(file, watched, type, outcome.report::info);
      } else {
        files.fill(
            file.key, out -> ImageFormat.TIFF.write(signed(maker.apply(watched, true)), out));
      }
    }
    if (shows(file.key) || (main && shows)) {
      open(file, raster, maker);
    }
  }

  /** A large image is shown as a virtual stack of its file or folder. */
  private void open(Option<?> file, Raster raster, BiFunction<Raster, Boolean, ImagePlus> maker) {
    boolean small = PieceRunner.isSmall(4 * raster.samples());
    if (values.isGiven(file) && (!small || written.contains(file.key))) {
      boolean slices = intoFolder && file.is(CommonKeys.OUTPUT);
      Supplier<Raster> stored = () -> slices ? raster : raster.from(saved.read(file)::rows);
      images.put(file.key, () -> signed(maker.apply(stored.get(), !small)));
    } else {
      Memory.require(
          raster.isHeld() ? 0 : 4 * raster.samples(),
          "Showing " + file.key,
          "give " + file.key + " a file");
      show(file.key, maker.apply(raster, false));
    }
  }

  public void show(String word, ImagePlus image) {
    images.put(word, () -> signed(image));
  }

  /** Hands over a PNG, which is drawn only if it is wanted. */
  public void picture(Option<?> file, Supplier<ImagePlus> drawing) {
    boolean shown = shows(file.key) || (shows && file.is(CommonKeys.OUTPUT));
    if (shown || values.isGiven(file)) {
      ImagePlus picture = drawing.get();
      files.fill(file.key, out -> ImageFormat.PNG.write(picture, out));
      if (shown) {
        show(file.key, picture);
      }
    }
  }

  public void save(Option<?> file, OutputFiles.Content content) {
    files.fill(file.key, content);
  }

  public void table(Option<?> file, Table table) {
    save(file, table::write);
    if (shows(file.key)) {
      outcome.tables.put(file.key, table);
    }
    if (file.is(ResultKeys.TABLE) && shows(ResultKeys.RESULTS)) {
      outcome.forResults = table;
    }
  }

  private ImagePlus signed(ImagePlus image) {
    image.setProperty("Info", outcome.report.info());
    return image;
  }

  /** A title for a result: the input's name without its extension, and a suffix. */
  public static String title(String input, String suffix) {
    return new File(input).getName().replaceFirst("(?i)\\.[a-z]{3,4}$", "") + "-" + suffix;
  }

  /** Does the work and then, unless it has been cancelled, writes the files. */
  public Outcome complete(Pipeline pipeline) {
    pipeline.run(this);
    monitor.check();
    for (Option<?> option : values.options) {
      option
          .whyIgnored(values, findings)
          .ifPresent(why -> warn(WarningCode.KEY_IGNORED, option.key, why));
    }
    save(
        CommonKeys.REPORT,
        out -> out.write(outcome.report.json().getBytes(StandardCharsets.UTF_8)));
    files.write(monitor);
    images.forEach((key, image) -> outcome.images.put(key, image.get()));
    return outcome;
  }

  /** A key beats the file, and the file beats the default. The report says which it was. */
  public <T> Optional<T> choose(Option<?> option, Supplier<@Nullable T> ofKey, Optional<T> ofFile) {
    boolean stated = values.isStated(option);
    outcome.report.source(option, stated ? "key" : ofFile.isPresent() ? "file" : "default");
    return stated ? Optional.ofNullable(ofKey.get()) : ofFile;
  }
}
