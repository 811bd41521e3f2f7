package plateau.settings;

/** What is known of a sample's outer boundary in each slice. */
public enum Outline {
  /** Nothing. */
  FREE,
  /** It is a circle, as that of a core or a disc is. */
  ROUND
}
