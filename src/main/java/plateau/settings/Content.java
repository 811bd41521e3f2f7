package plateau.settings;

/** What a scan's samples are. */
public enum Content {
  /** Line integrals, or a signal that is linear in them, such as HAADF. */
  INTEGRALS,
  /** The share of the beam that got through. */
  TRANSMISSION,
  /** Detector counts. */
  COUNTS
}
