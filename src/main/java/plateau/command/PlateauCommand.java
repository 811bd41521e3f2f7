package plateau.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.io.OutputFiles;
import plateau.io.ResultsTables;
import plateau.monitor.Monitor;

/**
 * What all commands share. A command has a field for each key, where SciJava puts a script's value,
 * and an {@link Option} that describes it.
 */
public abstract class PlateauCommand implements Command {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object threads, output, report, errors;

  @Parameter(required = false, persist = false, autoFill = false)
  Monitor monitor = Monitor.NONE;

  /** The main image, or the main table as a ResultsTable. */
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Object result;

  /** The images that {@code show} names, by those words. */
  @Parameter(type = ItemIO.OUTPUT)
  Map<String, ImagePlus> images;

  /** The same for tables. */
  @Parameter(type = ItemIO.OUTPUT)
  Map<String, ResultsTable> tables;

  /** The text of the JSON report. */
  @Parameter(type = ItemIO.OUTPUT)
  String summary;

  PlateauCommand() {}

  /** The keys besides those of every command, in the order of the dialogs. */
  abstract List<Option> ownOptions();

  /** Does the work, and hands its results to the run. */
  abstract void compute(Run run);

  /** That of the main result's file. */
  String ending() {
    return ".tif";
  }

  final String ending(Option file) {
    return file.equals(CommonKeys.OUTPUT) ? ending() : file.ending();
  }

  boolean suits(Option option, Values values) {
    return true;
  }

  final List<Option> options() {
    List<Option> options = new ArrayList<>(ownOptions());
    Collections.addAll(
        options, CommonKeys.THREADS, CommonKeys.OUTPUT, CommonKeys.REPORT, CommonKeys.ERRORS);
    return options;
  }

  @Override
  public final void run() {
    Outcome outcome = execute(new Values(this), true, monitor);
    images = outcome.images();
    tables = new LinkedHashMap<>();
    outcome.tables().forEach((key, table) -> tables.put(key, ResultsTables.toImageJ(table)));
    result =
        outcome.table == null
            ? images.get(CommonKeys.OUTPUT.key())
            : ResultsTables.toImageJ(outcome.table);
    summary = outcome.report.json();
  }

  final Outcome execute(Values values, boolean shows, Monitor progress) {
    return within(
        values,
        shows,
        progress,
        run -> {
          compute(run);
          return run.finish();
        });
  }

  /** Gives the work a run and its threads, and clears up after it. */
  final <T> T within(Values values, boolean shows, Monitor progress, Function<Run, T> work) {
    try (OutputFiles files = new OutputFiles()) {
      Run run = new Run(values, this::ending, files, shows, progress);
      return Parallel.withThreads(run.settings().threads(), () -> work.apply(run));
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted(e);
    }
  }
}
