package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.run.Pipeline;
import plateau.sample.job.SamplesPipeline;

/** Generates data to try the plugin on. */
@Plugin(
    type = Command.class,
    name = "samples",
    label = "Plateau Samples",
    description = "Open generated data to try Plateau on.",
    headless = true,
    visible = false)
public final class Samples extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sample;

  @Override
  Pipeline pipeline() {
    return new SamplesPipeline();
  }
}
