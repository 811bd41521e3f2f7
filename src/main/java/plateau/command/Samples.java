package plateau.command;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.io.Pixels;

/** Generates a phantom and its data to try the plugin on. */
@Plugin(
    type = Command.class,
    name = "samples",
    label = "Plateau Samples",
    description = "Open a generated phantom and its data.",
    headless = true,
    visible = false)
public final class Samples extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sample;

  @Override
  List<Option> ownOptions() {
    return Collections.singletonList(Sample.KEY);
  }

  @Override
  void compute(Run run) {
    Sample chosen = run.values().choice(Sample.KEY, Sample.class);
    run.show(Pixels.toImageJ(Option.word(chosen) + "-truth", chosen.truth()));
    run.result(
        Pixels.toImageJ(
            Option.word(chosen) + (chosen.views() > 0 ? "-sinogram" : "-noisy"),
            chosen.data(run.settings())));
  }
}
