package plateau.restore.job;

import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import net.imglib2.Interval;
import net.imglib2.view.Views;
import plateau.imagej.Montage;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.measure.SolvedImage;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.result.SolveResult;
import plateau.run.CommonKeys;
import plateau.run.GroupingKeys;
import plateau.run.ImageResults;
import plateau.run.LambdaSweep;
import plateau.run.Layer;
import plateau.run.Measuring;
import plateau.run.PieceRunner;
import plateau.run.Preview;
import plateau.run.ResultKeys;
import plateau.run.Run;
import plateau.run.SolverKeys;
import plateau.run.SolvingPipeline;
import plateau.settings.Channels;
import plateau.settings.Effort;
import plateau.settings.Settings;

/** The command restore: reads an image and its blur, solves it by pieces, and measures regions. */
public final class RestorePipeline implements SolvingPipeline {
  static final Option<String> INPUT =
      Option.of(Option.Kind.IMAGE, Option.INPUT, "Image")
          .help("The image or stack. NaN pixels are filled in.");

  private static final Option<Effort> EFFORT =
      SolverKeys.EFFORT
          .idleIf(
              values -> SolverKeys.isRival(values) || SolverKeys.usesFrame(values),
              "it is for method=best with prior=gradient")
          .idleFor(Finding.ONE_ROW);

  private static final Option<Channels> CHANNELS =
      SolverKeys.CHANNELS.idleIf(
          values ->
              values.is(SolverKeys.CHANNELS, "unweighted")
                  && (values.is(SolverKeys.LOSS, "kl") || !values.isDefault(ImagingKeys.GUIDE)),
          "channels are not weighted under loss=kl or with a guide");

  /** Two panels of this side fit beside the dialog, and are solved in about a second. */
  private static final int PREVIEW_SIDE = 384;

  @Override
  public OptionList options() {
    Predicate<OptionValues> stack = hasSeveral(Raster::slices);
    Predicate<OptionValues> channels = hasSeveral(Raster::channels);
    return OptionList.of(INPUT, SolverKeys.MATERIALS, SolverKeys.FACTOR)
        .and(SolverKeys.LOSS.everyday(), ImagingKeys.SIGMA)
        .and(ImagingKeys.STACK.onlyIf(stack), Masks.KEY.everyday(), ResultKeys.SMALLEST.everyday())
        .and(GroupingKeys.BACKGROUND.on(Option.Page.FIRST))
        .and(GroupingKeys.FOR_PHASES)
        .and(ResultKeys.showForImages(), ImagingKeys.PSF, ImagingKeys.FLOOR, SolverKeys.EDGES)
        .and(CHANNELS.onlyIf(channels), ImagingKeys.GUIDE.onlyIf(channels))
        .and(SolverKeys.search(EFFORT, SolverKeys.LAMBDA))
        .and(
            SolverKeys.PRIORS
                .and(LambdaSweep.without(BlockWork.KEY).onlyIf(stack))
                .and(ResultKeys.FOR_IMAGES))
        .and(OptionValues.DATASET)
        .and(CommonKeys.writing(".tif"));
  }

  private static Predicate<OptionValues> hasSeveral(ToIntFunction<Raster> count) {
    return values ->
        values.window().map(image -> count.applyAsInt(Pixels.of(image)) > 1).orElse(true);
  }

  @Override
  public void run(Run run) {
    RestoreWork work = new RestoreWork(run);
    if (LambdaSweep.isAsked(run)) {
      Interval part = work.around(Integer.MAX_VALUE);
      LambdaSweep.stack(
          run,
          work.settings,
          (settings, monitor) -> work.restore(part, settings, monitor),
          result -> work.shown(part, result.image));
      return;
    }
    Measuring.check(run, work.like(Layer.LABELS), work.volume);
    ImageResults results = new ImageResults(run);
    results.measureOn(work.image);
    Set<Layer> wanted = ResultKeys.layers(run);
    if (work.settings.residual()) {
      wanted.add(Layer.RESIDUAL);
    }
    Map<Layer, Raster> layers = PieceRunner.solve(run, BlockWork.of(run, work), wanted, true);
    Raster result = layers.get(Layer.IMAGE);
    if (result == null) {
      return;
    }
    run.report().summary().requireSamples();
    Raster residual = layers.get(Layer.RESIDUAL);
    if (residual != null) {
      int middle = result.index(Math.max(0, work.guide), result.slices() / 2, 0);
      run.picture(
          ResultKeys.PLOT,
          () ->
              ImageResults.plot(
                  work.image.only(middle), result.only(middle), residual.only(middle), false));
      run.image(ResultKeys.RESIDUAL, residual.titled(result.title() + "-residual"));
    }
    SolvedImage solved = work.solved(result, work.image);
    results.deliver(solved, layers, () -> work.visibility(solved, residual));
  }

  @Override
  public Preview preview(Run run, Map<String, Properties> memo) {
    RestoreWork work = new RestoreWork(run);
    Interval part = work.around(PREVIEW_SIDE);
    Settings plain = work.settings.withDiagnostics(false).withResidual(false).withHistory(false);
    SolveResult result = work.restore(part, plain, run.monitor());
    result.summary.requireSamples();
    int channel = run.values().window().map(window -> window.getC() - 1).orElse(0);
    Raster data =
        work.shown(part, Views.zeroMin(Views.interval(work.image.view(), part))).only(channel);
    double[] scale = Montage.scaleOf(data);
    Montage panels = new Montage(PREVIEW_SIDE).add(data, scale, "Data and outlines");
    SolvedImage solved =
        work.solved(
            Raster.of("", result.image).calibrated(work.image.calibration),
            Raster.of("", work.image.view(part)));
    solved.regions =
        result.labels == null || !work.settings.hasRegions() ? null : Raster.of("", result.labels);
    Measuring measuring = new Measuring(run, solved);
    if (Measuring.hasLabels(run)) {
      Raster labels = work.shown(part, measuring.labels().labels().view());
      panels.outline(labels.only(Math.min(channel, labels.planes() - 1)));
    }
    panels.add(work.shown(part, result.image).only(channel), scale, "Result");
    Preview.warn(panels, result);
    return new Preview(
        panels.picture("Plateau preview"), measuring.caption() + Preview.describe(result));
  }
}
