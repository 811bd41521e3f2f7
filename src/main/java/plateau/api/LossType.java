package plateau.api;

import plateau.function.AbsoluteLoss;
import plateau.function.Loss;
import plateau.function.SquaredLoss;

/** How the misfit to the data is counted. */
public enum LossType {
  /** Half the sum of squares, for Gaussian noise. */
  L2,
  /** The sum of magnitudes, for noise with outliers. */
  L1;

  Loss on(double[] data) {
    return this == L2 ? new SquaredLoss(data) : new AbsoluteLoss(data);
  }
}
