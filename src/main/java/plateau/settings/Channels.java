package plateau.settings;

/** How several channels, or several traces, are fitted. */
public enum Channels {
  /**
   * They share their jumps. A channel's misfit is divided by the power of two that is nearest to
   * the ratio of its noise to that of the quietest channel.
   */
  SHARED,
  /** They share their jumps, and their misfits count as they are. */
  UNWEIGHTED,
  /** Each has its own jumps and its own automatic lambda. */
  SEPARATE
}
