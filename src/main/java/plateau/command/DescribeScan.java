package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.ct.job.InfoPipeline;
import plateau.run.Pipeline;

/** Says what a scan holds, and where each value comes from. */
@Plugin(
    type = Command.class,
    name = "info",
    label = "Plateau Describe Scan",
    description = "Say what a scan holds, and where each value comes from. Nothing is solved.",
    headless = true,
    visible = false)
public final class DescribeScan extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object input, dataset, layout, flat, dark, white;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object angles, center, beam, sod, sdd, pitch, midrow;

  @Override
  Pipeline pipeline() {
    return new InfoPipeline();
  }
}
