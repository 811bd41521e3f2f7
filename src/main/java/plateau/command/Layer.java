package plateau.command;

/** The images that a solve gives. */
enum Layer {
  IMAGE,
  LABELS,
  RESIDUAL,
  DOUBT
}
