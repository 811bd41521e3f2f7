package plateau.settings;

/** What the pixels along a boundary hold. */
public enum Edges {
  /** The value of one region or the other. */
  SHARP,
  /** A value between, as where the boundary runs through the pixel. */
  SOFT
}
