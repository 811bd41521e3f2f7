package plateau.command;

import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Imaging;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Images;
import plateau.io.ImageFormat;
import plateau.settings.Method;
import plateau.settings.Settings;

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
  List<Option> ownOptions() {
    return Collections.singletonList(Sample.KEY);
  }

  @Override
  void compute(Run run) {
    Sample chosen = run.values().choice(Sample.KEY, Sample.class);
    Img<DoubleType> truth = chosen.truth();
    RandomAccessibleInterval<DoubleType> data = chosen.data(run.settings());
    Panels panels = new Panels(Images.grid(truth), 3);
    panels.add(truth, "Truth");
    Result best;
    if (chosen.views() > 0) {
      Settings settings = Settings.forCt().withThreads(run.settings().threads());
      panels.add(
          Plateau.reconstruct(
                  data, CtGeometry.parallel(), settings.withMethod(Method.FBP), run.monitor())
              .image(),
          "Filtered back projection, " + chosen.views() + " views");
      best = Plateau.reconstruct(data, CtGeometry.parallel(), settings, run.monitor());
    } else {
      panels.add(data, "Noisy image");
      best = Plateau.restore(data, Imaging.sharp(), run.settings(), run.monitor());
    }
    panels.add(best.image(), "Plateau");
    run.figures(best);
    run.result(panels.picture("demo"));
  }

  @Override
  ImageFormat format() {
    return ImageFormat.PNG;
  }
}
