package plateau.restore.job;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.tiff.TiffStore;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.monitor.WarningCode;
import plateau.noise.ImageNoiseEstimator;
import plateau.noise.NoiseModel;
import plateau.potts.region.BlockSeams;
import plateau.restore.BlockContext;
import plateau.restore.BlockLabels;
import plateau.restore.ChannelWeights;
import plateau.result.FitSummary;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.run.Layer;
import plateau.run.Piece;
import plateau.run.Run;
import plateau.settings.Settings;
import plateau.settings.Shells;

/**
 * Domain decomposition for a volume beyond the heap: overlapping blocks are solved with one lambda,
 * and the regions of their cores, which wait on disk, are then joined and refitted.
 */
final class BlockSolver {

  private final Run run;
  private final RestoreWork work;
  private final Tiling tiling;
  private final Raster image;
  private final ChannelWeights weighing;

  private BlockLabels regions;
  private final Summary summary = new Summary();
  private Status status = Status.CONVERGED;

  private BlockSolver(Run run, RestoreWork work, Tiling tiling, ChannelWeights weighing) {
    this.run = run;
    this.work = work;
    this.tiling = tiling;
    this.weighing = weighing;
    image = work.image;
    regions = new BlockLabels(weighing);
  }

  static Piece solve(Run run, RestoreWork work, Tiling tiling, Monitor monitor) {
    Raster image = work.image;
    int frame = (int) tiling.core(0).min(4);
    ImageNoiseEstimator[] noises = new ImageNoiseEstimator[image.channels()];
    Arrays.setAll(noises, c -> noise(work, tiling, c, monitor));
    double[] middle =
        Vectors.join(noises.length, c -> image.plane(image.index(c, image.slices() / 2, frame)));
    Grid plane = new Grid(image.width(), image.height());
    ChannelWeights weighing = new ChannelWeights(work.settings, noises, middle, plane, work.guide);
    return new BlockSolver(run, work, tiling, weighing).solve(monitor);
  }

  private static ImageNoiseEstimator noise(
      RestoreWork work, Tiling tiling, int channel, Monitor monitor) {
    List<Interval> slabs = tiling.slabs(Tiling.Z);
    long samples = slabs.stream().mapToLong(slab -> Tiling.grid(slab).samples()).sum();
    ImageNoiseEstimator noise =
        NoiseModel.ofImage(samples, work.settings.loss().family(), work.isBlurred());
    for (Interval slab : slabs) {
      monitor.check();
      noise.add(work.samples(slab, channel), 0, Tiling.grid(slab));
    }
    return noise;
  }

  private Piece solve(Monitor monitor) {
    long start = System.nanoTime();
    double sampling = BlockLambda.SAMPLED / (tiling.count() + 2.0 * BlockLambda.SAMPLED);
    double share = work.settings.lambda().isPresent() ? 0 : sampling;
    Settings uncleaned = work.settings.withSmallestRegion(1).withShells(Shells.KEEP);
    Settings plain = uncleaned.withResidual(false).withHistory(false);
    double lambda = plain.lambda().orElseGet(() -> lambda(plain, monitor.part(0, share)));
    Settings fixed = plain.withLambda(lambda);
    TiffStore numbers =
        work.isBlurred()
            ? round(fixed, block -> BlockContext.of(weighing), true, monitor.part(share, 0.95))
            : denoise(fixed, lambda, monitor.part(share, 0.95));
    Raster labels = numbers.raster();
    int channels = image.channels();
    Raster.Source values =
        (plane, rows) -> regions.values(plane % channels, labels.rows(plane / channels, rows));
    Raster result = image.shaped(channels, image.slices(), 1).from(values);
    Optional<TiffStore> rest =
        work.settings.residual()
            ? Optional.of(new TiffStore(run.scratch(), result, "", monitor))
            : Optional.empty();
    long missing = 0;
    double loss = 0;
    for (int k = 0; k < tiling.count(); k++) {
      monitor.check();
      monitor.progress("Joining blocks", 0.95 + 0.05 * k / tiling.count());
      loss += misfit(k, result, rest);
      missing += work.missing(tiling.core(k));
    }
    if (missing > 0) {
      summary.warnings.add(MissingSamples.warning(missing));
    }
    summarise(lambda, loss, regions.jumps());
    Piece piece = new Piece(summary.timed(start));
    piece.with(Layer.IMAGE, result).with(Layer.LABELS, regions(labels));
    // Adding the result times 0 blanks the residual outside a mask.
    if (rest.isPresent()) {
      Raster all = rest.get().raster();
      Raster.Source blanked = (k, rows) -> Vectors.sum(all.rows(k, rows), 0, result.rows(k, rows));
      piece.with(Layer.RESIDUAL, all.from(blanked));
    }
    return piece;
  }

  /** The first round starts from the volume's guide, and each other from the joined regions. */
  private TiffStore denoise(Settings settings, double lambda, Monitor monitor) {
    TiffStore labels;
    try (OutOfCoreAdmm guide =
        new OutOfCoreAdmm(run.scratch(), work, weighing, tiling, lambda, monitor)) {
      guide.run(monitor.part(0, 0.3));
      Function<Interval, BlockContext> guided =
          block -> BlockContext.from(weighing, guide.regions(block, monitor));
      labels = round(settings, guided, false, monitor.part(0.3, 0.6));
    }
    Monitor rest = monitor.part(0.6, 1);
    int more = BlockContext.passes(settings) - 1;
    for (int k = 0; k < more; k++) {
      TiffStore before = labels;
      Raster known = regions(before.raster());
      Function<Interval, int[]> numbers =
          block -> Arrays.stream(known.read(ofLabels(block))).mapToInt(n -> (int) n).toArray();
      Monitor part = rest.part((double) k / more, (k + 1.0) / more);
      labels =
          round(
              settings, numbers.andThen(n -> BlockContext.from(weighing, n)), k + 1 == more, part);
      before.delete();
    }
    return labels;
  }

  private static Interval ofLabels(Interval part) {
    return Tiling.channel(Tiling.timeless(part), 0);
  }

  /** Solves every block, and joins them. Returns the cores' own numbers. */
  private TiffStore round(
      Settings settings, Function<Interval, BlockContext> start, boolean last, Monitor monitor) {
    regions = new BlockLabels(weighing);
    TiffStore store = new TiffStore(run.scratch(), image.shaped(1, image.slices(), 1), "", monitor);
    for (int k = 0; k < tiling.count(); k++) {
      Monitor part = monitor.part(0.9 * k / tiling.count(), 0.9 * (k + 1) / tiling.count());
      solve(k, settings, start.apply(tiling.block(k)), store, part);
    }
    Raster labels = store.raster();
    BlockSeams seams = new BlockSeams(work.differences(new Grid(image.width(), image.height(), 2)));
    for (int z = 0; z < image.slices(); z++) {
      monitor.check();
      monitor.progress("Joining blocks", 0.9 + 0.1 * z / image.slices());
      seams.add(labels.plane(z));
    }
    // Specks and shells go last, since polishing could bring them back.

    Settings cleaning = settings.withSmallestRegion(work.settings.smallestRegion());
    regions.join(
        seams, last ? cleaning.withShells(work.shells(summary)) : settings, !work.isBlurred());
    return store;
  }

  private void summarise(double lambda, double loss, double jumps) {
    // Only means are the best values over all blocks together.
    boolean best = !work.isBlurred() && !work.settings.loss().family().isRobust();
    FitSummary fit =
        new FitSummary(
            lambda, loss + lambda * jumps, jumps, regions.count(), best ? 0 : Double.NaN);
    summary.add(
        regions.count() > 0 ? Optional.of(fit) : Optional.empty(),
        best || status != Status.CONVERGED ? status : Status.DONE);
  }

  /** The joined regions of the present round. */
  private Raster regions(Raster labels) {
    BlockLabels joined = regions;
    return labels.from((plane, rows) -> joined.labels(labels.rows(plane, rows)));
  }

  private double lambda(Settings settings, Monitor monitor) {
    BlockLambda found = BlockLambda.of(work, weighing, tiling, settings, monitor);
    if (found.textured) {
      summary.warnings.add(WarningCode.TEXTURED.with());
    }
    return found.value;
  }

  /** The core's share of an image of its block. */
  private <T> RandomAccessibleInterval<T> core(int index, RandomAccessibleInterval<T> ofBlock) {
    RandomAccessibleInterval<T> placed =
        Views.translate(ofBlock, tiling.block(index).minAsLongArray());
    return Views.interval(placed, Intervals.intersect(placed, tiling.core(index)));
  }

  private void solve(
      int index, Settings settings, BlockContext block, TiffStore store, Monitor monitor) {
    SolveResult result = work.restore(tiling.block(index), settings, block, monitor);
    if (result.summary.fit().isPresent()) {
      Summary own = result.summary;
      status = own.status.compareTo(status) > 0 ? own.status : status;
      own.warnings.stream()
          .filter(warning -> warning.code != WarningCode.MISSING_SAMPLES)
          .forEach(summary.warnings::add);
      double[] labels = Images.copy(core(index, Objects.requireNonNull(result.labels)));
      Interval core = tiling.core(index);
      double[] data = Vectors.join(image.channels(), c -> image.read(Tiling.channel(core, c)));
      regions.add(labels, byChannel(core(index, result.image)), data);
      store.put(ofLabels(core), Pixels.floats(labels));
    }
  }

  private static double[] byChannel(RandomAccessibleInterval<DoubleType> part) {
    return Vectors.join((int) part.dimension(2), c -> Images.copy(Views.hyperSlice(part, 2, c)));
  }

  /** The loss within a core, whose residual goes to the store if there is one. */
  private double misfit(int index, Raster result, Optional<TiffStore> rest) {
    Interval block = tiling.block(index);
    Interval core = tiling.core(index);
    Grid grid = Tiling.grid(block);
    double loss = 0;
    for (int c = 0; c < image.channels(); c++) {
      double[] blurred =
          work.model.blurred(result.read(Tiling.channel(Tiling.timeless(block), c)), grid);
      Grid placed = new Grid(grid.size(0), grid.size(1), 1, grid.size(2), 1);
      double[] prediction = Images.copy(core(index, Images.wrap(blurred, placed)));
      double[] data = image.read(Tiling.channel(core, c));
      loss += weighing.loss(c, prediction, data);
      if (rest.isPresent()) {
        double[] residual = SolveResult.residualOf(data, prediction, work.settings);
        rest.get().put(Tiling.channel(Tiling.timeless(core), c), Pixels.floats(residual));
      }
    }
    return loss;
  }
}
