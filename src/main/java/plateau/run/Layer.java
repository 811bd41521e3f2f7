package plateau.run;

/** The images that a solve gives. */
public enum Layer {
  IMAGE,
  LABELS,
  RESIDUAL,
  DOUBT
}
