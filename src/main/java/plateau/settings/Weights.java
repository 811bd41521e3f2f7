package plateau.settings;

/** How much each sample of a scan counts in the loss. */
public enum Weights {
  EVEN,
  /** By the share of the beam that reached it, since fewer photons give a noisier integral. */
  COUNTS
}
