package plateau.settings;

/** Which way the steps of a trace may go. */
public enum Direction {
  ANY,
  /** As when dyes bleach. */
  DOWN,
  UP
}
