package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.run.Pipeline;
import plateau.sample.job.DemoPipeline;

/** Solves a generated sample, and draws the truth, FBP or the data, and Plateau side by side. */
@Plugin(
    type = Command.class,
    name = "demo",
    label = "Plateau Demo",
    description =
        "Solve a generated sample; write a PNG of the truth, FBP or the data, and Plateau.",
    headless = true,
    visible = false)
public final class Demo extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sample;

  @Override
  Pipeline pipeline() {
    return new DemoPipeline();
  }
}
