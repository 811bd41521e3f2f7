package plateau.api;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.view.Views;

/** How the views lie in a sinogram. */
public enum Layout {
  /** One view a row. */
  ROWS,
  /** One view a column, as MATLAB and scikit-image have it. */
  COLUMNS;

  /** Turns a sinogram in this layout into one with views in rows, or back. */
  <T> RandomAccessibleInterval<T> orient(RandomAccessibleInterval<T> sinogram) {
    return this == ROWS ? sinogram : Views.permute(sinogram, 0, 1);
  }
}
