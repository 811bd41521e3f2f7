package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import plateau.api.Fit;
import plateau.api.Result;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.TiffStore;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.recipe.Roughness;
import plateau.region.Seams;
import plateau.restore.Block;
import plateau.restore.Patchwork;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.settings.Shells;

/**
 * Solves one volume in overlapping blocks, with one lambda. The regions of their cores wait on
 * disk, and are then joined and refitted.
 */
final class Blocks {
  private static final int SAMPLED = 3;

  private final Run run;
  private final RestoreWork work;
  private final Tiling tiling;
  private final Raster image;
  private final int frame;

  private final double[] noises;
  private Patchwork regions;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Status status = Status.CONVERGED;

  Blocks(Run run, RestoreWork work, Tiling tiling) {
    this.run = run;
    this.work = work;
    this.tiling = tiling;

    image = work.image;
    frame = (int) tiling.core(0).min(4);
    Grid plane = new Grid(image.width(), image.height());
    noises =
        IntStream.range(0, image.channels())
            .mapToDouble(
                c ->
                    new Roughness(
                            image.plane(image.index(c, image.slices() / 2, frame)),
                            0,
                            plane,
                            work.settings.loss())
                        .ofSquares(work.isBlurred() ? 1 : 2))
            .toArray();
    regions = new Patchwork(work.settings, noises, work.guide);
  }

  Piece solve(Monitor monitor) {
    long start = System.nanoTime();
    double share =
        work.settings.lambda().isPresent() ? 0 : SAMPLED / (tiling.count() + 2.0 * SAMPLED);
    Settings plain =
        work.settings
            .withSmallestRegion(1)
            .withShells(Shells.KEEP)
            .withResidual(false)
            .withHistory(false);
    double lambda = plain.lambda().orElseGet(() -> lambda(plain, monitor.part(0, share)));
    Settings fixed = plain.withLambda(lambda);
    Raster first =
        round(fixed, Optional.empty(), monitor.part(share, work.isBlurred() ? 0.95 : 0.7));
    Raster labels =
        work.isBlurred()
            ? first
            : round(fixed, Optional.of(regions(first)), monitor.part(0.7, 0.95));
    Raster result =
        image
            .shaped(image.channels(), image.slices(), 1)
            .from(
                (plane, rows) ->
                    regions.values(
                        plane % image.channels(), labels.rows(plane / image.channels(), rows)));
    Optional<TiffStore> rest =
        work.settings.residual()
            ? Optional.of(new TiffStore(run.scratch(), result, "", monitor))
            : Optional.empty();
    double loss = 0;
    for (int k = 0; k < tiling.count(); k++) {
      monitor.check();
      monitor.progress("Joining blocks", 0.95 + 0.05 * k / tiling.count());
      loss += misfit(k, result, rest);
    }
    Note note = note(lambda, loss, regions.jumps());
    // Adding the result times 0 blanks the residual outside a mask.
    Raster numbered = regions(labels);
    return new Piece(
        note,
        (System.nanoTime() - start) / 1e9,
        layer ->
            layer == Layer.RESIDUAL
                ? rest.map(TiffStore::raster)
                    .map(
                        all ->
                            all.from(
                                (plane, rows) ->
                                    Vectors.sum(
                                        all.rows(plane, rows), 0, result.rows(plane, rows))))
                : Optional.of(layer == Layer.IMAGE ? result : numbered));
  }

  /**
   * Solves every block, from the volume's regions if there are any yet, and joins them. Returns the
   * cores' own numbers.
   */
  private Raster round(Settings settings, Optional<Raster> start, Monitor monitor) {
    regions = new Patchwork(work.settings, noises, work.guide);
    TiffStore store = new TiffStore(run.scratch(), image.shaped(1, image.slices(), 1), "", monitor);
    for (int k = 0; k < tiling.count(); k++) {
      Interval place = Intervals.hyperSlice(Intervals.hyperSlice(tiling.block(k), 4), 2);
      int[] known =
          start
              .map(
                  all ->
                      Arrays.stream(Images.copy(Views.interval(all.stack(), place)))
                          .mapToInt(label -> (int) label)
                          .toArray())
              .orElse(null);
      solve(
          k,
          settings,
          new Block(noises, known),
          store,
          monitor.part(0.9 * k / tiling.count(), 0.9 * (k + 1) / tiling.count()));
    }
    Raster labels = store.raster();
    Seams seams = new Seams(work.differences(new Grid(image.width(), image.height(), 2)));
    for (int z = 0; z < image.slices(); z++) {
      monitor.check();
      monitor.progress("Joining blocks", 0.9 + 0.1 * z / image.slices());
      seams.add(labels.plane(z));
    }
    // Specks and shells go last, since polishing could bring them back.
    boolean last = start.isPresent() || work.isBlurred();
    regions.join(
        seams,
        last
            ? settings
                .withSmallestRegion(work.settings.smallestRegion())
                .withShells(work.shells(warnings))
            : settings,
        !work.isBlurred());
    return labels;
  }

  private Note note(double lambda, double loss, double jumps) {
    // Only means are the best values over all blocks together.
    boolean best = !work.isBlurred() && work.settings.loss() != LossType.L1;
    Fit fit = new Fit(lambda, loss + lambda * jumps, jumps, regions.count(), best ? 0 : Double.NaN);
    return new Note(
        regions.count() > 0 ? Optional.of(fit) : Optional.empty(),
        best || status != Status.CONVERGED ? status : Status.DONE,
        warnings);
  }

  /** The joined regions of the present round. */
  private Raster regions(Raster labels) {
    Patchwork joined = regions;
    return labels.from((plane, rows) -> joined.labels(labels.rows(plane, rows)));
  }

  /** The median of the automatic lambdas of a few blocks, from the middle outward. */
  private double lambda(Settings settings, Monitor monitor) {
    List<Double> found = new ArrayList<>();
    int count = tiling.count();
    for (int k :
        IntStream.concat(
                IntStream.of(count / 2, count / 4, 3 * count / 4), IntStream.range(0, count))
            .distinct()
            .toArray()) {
      if (found.size() < SAMPLED) {
        Result result =
            work.restore(
                tiling.block(k),
                settings,
                new Block(noises, null),
                monitor.part((double) found.size() / SAMPLED, (found.size() + 1.0) / SAMPLED));
        result
            .fit()
            .ifPresent(
                fit -> {
                  found.add(fit.lambda());
                  warnings.addAll(result.warnings());
                });
      }
    }
    return Vectors.absQuantile(found.stream().mapToDouble(Double::doubleValue).toArray(), 0.5);
  }

  /** The core's share of an image of its block. */
  private <T> RandomAccessibleInterval<T> core(int index, RandomAccessibleInterval<T> ofBlock) {
    RandomAccessibleInterval<T> placed =
        Views.translate(ofBlock, tiling.block(index).minAsLongArray());
    return Views.interval(placed, Intervals.intersect(placed, tiling.core(index)));
  }

  private void solve(int index, Settings settings, Block block, TiffStore store, Monitor monitor) {
    Result result = work.restore(tiling.block(index), settings, block, monitor);
    if (result.fit().isPresent()) {
      status = result.status().compareTo(status) > 0 ? result.status() : status;
      warnings.addAll(result.warnings());
      double[] labels =
          Images.copy(core(index, result.labels().orElseThrow(IllegalStateException::new)));
      Interval core = tiling.core(index);
      regions.add(
          labels,
          byChannel(core(index, result.image())),
          byChannel(Views.interval(image.view(), core)));
      put(store, core, 0, 1, labels);
    }
  }

  private static double[] byChannel(RandomAccessibleInterval<DoubleType> part) {
    return Vectors.join((int) part.dimension(2), c -> Images.copy(Views.hyperSlice(part, 2, c)));
  }

  private static void put(
      TiffStore store, Interval core, int channel, int channels, double[] values) {
    int area = (int) (core.dimension(0) * core.dimension(1));
    for (int z = 0; z < core.dimension(3); z++) {
      store.put(
          ((int) core.min(3) + z) * channels + channel,
          (int) core.min(0),
          (int) core.min(1),
          (int) core.dimension(0),
          Pixels.floats(Vectors.channel(values, z, area)));
    }
  }

  /** The loss within a core, whose residual goes to the store if there is one. */
  private double misfit(int index, Raster result, Optional<TiffStore> rest) {
    Interval block = tiling.block(index);
    Grid grid = new Grid(block.dimension(0), block.dimension(1), block.dimension(3));
    RandomAccessibleInterval<DoubleType> flat =
        Views.interval(Views.translate(result.view(), 0, 0, 0, 0, frame), block);
    double loss = 0;
    for (int c = 0; c < image.channels(); c++) {
      double[] blurred = work.blurred(Images.copy(Views.hyperSlice(flat, 2, c)), grid);
      double[] prediction =
          Images.copy(
              core(
                  index,
                  Images.wrap(blurred, new Grid(grid.size(0), grid.size(1), 1, grid.size(2), 1))));
      double[] data =
          Images.copy(Views.hyperSlice(Views.interval(image.view(), tiling.core(index)), 2, c));
      loss += regions.loss(c, prediction, data);
      if (rest.isPresent()) {
        put(
            rest.get(),
            tiling.core(index),
            c,
            image.channels(),
            Vectors.map(
                Vectors.sum(data, -1, prediction), value -> value - work.settings.background()));
      }
    }
    return loss;
  }
}
