package plateau.api;

/** How the views lie in a scan. */
public enum Layout {
  /** One view a row. The slices of a stack are detector rows. */
  ROWS,
  /** One view a column, as MATLAB and scikit-image have it. */
  COLUMNS,
  /** One view a slice of the stack. */
  PROJECTIONS
}
