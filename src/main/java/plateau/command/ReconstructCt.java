package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.ct.job.CtPipeline;
import plateau.run.Pipeline;

/** Reconstructs slices from a scan. */
@Plugin(
    type = Command.class,
    name = "ct",
    label = "Plateau Reconstruct CT",
    description = "Reconstruct slices from a sinogram or from projections.",
    headless = true,
    visible = false)
public final class ReconstructCt extends ImageCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object flat, dark, content, exclude, slices, binning, air, saturation, clean, weights;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object hardening, angles, center, layout, unit, reverse, tilt, origin, beam, sod, midrow, sdd;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object pitch, size, offset, shift, circle, support, wide, couple, reslice, levels;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object iterations, every, holdout, roll, align, white, block, outline;

  @Override
  Pipeline pipeline() {
    return new CtPipeline();
  }
}
