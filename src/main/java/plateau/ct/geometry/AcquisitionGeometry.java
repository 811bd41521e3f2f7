package plateau.ct.geometry;

import java.util.Arrays;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Vectors;

/**
 * The scan of one slice. With x to the right and y up from the axis, the point (x, y) falls on bin
 * {@code center + (x cos t + y sin t) / (1 + (y cos t - x sin t) / D)} at angle t, where D is the
 * source's distance from the axis in pixels: infinite in parallel beam. A pixel is one bin wide at
 * the axis.
 */
public final class AcquisitionGeometry {
  private static final double WIDEST_FAN = Math.tan(Math.toRadians(40));

  private final Grid image;
  private final Grid sinogram;
  private final double[] degrees;
  private final double center;
  private final double axisColumn;
  private final double axisRow;
  private final double sourceDistance;

  /**
   * Parallel beam. The axis is given on the detector and in the image, where 0 is the first
   * sample's middle.
   */
  public AcquisitionGeometry(
      Grid image, double axisColumn, double axisRow, double[] degrees, int bins, double center) {
    this(image, axisColumn, axisRow, degrees, bins, center, Double.POSITIVE_INFINITY);
  }

  public AcquisitionGeometry(
      Grid image,
      double axisColumn,
      double axisRow,
      double[] degrees,
      int bins,
      double center,
      double sourceDistance) {
    Checks.require(
        sourceDistance * Math.sqrt(0.5)
                > Math.max(image.size(0) / 2.0, Math.max(axisRow, image.size(1) - axisRow)) + 1
            && Math.max(center + 1, bins - center) < WIDEST_FAN * sourceDistance,
        "The source is too near: it enters the slice, or the fan is over 80 degrees wide; check"
            + " sod, sdd and pitch.");
    this.image = image;
    this.sinogram = new Grid(bins, degrees.length);
    this.degrees = degrees.clone();
    this.center = center;
    this.axisColumn = axisColumn;
    this.axisRow = axisRow;
    this.sourceDistance = sourceDistance;
  }

  /** The same scan with some of its views. */
  public AcquisitionGeometry only(int[] views) {
    return new AcquisitionGeometry(
        image,
        axisColumn,
        axisRow,
        Arrays.stream(views).mapToDouble(view -> degrees[view]).toArray(),
        bins(),
        center,
        sourceDistance);
  }

  /**
   * The same views with so many bins taken as one, about another axis, of a square as wide as the
   * detector.
   */
  public AcquisitionGeometry coarser(int binning, double axis) {
    int bins = bins() / binning;
    return new AcquisitionGeometry(
        new Grid(bins, bins),
        (bins - 1) / 2.0,
        (bins - 1) / 2.0,
        degrees,
        bins,
        (axis + 0.5) / binning - 0.5,
        sourceDistance / binning);
  }

  public Grid image() {
    return image;
  }

  /** Bins along x, views along y. */
  public Grid sinogram() {
    return sinogram;
  }

  public int bins() {
    return sinogram.size(0);
  }

  public int views() {
    return degrees.length;
  }

  public double center() {
    return center;
  }

  public double degrees(int view) {
    return degrees[view];
  }

  public boolean isFan() {
    return sourceDistance < Double.POSITIVE_INFINITY;
  }

  /** The widest range of directions, in degrees, along which no view looks. */
  public double wedge() {
    return Vectors.maxAbs(new AngularCoverage(this, 180).gaps);
  }

  public double sourceDistance() {
    return sourceDistance;
  }

  public double axisColumn() {
    return axisColumn;
  }

  public double axisRow() {
    return axisRow;
  }

  /** How many bins a point at the axis moves when it goes one column to the right. */
  public double perColumn(int view) {
    return StrictMath.cos(radians(view));
  }

  /** How many bins it moves when it goes one row down. */
  public double perRow(int view) {
    return -StrictMath.sin(radians(view));
  }

  /** In parallel beam, the bin on which the middle of the top left pixel falls. */
  public double corner(int view) {
    return center - axisColumn * perColumn(view) - axisRow * perRow(view);
  }

  /** Math.toRadians rounds differently from one Java version to the next. */
  private double radians(int view) {
    return degrees[view] % 360 / 180 * Math.PI;
  }
}
