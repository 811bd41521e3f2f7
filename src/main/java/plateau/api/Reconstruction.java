package plateau.api;

import java.util.Arrays;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Gaps;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.recipe.Answer;
import plateau.recipe.Routes;
import plateau.scanner.Faults;
import plateau.scanner.Sinograms;
import plateau.settings.Content;
import plateau.settings.Edges;
import plateau.settings.Exposure;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.settings.Weights;
import plateau.tomo.Projector;

/** One run of {@link Plateau#reconstruct}: the slices of a scan, with one lambda, put together. */
final class Reconstruction {
  private final Feed feed;
  private final Setup setup;
  private final Projector radon;
  private final Gain gain;
  private final Weights weights;
  private final Grid volume;
  private final Grid scan;
  private final double[] image;
  private final int[] labels;
  private final double[] doubt;
  private final double[] residual;
  private final Answer[] answers;
  private final double[] holdout;
  private final double[][] viewErrors;
  private volatile boolean truncated;

  private Reconstruction(Feed feed, Settings settings, Weights weights) {
    this.feed = feed;
    this.weights = weights;
    setup = feed.setup;
    radon = setup.projector(setup.geometry(feed.center));
    gain = new Gain(settings, setup.given.voxel());
    volume = setup.slice.by(feed.slices().length);
    scan = radon.range().by(volume.size(2));
    image = new double[volume.samples()];
    labels = new int[volume.samples()];
    doubt = new double[Answer.wantsSoft(settings) ? volume.samples() : 0];
    residual = new double[settings.diagnostics() ? scan.samples() : 0];
    answers = new Answer[setup.given.coupled ? 1 : volume.size(2)];
    holdout = Vectors.filled(answers.length, Double.NaN);
    viewErrors = new double[answers.length][];
  }

  static Result run(
      RandomAccessibleInterval<? extends RealType<?>> input,
      CtGeometry geometry,
      Exposure exposure,
      Settings settings,
      Monitor monitor) {
    Checks.require(
        settings.loss() != LossType.KL
            || (exposure.content() == Content.INTEGRALS && exposure.weights() == Weights.EVEN),
        "loss=kl is for emitted counts, given as integrals; for a transmitted beam use"
            + " weights=counts.");
    long start = System.nanoTime();
    double prepared = geometry.findsCenter || !exposure.hardening().isPresent() ? 0.2 : 0;
    Reconstruction job =
        new Reconstruction(
            new Feed(input, geometry, exposure, false, monitor.part(0, prepared)),
            settings,
            exposure.weights());
    int views = job.setup.views.length;
    Checks.require(
        geometry.holdout <= views,
        "holdout is " + geometry.holdout + ", but there are only " + views + " views; give fewer.");
    Monitor rest = monitor.part(prepared, 1);
    double sampled =
        job.needsSample()
            ? job.feed.sample.length / (double) (job.feed.sample.length + job.answers.length)
            : 0;
    Settings fixed =
        job.needsSample() ? job.withOneLambda(rest.part(0, sampled)) : job.gain.settings();
    Batch.run(
        job.answers.length,
        rest.part(sampled, 1),
        (part, progress) -> job.solve(part, fixed, progress));
    Result.Builder result = new Result.Builder(start);
    if (exposure.content() == Content.COUNTS
        && !exposure.flat().isPresent()
        && exposure.air().length == 0) {
      result.warn("With no flat and no air, the brightest samples were taken as the open beam.");
    }
    return job.assemble(result);
  }

  static Result trials(
      RandomAccessibleInterval<? extends RealType<?>> input,
      CtGeometry geometry,
      Exposure exposure,
      double[] offsets,
      Settings settings,
      Monitor monitor) {
    long start = System.nanoTime();
    Feed feed = new Feed(input, geometry, exposure, true, monitor.part(0, 0.5));
    Setup setup = feed.setup;
    Gain gain = new Gain(settings, geometry.voxel());
    double[] data = feed.sinogram(feed.sample[0], feed.faults);
    Grid stack = setup.slice.by(Checks.atLeastOne("trials", offsets.length));
    double[] image = new double[stack.samples()];
    Batch.run(
        offsets.length,
        monitor.part(0.5, 1),
        (k, progress) -> {
          Slab slab =
              new Slab(
                  setup,
                  setup.projector(setup.geometry(feed.center + offsets[k])),
                  data,
                  gain.settings(),
                  exposure.weights(),
                  progress);
          for (int p = 0; p < setup.slice.samples(); p++) {
            image[k * setup.slice.samples() + p] = gain.value(slab.image[setup.solvedPixel(p)]);
          }
        });
    Result.Builder result =
        new Result.Builder(start)
            .scan(new ScanFigures(feed.center, feed.hardening, new double[0], Double.NaN));
    setup.warnings().forEach(result::warn);
    feed.faults.warning().ifPresent(result::warn);
    return result.build(Images.wrap(image, stack));
  }

  private boolean needsSample() {
    Settings settings = gain.settings();
    return !feed.isOneSlice()
        && !setup.given.coupled
        && !settings.lambda().isPresent()
        && settings.method() != Method.FBP
        && settings.method() != Method.SIRT;
  }

  /** Fixes lambda at the median of a few slices' own. */
  private Settings withOneLambda(Monitor monitor) {
    Settings quick = gain.settings().withEdges(Edges.SHARP).withDiagnostics(false);
    double[] lambdas = new double[feed.sample.length];
    Batch.run(
        lambdas.length,
        monitor,
        (k, progress) ->
            lambdas[k] =
                Objects.requireNonNull(
                        new Slab(
                                setup,
                                radon,
                                feed.sinogram(feed.sample[k], new Faults()),
                                quick,
                                weights,
                                progress)
                            .answer)
                    .figures()
                    .lambda());
    return gain.settings().withLambda(Vectors.absQuantile(lambdas, 0.5));
  }

  private void solve(int part, Settings settings, Monitor monitor) {
    int[] slices = feed.slices();
    int count = slices.length / answers.length;
    double[] data = Vectors.join(count, k -> feed.sinogram(slices[part + k], feed.faults));
    Checks.require(
        !feed.isOneSlice() || Gaps.count(data) < data.length,
        "No sample of the scan is usable; check content, flat and dark.");
    if (Sinograms.isTruncated(data, feed.bins())) {
      truncated = true;
    }
    int every = setup.given.holdout;
    Slab slab =
        new Slab(setup, radon, data, settings, weights, monitor.part(0, every > 0 ? 0.5 : 1));
    holdout[part] = every > 0 ? slab.errorOnViewsLeftOut(every, monitor.part(0.5, 1)) : Double.NaN;
    int first = part * setup.slice.samples();
    for (int p = 0; p < count * setup.slice.samples(); p++) {
      image[first + p] = gain.value(slab.image[setup.solvedPixel(p)]);
    }
    if (slab.answer != null) {
      keep(slab.answer, part, count);
    }
    double[] misfit = slab.residual();
    viewErrors[part] = meanSquares(misfit);
    if (residual.length > 0) {
      System.arraycopy(misfit, 0, residual, part * misfit.length, misfit.length);
    }
  }

  private void keep(Answer answer, int part, int count) {
    int first = part * setup.slice.samples();
    double[] mask = setup.mask().orElse(new double[] {1});
    double[] spread = answer.doubt().orElse(new double[0]);
    for (int p = 0; p < count * setup.slice.samples(); p++) {
      boolean inside = mask[p % mask.length] > 0;
      labels[first + p] = inside ? answer.regions().label(setup.solvedPixel(p)) + 1 : 0;
      if (inside && spread.length > 0) {
        doubt[first + p] = gain.value(spread[setup.solvedPixel(p)]);
      }
    }
    answers[part] = answer.summary();
  }

  private double[] meanSquares(double[] misfit) {
    double[] squares = new double[setup.views.length];
    int rays = misfit.length / squares.length;
    for (int i = 0; i < misfit.length; i++) {
      squares[i / feed.bins() % squares.length] +=
          Double.isNaN(misfit[i]) ? 0 : misfit[i] * misfit[i] / rays;
    }
    return squares;
  }

  private Result assemble(Result.Builder result) {
    setup.warnings().forEach(result::warn);
    feed.faults.warning().ifPresent(result::warn);
    if (setup.given.wide) {
      result.warn(
          "The sample is wider than the detector, so differences between values hold but their"
              + " common offset is uncertain.");
    } else if (truncated) {
      result.warn(
          "The views do not end in air. If the sample is wider than the detector, set wide=yes; if"
              + " the beam drifted, name the air bins.");
    }
    if (answers[0] != null) {
      Arrays.stream(answers).forEach(answer -> gain.account(answer, result));
      result.labels(Setup.squeezed(ArrayImgs.ints(labels, volume.dimensions())));
    }
    if (doubt.length > 0
        && !Routes.apply(gain.settings())
        && gain.settings().levels().length == 0) {
      result.doubt(Setup.squeezed(Images.wrap(doubt, volume)));
    }
    if (residual.length > 0) {
      result.residual(setup.restore(Images.wrap(residual, scan)));
    }
    double[] perView = new double[setup.views.length];
    Arrays.setAll(
        perView,
        view ->
            Math.sqrt(
                Arrays.stream(viewErrors).mapToDouble(errors -> errors[view]).sum()
                    / viewErrors.length));
    double error =
        Math.sqrt(Arrays.stream(holdout).filter(Double::isFinite).average().orElse(Double.NaN));
    return result
        .scan(new ScanFigures(feed.center, feed.hardening, perView, error))
        .build(Setup.squeezed(Images.wrap(image, volume)));
  }
}
