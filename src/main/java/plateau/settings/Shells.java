package plateau.settings;

/**
 * What becomes of the thin regions that lie between a brighter and a darker one, as along a blurred
 * edge.
 */
public enum Shells {
  /** They are removed where the automatic lambda finds that the image is not piecewise constant. */
  AUTO,
  KEEP,
  /** Each joins a neighbour, so that the border lies at half the edge's height. */
  REMOVE
}
