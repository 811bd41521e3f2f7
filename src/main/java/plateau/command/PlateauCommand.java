package plateau.command;

import ij.ImagePlus;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import plateau.api.Settings;
import plateau.io.ImageFormat;
import plateau.io.Outputs;
import plateau.monitor.Monitor;

/** What all commands share: the threads, the files that they write, and their outputs. */
public abstract class PlateauCommand implements Command {
  @Parameter(
      label = "Save result as",
      description = "File for the resulting image.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private @Nullable File output;

  @Parameter(
      label = "Save report as",
      description = "File for a JSON report of the settings and figures.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private @Nullable File report;

  @Parameter(
      label = "Threads",
      description = "How many cores to use, or all. The result is the same for any number.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String threads = "all";

  @Parameter(required = false, persist = false, autoFill = false)
  private Monitor monitor = Monitor.NONE;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus result;

  /** The text of the JSON report. */
  @Parameter(type = ItemIO.OUTPUT)
  private String summary;

  private Report lastReport = new Report();

  PlateauCommand() {}

  /** Does the work, and notes its figures in the report. */
  abstract ImagePlus compute(Settings defaults, Monitor progress, Report notes);

  /** The files that the command reads. */
  Map<String, File> inputFiles() {
    return Collections.emptyMap();
  }

  ImageFormat format() {
    return ImageFormat.TIFF;
  }

  @Override
  public final void run() {
    Settings settings = Settings.forCt();
    if (!Words.is(threads, "all")) {
      settings = settings.withThreads(Words.count("threads", threads));
    }
    Report notes = new Report();
    Option.allOf(this).forEach(option -> notes.used(option, option.text(this)));
    notes.used("threads", settings.threads());
    Outputs files = planFiles();
    inputFiles().forEach((key, file) -> notes.used(key, file.getPath()));
    try {
      result = compute(settings, monitor, notes);
    } catch (OutOfMemoryError e) {
      throw tooLarge(e);
    }
    monitor.check();
    lastReport = notes;
    summary = notes.json();
    files.write();
  }

  /** The refusal of a job that has run out of memory. */
  public static IllegalArgumentException tooLarge(OutOfMemoryError cause) {
    return new IllegalArgumentException(
        "The job needs more than the "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB that Java may use; choose a smaller size, or raise the limit with java -Xmx or"
            + " Edit > Options > Memory & Threads.",
        cause);
  }

  private Outputs planFiles() {
    Outputs files = new Outputs();
    inputFiles().values().forEach(files::protect);
    if (output != null) {
      format().checkName(output);
      files.plan("output", output, out -> format().write(result, out));
    }
    if (report != null) {
      files.plan("report", report, out -> out.write(summary.getBytes(StandardCharsets.UTF_8)));
    }
    return files;
  }

  /** The images that the last run made, the main one last. */
  public List<ImagePlus> images() {
    return Collections.singletonList(result);
  }

  /** The last run in one line. */
  public String headline() {
    return lastReport.headline();
  }

  public List<String> warnings() {
    return lastReport.warnings();
  }
}
