package plateau.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.ByteProcessor;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.Border;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.array.Checks;
import plateau.array.Images;
import plateau.io.Tables;
import plateau.settings.Channels;
import plateau.settings.Settings;
import plateau.table.Columns;
import plateau.table.TableReader;

/** Fits steps to the traces in a table. */
@Plugin(
    type = Command.class,
    name = "steps",
    label = "Plateau Fit Steps",
    description = "Fit steps to the traces in a table.",
    headless = true,
    visible = false)
public final class FitSteps extends PlateauCommand {
  private static final Option INPUT =
      Option.of(
              Option.Kind.TABLE,
              "input",
              "Table or file",
              "A table with one sample a row. NaN, NA and empty cells are missing samples.")
          .everyday();
  private static final Option COLUMN =
      Option.text(
              "column",
              "Column",
              "last",
              "The name of the column to fit; last, the last numeric one; or all, which leaves out"
                  + " a first column that only rises.")
          .everyday();
  private static final Option DWELL =
      Option.text("dwell", "Shortest level (samples)", "1", "The fewest samples in a level.")
          .everyday();
  private static final Option KERNEL =
      Option.of(
          Option.Kind.PATH_OR_TEXT,
          "kernel",
          "Blur kernel",
          "A file of taps, which are scaled to sum 1. The origin is tap n / 2.");
  private static final Option BORDER =
      Option.choice(
          "border",
          "Beyond the ends",
          Border.MIRROR,
          "What the kernel sees beyond the ends: the trace's mirror image, or zeros as in the"
              + " paper.");

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object input,
      column,
      factor,
      loss,
      dwell,
      channels,
      kernel,
      border,
      method,
      effort,
      lambda,
      background,
      min,
      max,
      labels;

  @Override
  List<Option> ownOptions() {
    return Arrays.asList(
        INPUT,
        COLUMN,
        SolverKeys.FACTOR,
        SolverKeys.LOSS.everyday(),
        DWELL,
        SolverKeys.CHANNELS.preset("separate"),
        KERNEL,
        BORDER,
        SolverKeys.METHOD,
        SolverKeys.EFFORT,
        SolverKeys.LAMBDA,
        SolverKeys.BACKGROUND,
        SolverKeys.MIN,
        SolverKeys.MAX,
        SolverKeys.LABELS);
  }

  @Override
  void compute(Run run) {
    Values values = run.values();
    Settings settings =
        SolverKeys.read(run).withChannels(values.choice(SolverKeys.CHANNELS, Channels.class));
    Tracing tracing =
        Tracing.sharp()
            .withBorder(values.choice(BORDER, Border.class))
            .withDwell(values.count(DWELL));
    if (values.isGiven(KERNEL)) {
      tracing = tracing.withKernel(TableReader.list("kernel", new File(values.text(KERNEL))));
    }
    Checks.require(values.isGiven(INPUT), "input is missing; give a table.");
    Columns source =
        values.given(INPUT) instanceof ResultsTable
            ? Tables.columns((ResultsTable) values.given(INPUT))
            : TableReader.open("input", new File(values.text(INPUT)));
    source.warnings().forEach(run::warn);
    Traces traces = new Traces(source, values.text(COLUMN));
    Result fit = Plateau.fitSteps(traces.samples(), tracing, settings, run.monitor());
    run.figures(fit);
    if (traces.names().size() == 1) {
      run.used(COLUMN, traces.names().get(0));
    }
    String title = Run.title(values.text(INPUT), "steps");
    SolverKeys.labels(
        run, fit.labels().map(regions -> regions), new ImagePlus(title, new ByteProcessor(1, 1)));
    run.result(traces.withFits(title, Images.copy(fit.image())));
  }
}
