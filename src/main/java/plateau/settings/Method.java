package plateau.settings;

/** How to reconstruct. */
public enum Method {
  /** The best search that Plateau has for the job. */
  BEST,
  /** PADMM and then PPSNA on every pixel, as published by Zhang, Xiu and Qi. */
  PAPER,
  /** Total variation in place of the count of jumps, by PD3O, for comparison. */
  TV,
  /** Filtered back projection, for comparison. It ignores the bounds. */
  FBP,
  /** The simultaneous iterative reconstruction technique, for comparison. */
  SIRT
}
