package plateau.api;

/** How the rotation axis lies in a projection. */
public enum Tilt {
  /** Bins run to the right, and detector rows down. */
  VERTICAL,
  /** The same turned by a quarter: bins run up, and detector rows to the right. */
  HORIZONTAL
}
