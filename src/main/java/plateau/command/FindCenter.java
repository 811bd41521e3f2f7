package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.ct.job.CenterPipeline;
import plateau.run.Pipeline;

/** Finds the rotation axis, and reconstructs one slice about a few axes around it. */
@Plugin(
    type = Command.class,
    name = "center",
    label = "Plateau Find Center",
    description = "Find the rotation axis, and show one slice for each of a few axes around it.",
    headless = true,
    visible = false)
public final class FindCenter extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object input, dataset, flat, dark, content, exclude, slices, binning, air, saturation, clean;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object angles, center, layout, unit, reverse, tilt, origin, beam, sod, midrow, sdd, pitch;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object trials, spacing, every, roll, white;

  @Override
  Pipeline pipeline() {
    return new CenterPipeline();
  }
}
