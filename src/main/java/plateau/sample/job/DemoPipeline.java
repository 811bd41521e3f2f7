package plateau.sample.job;

import java.util.EnumSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.ct.CtReconstruction;
import plateau.ct.ScanSettings;
import plateau.imagej.Montage;
import plateau.io.Raster;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.restore.ImageRestoration;
import plateau.restore.ImagingModel;
import plateau.result.SolveResult;
import plateau.run.CommonKeys;
import plateau.run.Pipeline;
import plateau.run.Run;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;

/** The command demo: solves a generated sample; draws the truth, FBP or the data, and Plateau. */
public final class DemoPipeline implements Pipeline {
  private static final Option<Sample> SAMPLE =
      Option.choice("sample", "Sample", Sample.CT)
          .help(
              "ct is the Shepp-Logan head from 20 views; foam is 300 pores from 60 views; mosaic is"
                  + " a noisy image.")
          .among(EnumSet.range(Sample.CT, Sample.MOSAIC));

  @Override
  public OptionList options() {
    return OptionList.of(SAMPLE).and(CommonKeys.writing(".png"));
  }

  @Override
  public void run(Run run) {
    Sample chosen = run.values().get(SAMPLE);
    Img<DoubleType> truth = chosen.truth();
    RandomAccessibleInterval<DoubleType> data = chosen.data();
    Montage panels = new Montage(512);
    double[] scale = {0, 1};
    BiConsumer<RandomAccessibleInterval<DoubleType>, String> draw =
        (image, caption) -> panels.add(Raster.of("", image), scale, caption);
    draw.accept(truth, "Truth");
    SolveResult best;
    if (chosen.views() > 0) {
      Exposure integrals = Exposure.of(Content.INTEGRALS);
      Function<Settings, SolveResult> ct =
          with ->
              new CtReconstruction(data, new ScanSettings(), integrals, with, rows -> {})
                  .inMemory(run.monitor());
      draw.accept(
          ct.apply(Settings.forCt().withMethod(Method.FBP)).image,
          "Filtered back projection, " + chosen.views() + " views");
      best = ct.apply(Settings.forCt());
    } else {
      draw.accept(data, "Noisy image");
      best = ImageRestoration.solve(data, new ImagingModel(), run.settings(), run.monitor());
    }
    draw.accept(best.image, "Plateau");
    run.report().figures(best.summary);
    run.picture(CommonKeys.OUTPUT, () -> panels.picture("demo"));
  }
}
