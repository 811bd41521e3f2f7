package plateau.noise;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.function.LossFamily;

/**
 * The noise of some data under a loss. The static methods estimate it, one for each shape of data.
 * An instance translates the loss for the stages that work in half squares: it makes the noise
 * nearly Gaussian and even, and prices a jump in those even units.
 */
public final class NoiseModel {
  private final LossFamily family;
  private final double deviation;
  private final double background;

  /** For counts, the variance for each count. */
  private final double gain;

  /** For data such as these, with that standard deviation and background. */
  public NoiseModel(LossFamily family, double[] data, double deviation, double background) {
    this.family = family;
    this.deviation = deviation;
    this.background = background;
    gain = family.on(data, background, deviation).nat(deviation);
  }

  /** The standard deviation in data that are smooth along each line, as the views of a scan are. */
  public static double ofLines(double[] data, Grid grid) {
    return DifferenceNoiseEstimator.ofSomeLines(data, grid).alongLines();
  }

  /**
   * The same where neighbouring views are smooth too. Edges inflate it less, but it is that of air
   * if the noise is uneven.
   */
  public static double ofViews(double[] data, Grid grid) {
    return DifferenceNoiseEstimator.ofSomeLines(data, grid).alongSmoothLines();
  }

  /** For one channel of an image or volume of that many samples, which may come slab by slab. */
  public static ImageNoiseEstimator ofImage(long samples, LossFamily family, boolean blurred) {
    return new ImageNoiseEstimator(samples, family, blurred);
  }

  /** For traces of that length, end to end. */
  public static TraceNoiseEstimator ofTraces(double[] data, int length, LossFamily family) {
    return new TraceNoiseEstimator(data, length, family.isForCounts());
  }

  /** The step beyond which a misfit grows only linearly. */
  public double knee() {
    return family.knee(deviation);
  }

  /** The cost of a jump under a separable loss, in even units. */
  public double price(double jumpCost) {
    return family.isRobust() ? jumpCost * knee() : jumpCost;
  }

  /**
   * The factor on that price, since a sample that fills a gap repeats noise, which would pass for
   * an edge. The cap keeps edges in data that are mostly gaps.
   */
  public static double repeats(double samples, double gaps) {
    return Math.min(4, samples / (samples - gaps));
  }

  /** Fitted values in even units; the array itself if they are so already. */
  public double[] even(double[] values) {
    return family.isForCounts()
        ? Vectors.map(values, value -> 2 * Math.sqrt(value + background))
        : values;
  }

  /**
   * Samples in even units, with gaps filled; the array itself if they are so already. Counts get
   * the transform of Anscombe (1948), {@code 2 sqrt(c + 3 gain / 8)}. Under a robust loss, a sample
   * over three deviations from the median around it becomes that median, unless it can pay for a
   * region of its own.
   *
   * @param lone what the boundary of a lone pixel costs
   */
  public double[] stabilise(double[] data, Grid grid, double lone) {
    if (!family.isRobust() && !family.isForCounts() && MissingSamples.count(data) == 0) {
      return data;
    }
    double[] filled = data.clone();
    MissingSamples.fill(filled, grid);
    // Twice the cost takes in chance clumps of wild samples, which a second pass finishes.
    for (int pass = 0; pass < 2 && family.isRobust(); pass++) {
      double[] excess = MedianResiduals.of(filled, grid);
      for (int i = 0; i < filled.length; i++) {
        double size = Math.abs(excess[i]);
        filled[i] -= size > 3 * deviation && size <= 2 * lone ? excess[i] : 0;
      }
    }
    if (family.isForCounts()) {
      Arrays.setAll(filled, i -> 2 * Math.sqrt(filled[i] + 0.375 * gain));
    }
    return filled;
  }
}
