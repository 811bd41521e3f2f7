package plateau.api;

/** How to reconstruct. */
public enum Method {
  /** A start from total variation, region moves, and PPSNA on the region values. */
  BEST,
  /** PADMM and then PPSNA on every pixel, as published by Zhang, Xiu and Qi. */
  PAPER,
  /** Filtered back projection, for comparison. It ignores the bounds. */
  FBP,
  /** The simultaneous iterative reconstruction technique, for comparison. */
  SIRT
}
