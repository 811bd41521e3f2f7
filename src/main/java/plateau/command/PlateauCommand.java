package plateau.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.util.ClassUtils;
import plateau.io.Datasets;
import plateau.io.ResultsTables;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.run.CommonKeys;
import plateau.run.Outcome;
import plateau.run.Pipeline;

/**
 * What all commands share. A command has a field for each key, where SciJava puts a script's value,
 * and a {@link Pipeline} that does the work.
 */
public abstract class PlateauCommand implements Command {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object threads, output, report, errors;

  @Parameter(required = false, persist = false, autoFill = false)
  Monitor monitor = Monitor.NONE;

  /** The main image, or the main table as a ResultsTable. */
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Object result;

  /** The main image once more, as a Dataset or an ImgPlus, if the input was one. */
  @Parameter(type = ItemIO.OUTPUT, required = false)
  @Nullable Object imgplus;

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

  abstract Pipeline pipeline();

  @Override
  public final void run() {
    Job job = new Job(this);
    Object input = "";
    for (Option<?> option : job.options()) {
      Object value = ClassUtils.getValue(job.info.getInput(option.key).getField(), this);
      if (value != null) {
        job.put(option, value);
        input = option.isInput() ? value : input;
      }
    }
    Outcome outcome = job.run(monitor);
    images = outcome.images;
    tables = new LinkedHashMap<>();
    outcome.tables.forEach((key, table) -> tables.put(key, ResultsTables.toImageJ(table)));
    ImagePlus image = images.get(CommonKeys.OUTPUT.key);
    result = outcome.table == null ? image : ResultsTables.toImageJ(outcome.table);
    imgplus =
        result instanceof ImagePlus ? Datasets.like(input, (ImagePlus) result).orElse(null) : null;
    summary = outcome.json();
  }
}
