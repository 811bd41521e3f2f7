package plateau.ct.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.noise.NoiseModel;
import plateau.operator.Preconditioner;

/**
 * A model of a scan, tried on binned data: the quick reconstruction of each sampled slice. A simple
 * image explains only consistent data, so the better model has the lower energy.
 */
final class Trial {
  /** More views only cost time. */
  private static final int MOST_VIEWS = 90;

  /** A sound scan's excess is seldom less; a smaller one must not magnify a gain. */
  private static final double LEAST = 0.5;

  /** Two views one step apart differ by about as much as any other two; this is well below that. */
  private static final double ALIKE = 0.7;

  final ScanSample sample;
  final ScanModel model;
  final Monitor monitor;

  /** How many of the sample's bins are taken as one, and which views are kept. */
  final int coarser;

  final int[] views;
  final List<QuickTvReconstruction> fits = new ArrayList<>();

  /**
   * The noise assumed, as a share of the peak. All trials of a scan share it, so that their
   * energies compare.
   */
  private final double noise;

  private final Preconditioner ramp;

  private Trial(ScanSample sample, ScanModel model, @Nullable Trial like, Monitor monitor) {
    this.sample = sample;
    this.model = model;
    this.monitor = monitor;
    // The bins that are left grow slowly from 80 to 160, so that a trial stays a small part of a
    // solve.
    coarser = (int) Math.ceil(sample.bins() / Math.min(160, 80 + sample.bins() / 12.0));
    int count = Math.min(MOST_VIEWS, sample.views());
    views =
        IntStream.range(0, count)
            .map(k -> (int) (k * (sample.views() - 1L) / (count - 1)))
            .toArray();
    AcquisitionGeometry geometry = geometry(0);
    boolean alike =
        like != null
            && like.model.stretch == model.stretch
            && like.fits.get(0).radon.domain().equals(geometry.volume);
    ramp =
        like != null && alike
            ? like.ramp
            : Projector.of(geometry, Footprint.SEGMENT).preconditioner();
    noise =
        like != null ? like.noise : Math.max(QuickTvReconstruction.NOISE, measuredNoise() / peak());
  }

  static Trial of(ScanSample sample, ScanModel model, Monitor monitor) {
    return new Trial(sample, model, null, monitor).solved();
  }

  Trial under(ScanModel other) {
    return new Trial(sample, other, this, monitor).solved();
  }

  Trial with(Consumer<ScanModel> change) {
    return under(model.with(change));
  }

  /** The same for several models at once. */
  List<Trial> under(List<ScanModel> others) {
    Trial[] trials = new Trial[others.size()];
    Parallel.tasks(trials.length, k -> trials[k] = under(others.get(k)));
    return new ArrayList<>(Arrays.asList(trials));
  }

  static Trial best(List<Trial> trials) {
    return Collections.min(trials, Comparator.comparingDouble(Trial::energy));
  }

  private Trial solved() {
    double peak = peak();
    for (int slice = 0; slice < sample.sinograms.size(); slice++) {
      Projector radon = Projector.of(geometry(slice), Footprint.SEGMENT);
      fits.add(
          QuickTvReconstruction.of(
              radon, ramp, data(slice, model), peak, noise * peak, sample.signed, monitor));
    }
    return this;
  }

  private AcquisitionGeometry geometry(int slice) {
    return sample.geometry(slice, model, coarser).only(views);
  }

  private double[] data(int slice, ScanModel with) {
    int bins = sample.bins();
    double[] kept =
        Vectors.join(
            views.length, k -> Vectors.channel(sample.sinograms.get(slice), views[k], bins));
    return Sinograms.binned(
        Collections.singletonList(with.correct(kept, bins, k -> views[k])), bins, coarser);
  }

  int bins() {
    return sample.bins() / coarser;
  }

  /** About the largest integral, from the spread within views, which no level or sign changes. */
  double peak() {
    double[] data =
        Sinograms.bridged(data(0, model.with(m -> m.starved = Double.POSITIVE_INFINITY)), bins());
    double sum = 0;
    for (int view = 0; view < views.length; view++) {
      double[] line = Vectors.channel(data, view, bins());
      double mean = Arrays.stream(line).average().orElse(0);
      sum += Arrays.stream(line).map(p -> Math.abs(p - mean)).sum();
    }
    return 4 * sum / data.length;
  }

  /** In a binned sample, from the data alone. */
  private double measuredNoise() {
    double[] whole = model.correct(sample.sinograms.get(0), sample.bins());
    return NoiseModel.ofLines(whole, new Grid(sample.bins(), sample.views())) / Math.sqrt(coarser);
  }

  /** The noise assumed, in the units of the data. */
  double noise() {
    return noise * peak();
  }

  double energy() {
    return fits.stream().mapToDouble(fit -> fit.energy).sum();
  }

  double misfit() {
    return fits.stream().mapToDouble(fit -> fit.misfit).sum();
  }

  /** The root mean square residual, as a multiple of the noise assumed. */
  double excess() {
    return Math.sqrt(2 * misfit() / rays());
  }

  private int rays() {
    return fits.size() * bins() * views.length;
  }

  /** How much lower the energy is than another's, as a share of the misfit that is left. */
  double gainOver(Trial other) {
    return (other.energy() - energy()) / Math.max(misfit(), LEAST * LEAST * rays() / 2);
  }

  /** The summed difference from another's images, as a share of these; 1 if their sizes differ. */
  double change(Trial other) {
    double[] own = Vectors.join(fits.size(), k -> fits.get(k).image);
    double[] theirs = Vectors.join(fits.size(), k -> other.fits.get(k).image);
    return own.length != theirs.length
        ? 1
        : Arrays.stream(Vectors.sum(own, -1, theirs)).map(Math::abs).sum()
            / Arrays.stream(own).map(Math::abs).sum();
  }

  /**
   * The score test (Rao, 1948): the share of the squared residual that lies along what a small
   * change of the model does to the prediction. It costs a projection, where a trial costs 100.
   */
  double score(Consumer<ScanModel> nudge) {
    ScanModel other = model.with(nudge);
    return scoreOf(slice -> sample.geometry(slice, other, coarser));
  }

  double scoreOf(IntFunction<AcquisitionGeometry> other) {
    double along = 0;
    double size = 0;
    double rest = 0;
    for (int slice = 0; slice < fits.size(); slice++) {
      QuickTvReconstruction fit = fits.get(slice);
      double[] moved =
          Projector.of(other.apply(slice).only(views), Footprint.SEGMENT).apply(fit.image);
      double[] signature = Sinograms.smoothed(Vectors.sum(moved, -1, fit.prediction), bins());
      double[] residual = fit.residual;
      along += Vectors.dot(signature, residual);
      size += Vectors.dot(signature, signature);
      rest += Vectors.dot(residual, residual);
    }
    return size * rest > 0 ? along * along / (size * rest) : 0;
  }

  /** Successive parabolic interpolation on one parameter, to which the function adds a distance. */
  Trial refined(double step, ObjDoubleConsumer<ScanModel> move) {
    Trial at = this;
    for (int round = 0; round < 6; round++) {
      ScanModel from = at.model;
      List<Trial> sides =
          under(
              Arrays.asList(
                  from.with(m -> move.accept(m, -step)), from.with(m -> move.accept(m, step))));
      double steps =
          RotationAxisSearch.vertex(sides.get(0).energy(), at.energy(), sides.get(1).energy());
      Trial next =
          best(
              Arrays.asList(
                  at.with(m -> move.accept(m, steps * step)), sides.get(0), sides.get(1), at));
      boolean settled = next.equals(at) || Math.abs(steps) < 0.5;
      at = next;
      if (settled) {
        break;
      }
    }
    return at;
  }

  /**
   * Whether the last view is clearly more like the first, or its mirror image, than like its
   * neighbour.
   */
  boolean repeatsFirstView() {
    int bins = sample.bins();
    double[] whole = sample.whole(0, model);
    int last = whole.length - bins;
    double center = sample.geometry(0, model, 1).center();
    double[] mirrored = new double[bins];
    Arrays.setAll(
        mirrored,
        bin -> {
          double at = Vectors.clamp(2 * center - bin, 0, bins - 1);
          int left = (int) Math.min(at, bins - 2);
          return whole[left] + (at - left) * (whole[left + 1] - whole[left]);
        });
    ToDoubleFunction<double[]> apart =
        view ->
            Vectors.norm(
                Sinograms.smoothed(
                    Vectors.sum(view, -1, Arrays.copyOfRange(whole, last, whole.length)), bins));
    return Math.min(apart.applyAsDouble(mirrored), apart.applyAsDouble(Arrays.copyOf(whole, bins)))
        < ALIKE * apart.applyAsDouble(Arrays.copyOfRange(whole, last - bins, last));
  }
}
