package plateau.restore;

import plateau.array.MissingSamples;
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
 * Partitions an image that is noisy but sharp. A guide shows the edges and fusion turns it into
 * regions; both work in half squares, on a stand-in for the data where the loss is another. Line
 * moves and the regions' values use the loss itself.
 */
final class Denoising {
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
    return polish(
        fuseGuide(jumpCost, price(jumpCost), monitor.part(0, 0.6)), jumpCost, monitor.part(0.6, 1));
  }

  private double moveCost(double jumpCost) {
    return jumpCost * task.loss.forMoves().nat(noise) / task.loss.nat(noise);
  }

  private double price(double jumpCost) {
    return model.price(task.loss.isRobust() ? jumpCost : moveCost(jumpCost));
  }

  Partition moveBorders(Partition start, double jumpCost, Monitor monitor) {
    return LineMoves.apply(task, start, task.levels(start), moveCost(jumpCost), monitor);
  }

  /** Moves borders and fuses regions, by turns. */
  private Partition polish(Partition start, double jumpCost, Monitor monitor) {
    double price = price(jumpCost);
    Partition regions = start;
    int passes = passes(task.units.settings);
    for (int pass = 0; pass < passes; pass++) {
      monitor.progress("Improving regions", (double) pass / passes);
      task.note(regions);
      regions = fuse(moveBorders(regions, jumpCost, monitor), price);
    }
    // A joined region's median or midrange can be one that a further neighbour shares.
    for (int before = -1;
        task.loss.level() != LocationEstimator.MEAN && regions.count() != before; ) {
      before = regions.count();
      regions = fuse(regions, price);
    }
    return regions;
  }

  private Partition fuseGuide(double jumpCost, double price, Monitor monitor) {
    double[] data = task.data;
    double[] guide =
        AxialAdmm.of(
            differences,
            model.stabilise(data, differences.domain(), jumpCost * differences.pixelWeight()),
            NoiseModel.repeats(data.length, MissingSamples.count(data)) * price,
            monitor.part(0, 0.8));
    return AxialAdmm.fuse(differences, guide, price, monitor);
  }

  private Partition fuse(Partition regions, double price) {
    RegionValues levels = task.levels(regions);
    return new RegionFusion(
            differences, regions, model.even(levels.values()), levels.seen(), model.knee())
        .finish(price);
  }
}
