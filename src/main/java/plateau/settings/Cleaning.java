package plateau.settings;

/** Which faults of the detector are looked for. */
public enum Cleaning {
  /** Both kinds in counts and transmission, and neither in line integrals. */
  AUTO,
  NONE,
  /** Single wild samples, which are left out. */
  ZINGERS,
  /** Bins that are off in every view, which would become rings. */
  STRIPES,
  BOTH
}
