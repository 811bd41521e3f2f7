package plateau.monitor;

/** How a solve ended. */
public enum Status {
  /** No other result has a lower energy. */
  EXACT,
  /** A local minimum: the values are the best for the jumps found. For TV, the minimum. */
  CONVERGED,
  /** The iteration limit came before convergence. */
  LIMIT,
  /** Rounding errors stopped progress before convergence. */
  STALLED,
  /** The method did its work, but convergence was not measured. */
  DONE
}
