package plateau.tomo;

import java.util.Arrays;

import plateau.array.Grid;

/**
 * A parallel-beam scan of one slice. With x to the right and y up from the axis, the point (x, y)
 * falls on bin {@code center + x cos t + y sin t} at angle t. A pixel is one bin wide.
 */
public final class Geometry {
  private final Grid image;
  private final Grid sinogram;
  private final double[] degrees;
  private final double center;
  private final double axisColumn;
  private final double axisRow;

  /** The axis is given on the detector and in the image, where 0 is the first sample's middle. */
  public Geometry(
      Grid image, double axisColumn, double axisRow, double[] degrees, int bins, double center) {
    this.image = image;
    this.sinogram = new Grid(bins, degrees.length);
    this.degrees = degrees.clone();
    this.center = center;
    this.axisColumn = axisColumn;
    this.axisRow = axisRow;
  }

  /** The same scan with some of its views. */
Geometry only(int[] views) { return new Geometry(image, axisColumn, axisRow, Arrays.stream(views).mapToDouble(view -> degrees[view]).toArray(), bins(), center); }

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

  /** How many bins a point moves when it goes one column to the right. */
  double perColumn(int view) {
    return StrictMath.cos(radians(view));
  }

  /** How many bins a point moves when it goes one row down. */
  double perRow(int view) {
    return -StrictMath.sin(radians(view));
  }

  /** The bin on which the middle of the top left pixel falls. */
  double corner(int view) {
    return center - axisColumn * perColumn(view) - axisRow * perRow(view);
  }

  /** Math.toRadians rounds differently from one Java version to the next. */
  private double radians(int view) {
    return degrees[view] % 360 / 180 * Math.PI;
  }
}
