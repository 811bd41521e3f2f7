package plateau.api;

/** What a blur sees beyond the ends of a trace. */
public enum Border {
  /** The trace's mirror image, with the end sample repeated. */
  MIRROR,
  /** Zeros, as in the paper. */
  ZERO
}
