package plateau.monitor;

/** How a solve ended. */
public enum Status {
  /** The values are the best for the regions found: a local minimum of the energy. */
  CONVERGED,
  /** The iteration limit came before convergence. */
  LIMIT,
  /** Rounding errors stopped progress before convergence. */
  STALLED,
  /** A method with no test of convergence did its fixed work. */
  DONE
}
