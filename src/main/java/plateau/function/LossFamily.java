package plateau.function;

import java.util.Arrays;
import java.util.List;

/**
 * One kind of loss, apart from any data: how to build it, how it scales, what the searches may
 * assume of it, and the words for it. A new loss is a {@link Loss} with such a family, and a
 * constant of {@code LossType} that names the family.
 */
public abstract class LossFamily {
  /** What a family may declare of itself. */
  enum Trait {
    /** See {@link LossFamily#isSquares}. */
    SQUARES,
    /** See {@link LossFamily#isForCounts}. */
    COUNTS,
    /** See {@link LossFamily#hasExactSegments}. */
    EXACT_SEGMENTS,
    /** See {@link LossFamily#dependsOnNoise}. */
    DEPENDS_ON_NOISE
  }

  /** What a dialog shows. */
  public final String caption;

  /** Its clause in the help for the key {@code loss}. */
  public final String help;

  /** Its term in the report's formula for the energy. */
  public final String formula;

  private final List<Trait> traits;

  LossFamily(String caption, String help, String formula, Trait... traits) {
    this.caption = caption;
    this.help = help;
    this.formula = formula;
    this.traits = Arrays.asList(traits);
  }

  /** The loss on data of signal plus that background, with noise of that standard deviation. */
  public abstract Loss on(double[] data, double background, double noise);

  /** The constant that fits samples with such noise best. */
  public final LocationEstimator level(double noise) {
    return on(new double[0], 0, noise).level();
  }

  /** Whether a few wild samples leave the fit alone. */
  public final boolean isRobust() {
    return level(1).isRobust();
  }

  /** Whether it is a sum over the samples, so that the parts of an image can be judged apart. */
  public final boolean isSeparable() {
    return on(new double[0], 0, 1) instanceof SeparableLoss;
  }

  /** Whether it is half the sum of squares, in which the starts work too. */
  public final boolean isSquares() {
    return traits.contains(Trait.SQUARES);
  }

  /**
   * Whether the data are counts: never negative, never shifted, on a background, and noisier where
   * they are larger.
   */
  public final boolean isForCounts() {
    return traits.contains(Trait.COUNTS);
  }

  /** Whether {@link #on} heeds the noise, which must then be estimated before any solve. */
  public final boolean dependsOnNoise() {
    return traits.contains(Trait.DEPENDS_ON_NOISE);
  }

  /** Whether {@link #segments} are those of the loss itself, and not of a surrogate. */
  public final boolean hasExactSegments() {
    return traits.contains(Trait.EXACT_SEGMENTS);
  }

  /** The costs of a trace's segments at levels from min to max; by default in l1 or in squares. */
  public SegmentCost segments(double[] samples, double min, double max) {
    return isRobust()
        ? new MedianCost(samples, min, max)
        : new MeanCost(samples, min, max, isForCounts());
  }

  /** Scaling the prediction, the data and the noise by s scales the loss by s to this power. */
  public int degree() {
    return isSquares() ? 2 : 1;
  }

  /**
   * The residual beyond which the loss has the slope 1, and below which the searches take it as
   * {@code r^2 / (2 knee)}. Infinite unless it is robust.
   */
  public double knee(double noise) {
    return isRobust() ? noise : Double.POSITIVE_INFINITY;
  }

  /** The least value that an unknown may take. */
  public final double lowest() {
    return isForCounts() ? 0 : Double.NEGATIVE_INFINITY;
  }
}
