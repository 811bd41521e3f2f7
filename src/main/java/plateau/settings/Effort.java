package plateau.settings;

/** How long to search. */
public enum Effort {
  NORMAL,
  /** A longer search for a lower energy, which very few views need. */
  THOROUGH
}
