package plateau.ct;

import plateau.ct.projector.Footprint;

/**
 * Whose conventions place the rotation axis and shape a pixel's footprint. Pixels and bins are
 * counted from 0.
 */
public enum AxisConvention {
  /** The axis is at pixel (n - 1) / 2. */
  MIDDLE,
  /** The axis is at pixel floor((n - 1) / 2), and the weights are those of MATLAB's radon. */
  MATLAB,
  /** The axis is at pixel floor(n / 2) and bin floor(bins / 2), as in scikit-image. */
  SKIMAGE;

  double axisPixel(int size) {
    double middle = (size - 1) / 2.0;
    return this == MIDDLE ? middle : this == MATLAB ? Math.floor(middle) : Math.ceil(middle);
  }

  public double axisBin(int bins) {
    return this == SKIMAGE ? axisPixel(bins) : MIDDLE.axisPixel(bins);
  }

  /** A detector width that covers the image's diagonal. */
  int bins(int width, int height) {
    if (this == MATLAB) {
      return 2 * (int) Math.ceil(StrictMath.hypot(width >> 1, height >> 1)) + 3;
    }
    if (this == SKIMAGE) {
      return (int) Math.ceil(Math.sqrt(2) * Math.max(width, height));
    }
    // With the parity of the width, bins and columns line up at 0 degrees.
    return width + 2 * (int) Math.ceil((StrictMath.hypot(width, height) - width) / 2 + 0.5);
  }

  Footprint footprint() {
    return this == MATLAB ? Footprint.FOUR_POINTS : Footprint.SEGMENT;
  }
}
