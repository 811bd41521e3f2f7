package plateau.restore;

import plateau.array.MissingSamples;
import plateau.function.Box;
import plateau.function.LocationEstimator;
import plateau.monitor.Monitor;
import plateau.noise.NoiseModel;
import plateau.operator.Differences;
import plateau.potts.DenoisingProblem;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionValues;
import plateau.settings.Effort;
import plateau.settings.Settings;

/**
 * {@code method=best} for an image that is noisy but sharp. {@link AxialAdmm} shows the edges and
 * fusion turns them into regions; both work in the even units of a {@link NoiseModel}. Line moves
 * and the regions' values use the loss itself.
 */
final class Denoising {
  // Two passes came within about 0.4 % of the energy of graph cuts on four noisy images.
  private static final int PASSES = 2;
  private static final int THOROUGH_PASSES = 8;

  private final DenoisingProblem task;
  private final Differences differences;
  private final NoiseModel model;
  private final double noise;

  /** The noise is a standard deviation above zero, in the task's units. */
  Denoising(DenoisingProblem task, double noise) {
    this.task = task;
    this.noise = noise;
    differences = task.differences;
    model = new NoiseModel(task.units.family, task.data, noise, task.units.background());
  }

  /** How often borders move. */
  static int passes(Settings settings) {
    return settings.effort() == Effort.THOROUGH ? THOROUGH_PASSES : PASSES;
  }

  Partition regions(double jumpCost, Monitor monitor) {
    double price = price(jumpCost);
    Partition regions =
        AxialAdmm.fuse(differences, guide(jumpCost, price, monitor.part(0, 0.5)), price, monitor);
    int passes = passes(task.units.settings);
    for (int pass = 0; pass < passes; pass++) {
      monitor.progress("Improving regions", 0.6 + 0.4 * pass / passes);
      task.note(regions);
      regions = fuse(moveBorders(regions, jumpCost, monitor), price);
    }
    // A joined region's median or midrange can be one that a further neighbour shares.
    boolean means = task.loss.level() == LocationEstimator.MEAN;
    for (int before = -1; !means && regions.count != before; ) {
      before = regions.count;
      regions = fuse(regions, price);
    }
    return regions;
  }

  private double price(double jumpCost) {
    return model.price(task.loss.isRobust() ? jumpCost : moveCost(jumpCost));
  }

  /** Joins the regions whose borders are not worth that cost. */
  Partition merge(Partition regions, double jumpCost) {
    return fuse(regions, price(jumpCost));
  }

  private double[] guide(double jumpCost, double price, Monitor monitor) {
    double repeats = NoiseModel.repeats(task.data.length, MissingSamples.count(task.data));
    double lone = jumpCost * differences.pixelWeight();
    double[] stabilised = model.stabilise(task.data, differences.domain(), lone);
    return AxialAdmm.of(differences, stabilised, repeats * price, monitor);
  }

  private double moveCost(double jumpCost) {
    return jumpCost * task.loss.forMoves().nat(noise) / task.loss.nat(noise);
  }

  Partition moveBorders(Partition start, double jumpCost, Monitor monitor) {
    return LineMoves.apply(task, start, moveCost(jumpCost), monitor);
  }

  private Partition fuse(Partition regions, double price) {
    RegionValues levels = task.freeLevels(regions);
    double[] even = model.even(levels.values);
    Box bounds =
        task.units.isBounded()
            ? new Box(model.even(task.units.lower), model.even(task.units.upper))
            : null;
    return new RegionFusion(differences, regions, even, levels.seen, model.knee())
        .within(bounds)
        .finish(price);
  }
}
