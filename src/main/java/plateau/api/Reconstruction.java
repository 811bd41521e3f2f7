package plateau.api;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Batch;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.noise.NoiseModel;
import plateau.potts.PottsMethod;
import plateau.potts.PottsSolution;
import plateau.settings.Settings;
import plateau.settings.Weights;

/** The solve of some slices of a scan, about a settled axis, and their results put together. */
final class Reconstruction {
  private final Setup setup;
  private final Projector radon;
  private final Gain gain;
  private final Weights weights;
  private final Grid volume;
  private final Grid scan;
  private final int bins;
  private final double[] mask;
  private final double[] image;
  private final int[] labels;
  private final double[] doubt;
  private final double[] residual;
  private final PottsSolution[] answers;
  private final double[] holdout;
  private final double[] noises;
  private final double[][] viewErrors;
  private volatile boolean truncated;

  Reconstruction(Setup setup, Projector radon, Gain gain, Weights weights, int slices) {
    this.setup = setup;
    this.radon = radon;
    this.gain = gain;
    this.weights = weights;
    volume = setup.slice.by(slices);
    scan = radon.range().by(slices);
    bins = radon.geometry().bins();
    mask = setup.mask().orElse(new double[] {1});
    image = new double[volume.samples()];
    labels = new int[volume.samples()];
    doubt = new double[PottsSolution.wantsSoft(gain.settings()) ? volume.samples() : 0];
    residual = new double[gain.settings().residual() ? scan.samples() : 0];
    answers = new PottsSolution[setup.given.coupled ? 1 : slices];
    holdout = Vectors.filled(answers.length, Double.NaN);
    noises = new double[answers.length];
    viewErrors = new double[answers.length][];
  }

  /** Solves from the sinogram of each slice, counted within this volume. */
  void solve(IntFunction<double[]> sinograms, Settings settings, Monitor monitor) {
    int count = volume.size(2) / answers.length;
    Batch.run(
        answers.length,
        monitor,
        (part, progress) ->
            solve(part, Vectors.join(count, k -> sinograms.apply(part + k)), settings, progress));
  }

  private void solve(int part, double[] data, Settings settings, Monitor monitor) {
    int count = volume.size(2) / answers.length;
    if (Sinograms.isTruncated(data, bins)) {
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
    // A fit takes the edges out of the data, but FBP and SIRT take noise out too.
    noises[part] =
        NoiseModel.ofLines(slab.answer == null ? data : misfit, new Grid(bins, data.length / bins));
    if (residual.length > 0) {
      System.arraycopy(misfit, 0, residual, part * misfit.length, misfit.length);
    }
  }

  private void keep(PottsSolution answer, int part, int count) {
    int first = part * setup.slice.samples();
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
      squares[i / bins % squares.length] +=
          Double.isNaN(misfit[i]) ? 0 : misfit[i] * misfit[i] / rays;
    }
    return squares;
  }

  /** The residual, with the axes bin, view and slice, is first given to the function. */
  Result assemble(
      Result.Builder result,
      double center,
      double hardening,
      UnaryOperator<RandomAccessibleInterval<DoubleType>> turn) {
    setup.warnings().forEach(result::warn);

    if (setup.given.wide) {
      result.warn(WarningCode.WIDE_SAMPLE.with());
    } else if (truncated) {
      result.warn(WarningCode.TRUNCATED_VIEWS.with());
    }
    if (answers[0] != null) {
      Arrays.stream(answers).forEach(answer -> gain.account(answer, result));
      result.labels(Setup.squeezed(ArrayImgs.ints(labels, volume.dimensions())));
    }
    if (doubt.length > 0
        && PottsMethod.isRegionSearch(gain.settings())
        && gain.settings().levels().length == 0) {
      result.doubt(Setup.squeezed(Images.wrap(doubt, volume)));
    }
    if (residual.length > 0) {
      result.residual(turn.apply(Images.wrap(residual, scan)));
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
        .scan(new ScanFigures(center, hardening, perView, error, Dispersion.ofAll(noises)))
        .build(Setup.squeezed(Images.wrap(image, volume)));
  }
}
