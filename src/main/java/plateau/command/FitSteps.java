package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.run.Pipeline;
import plateau.steps.job.StepsPipeline;

/** Fits steps to traces from a table, a plot, a time-lapse or a line. */
@Plugin(
    type = Command.class,
    name = "steps",
    label = "Plateau Fit Steps",
    description = "Fit steps to traces from a table, a plot, spots on a movie or a line.",
    headless = true,
    visible = false)
public final class FitSteps extends SolvingCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object column, traces, rois, subtract, radius, measure, channel, frames, interval;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object pedestal, direction, minstep, dwell, count, straddle, channels, kernel, border;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object drift, totals, histograms;

  @Override
  Pipeline pipeline() {
    return new StepsPipeline();
  }
}
