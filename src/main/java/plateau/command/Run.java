package plateau.command;

import ij.ImagePlus;
import java.io.File;
import java.nio.charset.StandardCharsets;
import org.scijava.command.CommandInfo;
import plateau.api.Result;
import plateau.io.ImageFormat;
import plateau.io.Outputs;
import plateau.monitor.Monitor;
import plateau.settings.Settings;
import plateau.table.Table;

/** One run of a command: what it was given, and the outcome and files that it makes. */
final class Run {
  private final Values values;
  private final Monitor monitor;
  private final Settings settings;
  private final ImageFormat format;
  private final Outputs files = new Outputs();
  private final Outcome outcome = new Outcome();

  /** Refuses, before any work, a file that could not be written or that is an input. */
  Run(PlateauCommand command, Monitor monitor) {
    values = new Values(command, new CommandInfo(command.getClass()));
    this.monitor = monitor;
    format = command.format();
    settings =
        values.is(CommonKeys.THREADS, "all")
            ? Settings.defaults()
            : Settings.defaults().withThreads(values.count(CommonKeys.THREADS));
    for (Option option : command.options()) {
      outcome.report.used(option, values.text(option));
      values
          .source(option)
          .ifPresent(
              file -> {
                files.protect(file);
                outcome.report.used(option.key(), file.getPath());
              });
    }
    used(CommonKeys.THREADS, settings.threads());
    for (Option option : command.options()) {
      if (option.kind() == Option.Kind.FILE && values.isGiven(option)) {
        File file = new File(values.text(option));
        (option.equals(CommonKeys.OUTPUT) ? format : ImageFormat.TIFF)
            .checkName(option.key(), file);
        files.plan(option.key(), file);
      }
    }
  }

  Values values() {
    return values;
  }

  Monitor monitor() {
    return monitor;
  }

  /** The defaults, with the threads that were asked for. */
  Settings settings() {
    return settings;
  }

  /** Notes the value that a word such as auto came to. */
  void used(Option option, double number) {
    outcome.report.used(option.key(), number);
  }

  void used(Option option, String text) {
    outcome.report.used(option.key(), text);
  }

  void warn(String sentence) {
    outcome.report.warn(sentence);
  }

  void figures(Result result) {
    outcome.report.figures(result);
  }

  /** Adds an image to show before the main one. */
  void show(ImagePlus image) {
    outcome.images.add(image);
  }

  /** Adds an image that has a file of its own. */
  void save(Option file, ImagePlus image) {
    show(image);
    files.fill(file.key(), out -> ImageFormat.TIFF.write(image, out));
  }

  /** Sets the main result; it comes after all others. */
  void result(ImagePlus image) {
    show(image);
    files.fill(CommonKeys.OUTPUT.key(), out -> format.write(image, out));
  }

  void result(Table table) {
    outcome.tables.add(table);
    files.fill(CommonKeys.OUTPUT.key(), table::write);
  }

  /** A title for a result: the input's name without its extension, and a suffix. */
  static String title(String input, String suffix) {
    return new File(input).getName().replaceFirst("(?i)\\.[a-z]{3,4}$", "") + "-" + suffix;
  }

  /** Writes the files, unless the run has been cancelled. */
  Outcome finish() {
    monitor.check();
    files.fill(
        CommonKeys.REPORT.key(),
        out -> out.write(outcome.report.json().getBytes(StandardCharsets.UTF_8)));
    files.write();
    return outcome;
  }
}
