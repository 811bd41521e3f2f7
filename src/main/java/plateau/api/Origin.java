package plateau.api;

/** Whose conventions place the rotation axis. Pixels and bins are counted from 0. */
public enum Origin {
  /** The axis is at pixel (n - 1) / 2. */
  MIDDLE,
  /** The axis is at pixel floor((n - 1) / 2), and the weights are those of MATLAB's radon. */
  MATLAB,
  /** The axis is at pixel floor(n / 2) and bin floor(bins / 2), as in scikit-image. */
  SKIMAGE
}
