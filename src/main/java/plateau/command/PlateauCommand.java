package plateau.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import plateau.array.Memory;
import plateau.io.ImageFormat;
import plateau.io.Tables;
import plateau.monitor.Monitor;
import plateau.table.Table;

/**
 * What all commands share. A command has a field for each key, where SciJava puts a script's value,
 * and an {@link Option} that describes it.
 */
public abstract class PlateauCommand implements Command {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object threads, output, report;

  @Parameter(required = false, persist = false, autoFill = false)
  Monitor monitor = Monitor.NONE;

  /** The main image, or the main table as a ResultsTable. */
  @Parameter(type = ItemIO.OUTPUT)
  Object result;

  /** The text of the JSON report. */
  @Parameter(type = ItemIO.OUTPUT)
  String summary;

  PlateauCommand() {}

  /** The keys besides those of every command, in the order of the dialogs. */
  abstract List<Option> ownOptions();

  /** Does the work, and hands its results to the run. */
  abstract void compute(Run run);

  ImageFormat format() {
    return ImageFormat.TIFF;
  }

  final List<Option> options() {
    List<Option> options = new ArrayList<>(ownOptions());
    Collections.addAll(options, CommonKeys.THREADS, CommonKeys.OUTPUT, CommonKeys.REPORT);
    return options;
  }

  @Override
  public final void run() {
    Outcome outcome = execute(monitor);
    List<Table> tables = outcome.tables();
    result =
        tables.isEmpty()
            ? outcome.images().get(outcome.images().size() - 1)
            : Tables.toImageJ(tables.get(tables.size() - 1));
    summary = outcome.report.json();
  }

  final Outcome execute(Monitor progress) {
    try {
      Run run = new Run(this, progress);
      compute(run);
      return run.finish();
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted(e);
    }
  }
}
