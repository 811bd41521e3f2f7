package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.ct.job.ProjectPipeline;
import plateau.run.Pipeline;

/** Simulates the sinogram of an image. */
@Plugin(
    type = Command.class,
    name = "project",
    label = "Plateau Project",
    description = "Simulate the sinogram of an image.",
    headless = true,
    visible = false)
public final class Project extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object input, dataset, angles, views, bins, center, layout, unit, reverse, tilt, origin, beam;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sod, midrow, sdd, pitch;

  @Override
  Pipeline pipeline() {
    return new ProjectPipeline();
  }
}
