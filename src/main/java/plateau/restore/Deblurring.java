package plateau.restore;

import java.util.function.IntFunction;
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
 * {@code method=best} for a blurred image: Potts deconvolution by local search. Total variation
 * sharpens it and fusion turns that into regions; pixel moves at a falling cost then dissolve the
 * thin shells that every edge is left with.
 */
final class Deblurring {
  // Of the total-variation start. The iterations were chosen on six blurred mosaics.
  private static final int ITERATIONS = 80;
  private static final double STRIDE = 0.06;

  /**
   * The multiples of the jump cost at which single moves, and then pair moves, begin. On those
   * mosaics, a start at 8 gained 1.4 dB over one at 1.
   */
  private static final double FIRST_COST = 16;

  private static final double FIRST_PAIR_COST = 4;

  /** A budget of further pair moves. */
  private static final int THOROUGH_ROUNDS = 6;

  private Deblurring() {}

  static PottsSolution solve(ScaledProblem task, double noise, double jumpCost, Monitor monitor) {
    task.offerUnbounded(noise, free -> search(free, noise, jumpCost, monitor.silent()));
    return task.finish(search(task, noise, jumpCost, monitor), jumpCost, noise, monitor);
  }

  private static RegionFit search(
      ScaledProblem task, double noise, double jumpCost, Monitor monitor) {
    double price = jumpCost * noise * noise / task.nat(noise);
    int channels = task.units.channels();
    double each = 0.5 / channels;
    IntFunction<double[]> sharp =
        c -> sharpen(task, c, noise, price, monitor.part(c * each, (c + 1) * each));
    double[] image = Vectors.join(channels, sharp);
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
    return fit.under(model, monitor);
  }

  private static double[] sharpen(
      ScaledProblem task, int channel, double noise, double price, Monitor monitor) {
    Grid grid = task.differences.domain();
    double[] filled = task.signal(channel);
    MissingSamples.fill(filled, grid);
    boolean robust = task.model.loss.isRobust();
    filled = robust ? Vectors.sum(filled, -1, MedianResiduals.of(filled, grid)) : filled;
    TvStart start = start(task, channel, filled, noise);
    // The weight goes as the root of the price, whose part that only outbids outliers is left out.
    double alpha = 0.17 * Math.sqrt(robust ? Math.min(price, 4 * noise * noise) : price);
    start.smooth(Math.max(1e-4, alpha), STRIDE, ITERATIONS, monitor);
    return start.image();
  }

  /** Total variation for one channel, from an image. */
  static TvStart start(ScaledProblem task, int channel, double[] image, double noise) {
    TvStart start = new TvStart(task, preconditioner(task), channel);
    start.restart(image);
    boolean robust = task.units.family.isRobust();
    start.aim(
        task.signal(channel), robust ? TvStart.ROBUST_REACH * noise : Double.POSITIVE_INFINITY);
    return start;
  }

  static Preconditioner preconditioner(ScaledProblem task) {
    // A blur of sum 1 has a norm of about 1, which five power steps may understate.
    return Preconditioner.flat(Math.max(1.1, OperatorNorms.squared(task.operator, y -> {}, 5)));
  }
}
