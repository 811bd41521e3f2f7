package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** What the commands that solve for images share. */
public abstract class ImageCommand extends SolvingCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object materials, edges, prior, frame, boundary, smallest, shells, phases, join, zero;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object residual, doubt, classes, fractions, outlines, workdir, shard;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object objects, thresholds, closing, envelope, sizes;

  ImageCommand() {}
}
