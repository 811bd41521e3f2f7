package plateau.settings;

/** How the misfit to the data is counted. */
public enum LossType {
  /** Half the sum of squares, for Gaussian noise. */
  L2,
  /** The sum of magnitudes, for noise with outliers. */
  L1,
  /** The largest magnitude, for bounded noise such as rounding. */
  LINF,
  /** The Kullback-Leibler divergence, for photon counts. */
  KL
}
