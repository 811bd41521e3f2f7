package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.restore.job.RestorePipeline;
import plateau.run.Pipeline;

/** Denoises, deblurs and partitions an image or a stack. */
@Plugin(
    type = Command.class,
    name = "restore",
    label = "Plateau Restore",
    description = "Denoise, deblur, fill gaps and partition an image or a stack.",
    headless = true,
    visible = false)
public final class Restore extends ImageCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sigma, psf, floor, stack, channels, guide, mask, block;

  @Override
  Pipeline pipeline() {
    return new RestorePipeline();
  }
}
