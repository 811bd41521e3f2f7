package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Checks;
import plateau.imagej.Montage;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.table.Numbers;

/** Denoises, deblurs and partitions an image or a stack. */
@Plugin(
    type = Command.class,
    name = "restore",
    label = "Plateau Restore",
    description = "Denoise, deblur, fill gaps and partition an image or a stack.",
    headless = true,
    visible = false)
public final class Restore extends ImageCommand {
  static final Option INPUT =
      Option.of(
          Option.Kind.IMAGE, Job.INPUT, "Image", "The image or stack. NaN pixels are filled in.");

  private static final int PREVIEW_SIDE = 384;

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sigma, psf, floor, stack, channels, guide, mask, block;

  @Override
  List<Option> ownOptions() {
    List<Option> options =
        new ArrayList<>(
            Arrays.asList(
                INPUT,
                SolverKeys.FACTOR,
                SolverKeys.LOSS.everyday(),
                ImagingKeys.SIGMA,
                ImagingKeys.STACK,
                Masks.KEY.everyday(),
                ResultKeys.SMALLEST.everyday(),
                ResultKeys.showForImages(),
                ImagingKeys.PSF,
                ImagingKeys.FLOOR,
                SolverKeys.EDGES,
                SolverKeys.CHANNELS,
                ImagingKeys.GUIDE,
                SolverKeys.METHOD,
                SolverKeys.EFFORT,
                SolverKeys.LAMBDA,
                Sweep.KEY,
                SolverKeys.BACKGROUND,
                SolverKeys.MIN,
                SolverKeys.MAX,
                SolverKeys.PRIOR,
                SolverKeys.FRAME,
                SolverKeys.BOUNDARY,
                BlockWork.KEY,
                ResultKeys.PHASES));
    options.addAll(ResultKeys.FOR_IMAGES);
    return options;
  }

  @Override
  boolean suits(Option option, Values values) {
    return values
        .window(INPUT)
        .map(Pixels::of)
        .map(
            image ->
                option.key().matches("stack|block")
                    ? image.slices() > 1
                    : !option.key().matches("channels|guide") || image.channels() > 1)
        .orElse(true);
  }

  @Override
  void compute(Run run) {
    RestoreWork work = new RestoreWork(run);
    if (Sweep.isAsked(run)) {
      Interval part = work.around(Integer.MAX_VALUE);
      Sweep.stack(
          run,
          work.settings,
          (settings, monitor) -> work.restore(part, settings, monitor),
          result -> work.shown(part, result.image()));
      return;
    }
    Delivery delivery = new Delivery(run, Math.max(0, work.guide));
    delivery.measureOn(work.image);
    Map<Layer, Raster> layers =
        Volumes.solve(run, BlockWork.of(run, work), ResultKeys.layers(run), true);
    Raster result = layers.get(Layer.IMAGE);
    if (result == null) {
      return;
    }
    Checks.require(run.report().fit().isPresent(), Plateau.ALL_MISSING);
    Raster residual = layers.get(Layer.RESIDUAL);
    if (residual != null) {
      int middle = result.index(Math.max(0, work.guide), result.slices() / 2, 0);
      run.picture(
          ResultKeys.PLOT,
          () ->
              Delivery.plot(
                  work.image.only(middle), result.only(middle), residual.only(middle), false));
      run.image(ResultKeys.RESIDUAL, residual.titled(result.title() + "-residual"));
    }
    delivery.deliver(layers, work.volume);
  }

  @Override
  Preview preview(Run run, Map<String, double[]> memo) {
    RestoreWork work = new RestoreWork(run);
    Interval part = work.around(PREVIEW_SIDE);
    Result result =
        work.restore(
            part,
            work.settings.withDiagnostics(false).withResidual(false).withHistory(false),
            run.monitor());
    Checks.require(result.fit().isPresent(), Plateau.ALL_MISSING);
    int channel = run.values().window(INPUT).map(window -> window.getC() - 1).orElse(0);
    Raster data =
        work.shown(part, Views.zeroMin(Views.interval(work.image.view(), part))).only(channel);
    double[] scale = Montage.scaleOf(data);
    Montage panels = new Montage(PREVIEW_SIDE).add(data, scale, "Data and outlines");
    if (work.settings.hasRegions()) {
      Raster labels =
          work.shown(part, Delivery.grouped(run, result, Math.max(0, work.guide)).view());
      panels.outline(labels.only(Math.min(channel, labels.planes() - 1)));
    }
    panels.add(work.shown(part, result.image()).only(channel), scale, "Result");
    Preview preview = new Preview(panels.picture("Plateau preview"), Preview.describe(result));
    // Channels that are solved apart each need a lambda of their own.
    if (result.parts().size() == 1 && !work.settings.lambda().isPresent()) {
      preview.carried.put(SolverKeys.LAMBDA.key(), Numbers.format(result.fit().get().lambda()));
      preview.carried.put(SolverKeys.FACTOR.key(), "1");
      preview.carried.put(ResultKeys.SHELLS.key(), Option.word(work.shells(result.warnings())));
    }
    return preview;
  }
}
