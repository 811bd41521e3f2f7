package plateau.ct;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import plateau.array.Checks;

/** How the views lie in a scan: as rows or columns of a sinogram, or as planes of a stack. */
public enum ScanLayout {
  ROWS,
  COLUMNS,
  PROJECTIONS;

  /** Turns a scan, or its flats, into an image with the axes bin, view and detector row. */
  <T> RandomAccessibleInterval<T> toSinograms(
      RandomAccessibleInterval<T> image, boolean horizontalAxis) {
    Checks.require(
        image.numDimensions() <= 3 && !Intervals.isEmpty(image),
        "The scan is %s; give an image or a plain stack.",
        Arrays.toString(image.dimensionsAsLongArray()));
    RandomAccessibleInterval<T> stack = image;
    while (stack.numDimensions() < 3) {
      stack = Views.addDimension(stack, 0, 0);
    }
    if (this != PROJECTIONS) {
      return this == ROWS ? stack : Views.permute(stack, 0, 1);
    }
    return Views.permute(
        horizontalAxis ? Views.zeroMin(Views.permute(Views.invertAxis(stack, 1), 0, 1)) : stack,
        1,
        2);
  }

  /** The inverse. A single sinogram has two axes. */
  public <T> RandomAccessibleInterval<T> fromSinograms(
      RandomAccessibleInterval<T> sinograms, boolean horizontalAxis) {
    if (this != PROJECTIONS) {
      return squeezed(toSinograms(sinograms, horizontalAxis));
    }
    RandomAccessibleInterval<T> upright = Views.permute(sinograms, 1, 2);
    return horizontalAxis
        ? Views.zeroMin(Views.invertAxis(Views.permute(upright, 0, 1), 1))
        : upright;
  }

  static <T> RandomAccessibleInterval<T> squeezed(RandomAccessibleInterval<T> stack) {
    return stack.dimension(2) == 1 ? Views.hyperSlice(stack, 2, 0) : stack;
  }
}
