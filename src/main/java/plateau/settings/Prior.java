package plateau.settings;

/** What counts as a jump. */
public enum Prior {
  /** A pair of unequal neighbours. The result has exactly flat regions. */
  GRADIENT,
  /** A coefficient of a wavelet {@link Frame} that is not zero. */
  FRAME
}
