package plateau.settings;

/** How the length of a boundary is counted. */
public enum Boundary {
  /** Along axes and diagonals, weighted to approach the true length. */
  ROUND,
  /** The paper's differences along the axes, each of weight 1. */
  AXIAL
}
