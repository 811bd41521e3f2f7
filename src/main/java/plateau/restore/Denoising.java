package plateau.restore;

import java.util.Arrays;
import plateau.array.Gaps;
import plateau.array.Vectors;
import plateau.function.Level;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.recipe.Direct;
import plateau.region.Fusion;
import plateau.region.Levels;
import plateau.region.Partition;
import plateau.settings.Effort;
import plateau.settings.LossType;

/**
 * Partitions an image that is noisy but sharp. A guide shows the edges and fusion turns it into
 * regions; both work in half squares, on a stand-in for the data where the loss is another. Line
 * moves and the regions' values use the loss itself.
 */
final class Denoising {
  /** A short line shows a faint edge only at a lower price. */
  private static final double DRAFT_GUIDE = 0.35;

  private static final int PASSES = 2;
  private static final int THOROUGH_PASSES = 8;

  private final Direct task;
  private final Differences differences;
  private final LossType loss;
  private final double noise;
  private final boolean draft;

  /**
   * The noise is a standard deviation above zero, in the task's units. See {@link Scene#isDraft}.
   */
  Denoising(Direct task, double noise, boolean draft) {
    this.draft = draft;
    this.task = task;
    this.noise = noise;
    differences = task.differences();
    loss = task.units().settings().loss();
  }

  Partition regions(double jumpCost, Monitor monitor) {
    return polish(
        fuseGuide(jumpCost, price(jumpCost), monitor.part(0, 0.6)), jumpCost, monitor.part(0.6, 1));
  }

  private double moveCost(double jumpCost) {
    return jumpCost * task.loss().forMoves().nat(noise) / task.loss().nat(noise);
  }

  private double price(double jumpCost) {
    return loss == LossType.L1 ? jumpCost * noise : moveCost(jumpCost);
  }

  /** Moves borders and fuses regions, by turns. */
  Partition polish(Partition start, double jumpCost, Monitor monitor) {
    double moveCost = moveCost(jumpCost);
    double price = price(jumpCost);
    Partition regions = start;
    int passes = task.units().settings().effort() == Effort.THOROUGH ? THOROUGH_PASSES : PASSES;
    for (int pass = 0; pass < passes; pass++) {
      monitor.progress("Improving regions", (double) pass / passes);
      task.note(regions);
      regions =
          fuse(LineMoves.apply(task, regions, task.levels(regions), moveCost, monitor), price);
    }
    // A joined region's median or midrange can be one that a further neighbour shares.
    for (int before = -1; task.loss().level() != Level.MEAN && regions.count() != before; ) {
      before = regions.count();
      regions = fuse(regions, price);
    }
    return regions;
  }

  private Partition fuseGuide(double jumpCost, double price, Monitor monitor) {
    // Each sample that fills a gap repeats its noise, which would pass for an edge.
    double repeats =
        Math.min(4, (double) task.data().length / (task.data().length - Gaps.count(task.data())));
    Fusion fusion =
        Fusion.ofPixels(
            differences,
            Guide.of(
                differences,
                standIn(jumpCost),
                repeats * price * (draft ? DRAFT_GUIDE : 1),
                monitor.part(0, 0.8)));
    double last = draft ? Scene.DRAFT_PRICE * price : price / 5;
    fusion.round(last / 16, true);
    monitor.check();
    fusion.round(last / 4, true);
    monitor.check();
    return fusion.finish(last);
  }

  /** Complete data whose noise is nearly Gaussian and even. */
  private double[] standIn(double jumpCost) {
    double[] data = task.data();
    if (loss != LossType.L1 && loss != LossType.KL && Gaps.count(data) == 0) {
      return data;
    }
    double[] filled = data.clone();
    Gaps.fill(filled, differences.domain());
    if (loss == LossType.L1) {
      // The margin takes in the clumps that wild samples form by chance, which a second pass
      // finishes.
      double lone = 2 * jumpCost * differences.pixelWeight();
      for (int pass = 0; pass < 2; pass++) {
        double[] excess = Outliers.of(filled, differences.domain());
        Arrays.setAll(
            filled,
            i ->
                filled[i]
                    - (Math.abs(excess[i]) > 3 * noise && Math.abs(excess[i]) <= lone
                        ? excess[i]
                        : 0));
      }
    } else if (loss == LossType.KL) {
      double anscombe = 0.375 * task.loss().nat(noise);
      Arrays.setAll(filled, i -> 2 * Math.sqrt(filled[i] + anscombe));
    }
    return filled;
  }

  private Partition fuse(Partition regions, double price) {
    Levels levels = task.levels(regions);
    double background = task.units().background();
    double[] values =
        loss == LossType.KL
            ? Vectors.map(levels.values(), value -> 2 * Math.sqrt(value + background))
            : levels.values();
    double knee = loss == LossType.L1 ? noise : Double.POSITIVE_INFINITY;
    return new Fusion(differences, regions, values, levels.seen(), knee)
        .finish(draft ? Scene.DRAFT_PRICE * price : price);
  }
}
