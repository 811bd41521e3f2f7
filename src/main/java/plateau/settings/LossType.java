package plateau.settings;

import plateau.Internal;
import plateau.function.AbsoluteLoss;
import plateau.function.HuberLoss;
import plateau.function.LossFamily;
import plateau.function.MaximumLoss;
import plateau.function.PoissonLoss;
import plateau.function.SquaredLoss;

/** How the misfit to the data is counted. */
public enum LossType {
  /** Half the sum of squares, for Gaussian noise. */
  L2(SquaredLoss.FAMILY),
  /** The sum of magnitudes, for noise with outliers. */
  L1(AbsoluteLoss.FAMILY),
  /** The largest magnitude, for bounded noise such as rounding. */
  LINF(MaximumLoss.FAMILY),
  /** The Kullback-Leibler divergence, for photon counts. */
  KL(PoissonLoss.FAMILY),
  /**
   * Squares up to 1.345 times the estimated noise and linear beyond, for Gaussian noise with
   * outliers.
   */
  HUBER(HuberLoss.FAMILY);

  @SuppressWarnings("ImmutableEnumChecker") // A family has no state that changes.
  private final LossFamily family;

  LossType(LossFamily family) {
    this.family = family;
  }

  /** All that Plateau knows of the loss. */
  @Internal
  public LossFamily family() {
    return family;
  }
}
