package plateau.restore;

import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.noise.MedianResiduals;
import plateau.operator.OperatorNorms;
import plateau.operator.Preconditioner;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.TvStart;
import plateau.potts.region.LocalSearch;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Effort;

/**
 * Partitions a blurred image. Total variation sharpens it and fusion turns that into regions; pixel
 * moves at a falling cost then dissolve the thin shells that every edge is left with.
 */
final class Deblurring {
  private static final int ITERATIONS = 80;
  private static final double STRIDE = 0.06;

  /** The multiples of the jump cost at which single moves, and then pair moves, begin. */
  private static final double FIRST_COST = 16;

  private static final double FIRST_PAIR_COST = 4;
  private static final int THOROUGH_ROUNDS = 6;

  private Deblurring() {}

  static PottsSolution solve(ScaledProblem task, double noise, double jumpCost, Monitor monitor) {
    double price = jumpCost * noise * noise / task.nat(noise);
    int channels = task.units.channels();
    Monitor first = monitor.part(0, 0.5);
    double[] image =
        Vectors.join(
            channels,
            c ->
                sharpen(
                    task,
                    c,
                    noise,
                    price,
                    first.part((double) c / channels, (c + 1.0) / channels)));
    RegionFusion fusion = RegionFusion.ofPixels(task.differences, image.clone());
    for (double share = 1.0 / 256; share < 1; share *= 4) {
      fusion.round(share * price, true);
    }
    // A region smaller than the blur hardly shows in the data. Left free, its value would run wild
    // and shield it from merging.
    RegionModel model = task.searchModel(task.data);
    RegionFit fit = RegionFit.of(model.within(image), fusion.finish(price), image, monitor);
    double cost = task.searchCost(jumpCost, noise);
    for (double factor = FIRST_COST; factor >= 1; factor /= 2) {
      monitor.progress("Improving regions", 0.5 + 0.25 / factor);
      fit = LocalSearch.shift(fit, factor * cost, factor <= FIRST_PAIR_COST, monitor);
    }
    int rounds = task.settings.effort() == Effort.THOROUGH ? THOROUGH_ROUNDS : 0;
    for (int round = 0; round < rounds; round++) {
      fit = LocalSearch.shift(fit, cost, true, monitor);
    }
    fit = LocalSearch.improve(fit, cost, monitor.part(0.75, 1));
    return task.finish(fit.under(model, monitor), jumpCost, noise, monitor);
  }

  private static double[] sharpen(
      ScaledProblem task, int channel, double noise, double price, Monitor monitor) {
    Grid grid = task.differences.domain();
    double[] filled = task.signal(channel);
    MissingSamples.fill(filled, grid);
    boolean robust = task.model.loss().isRobust();
    TvStart start =
        start(
            task,
            channel,
            robust ? Vectors.sum(filled, -1, MedianResiduals.of(filled, grid)) : filled,
            noise);
    start.smooth(
        Math.max(1e-4, 0.17 * Math.sqrt(robust ? Math.min(price, 4 * noise * noise) : price)),
        STRIDE,
        ITERATIONS,
        monitor);
    return start.image();
  }

  /** Total variation for one channel, from an image. */
  static TvStart start(ScaledProblem task, int channel, double[] image, double noise) {
    TvStart start =
        new TvStart(
            task,
            Preconditioner.flat(Math.max(1.1, OperatorNorms.squared(task.operator, y -> {}, 5))),
            channel);
    start.restart(image);
    start.aim(
        task.signal(channel),
        task.model.loss().isRobust() ? TvStart.ROBUST_REACH * noise : Double.POSITIVE_INFINITY);
    return start;
  }
}
