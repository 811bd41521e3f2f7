package plateau.command;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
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
import plateau.imagej.Montage;
import plateau.io.Raster;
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
  private static final Option SAMPLE =
      Option.choice(
              "sample",
              "Sample",
              Sample.CT,
              "ct is the Shepp-Logan head from 20 views; foam is 300 pores from 60 views; mosaic is"
                  + " a noisy image.")
          .among(EnumSet.range(Sample.CT, Sample.MOSAIC));

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sample;

  @Override
  List<Option> ownOptions() {
    return Collections.singletonList(SAMPLE);
  }

  @Override
  void compute(Run run) {
    Sample chosen = run.values().choice(SAMPLE, Sample.class);
    Img<DoubleType> truth = chosen.truth();
    RandomAccessibleInterval<DoubleType> data = chosen.data(run.settings());
    Montage panels = new Montage(512);
    double[] scale = {0, 1};
    BiConsumer<RandomAccessibleInterval<DoubleType>, String> draw =
        (image, caption) -> panels.add(Raster.of("", image), scale, caption);
    draw.accept(truth, "Truth");
    Result best;
    if (chosen.views() > 0) {
      Settings settings = Settings.forCt().withThreads(run.settings().threads());
      draw.accept(
          Plateau.reconstruct(
                  data, CtGeometry.parallel(), settings.withMethod(Method.FBP), run.monitor())
              .image(),
          "Filtered back projection, " + chosen.views() + " views");
      best = Plateau.reconstruct(data, CtGeometry.parallel(), settings, run.monitor());
    } else {
      draw.accept(data, "Noisy image");
      best = Plateau.restore(data, Imaging.sharp(), run.settings(), run.monitor());
    }
    draw.accept(best.image(), "Plateau");
    run.report().figures(best);
    run.picture(CommonKeys.OUTPUT, () -> panels.picture("demo"));
  }

  @Override
  String ending() {
    return ".png";
  }
}
