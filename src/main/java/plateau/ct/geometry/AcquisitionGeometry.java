package plateau.ct.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Sorting;
import plateau.array.Vectors;

/**
 * A scan: the volume, a flat detector, the beam, and a pose for each view. With x to the right and
 * y up from the axis, a point falls on bin {@code center + (x cos t + y sin t) / (1 + (y cos t - x
 * sin t) / D)} in a view at angle t, where D is the source's distance. A voxel is one bin wide at
 * the axis. In a cone, heights from the source's grow by the same factor. 0 is the middle of the
 * first voxel or bin.
 */
public final class AcquisitionGeometry {
  /** A projector's lines lie 45 degrees or more from the central ray; no ray may run along them. */
  private static final double WIDEST_FAN = Math.tan(Math.toRadians(40));

  /** Columns, rows and slices. A single slice has two axes. */
  public final Grid volume;

  /** Where the rotation axis passes through each slice. */
  public final double axisColumn;

  public final double axisRow;
  public final Beam beam;

  /** Bins, views and detector rows. A single row has two axes. */
  public final Grid sinogram;

  private final List<ViewPose> poses;

  /** The detector's axes are its bins and, if it has several, its rows. */
  public AcquisitionGeometry(
      Grid volume,
      double axisColumn,
      double axisRow,
      Grid detector,
      Beam beam,
      List<ViewPose> poses) {
    int bins = detector.size(0);
    int rows = detector.extent(1);
    Checks.require(
        beam.isCone() || rows == volume.extent(2),
        "The detector has %s rows for %s slices; give a row for each slice.",
        rows,
        volume.extent(2));
    double reach = Math.max(volume.size(0) / 2.0, Math.max(axisRow, volume.size(1) - axisRow)) + 1;
    double widest = WIDEST_FAN * beam.sourceDistance;
    Checks.require(
        beam.sourceDistance * Math.sqrt(0.5) > reach
            && poses.stream()
                .allMatch(pose -> Math.max(pose.center + 1, bins - pose.center) < widest),
        "The source is too near: it enters the slice, or the fan is over 80 degrees wide; check"
            + " sod, sdd and pitch.");
    Checks.require(
        !beam.isCone() || beam.aspect * Math.max(beam.midRow, rows - 1 - beam.midRow) < widest,
        "The cone's rays climb at over 40 degrees; check midrow, sdd and pitch.");
    this.volume = stack(volume.size(0), volume.size(1), volume.extent(2));
    this.axisColumn = axisColumn;
    this.axisRow = axisRow;
    this.beam = beam;
    this.poses = new ArrayList<>(poses);
    sinogram = stack(bins, poses.size(), rows);
  }

  private static Grid stack(int width, int height, int depth) {
    return depth == 1 ? new Grid(width, height) : new Grid(width, height, depth);
  }

  /** The same scan of so many slices, on as many detector rows. */
  public AcquisitionGeometry withSlices(int slices) {
    Grid stack = stack(volume.size(0), volume.size(1), slices);
    return new AcquisitionGeometry(
        stack, axisColumn, axisRow, new Grid(bins(), slices), beam, poses);
  }

  /** The same views and slice in a cone, with so many slices and detector rows. */
  public AcquisitionGeometry inCone(Beam cone, int slices, int rows) {
    Grid stack = stack(volume.size(0), volume.size(1), slices);
    return new AcquisitionGeometry(stack, axisColumn, axisRow, new Grid(bins(), rows), cone, poses);
  }

  /** The same scan with some of its views. */
  public AcquisitionGeometry only(int[] views) {
    List<ViewPose> kept = Arrays.stream(views).mapToObj(poses::get).collect(Collectors.toList());
    return new AcquisitionGeometry(
        volume, axisColumn, axisRow, new Grid(bins(), rows()), beam, kept);
  }

  /**
   * One square slice, so many times as wide as the detector, with so many bins taken as one. All
   * views shift alike, so that {@link #center} comes to lie on the given bin of this detector.
   */
  public AcquisitionGeometry coarser(int binning, double axis, int widths) {
    int bins = bins() / binning;
    // A fan's source must stay outside.
    int side =
        (int) Math.max(bins, Math.min(widths * bins, 1.3 * beam.sourceDistance / binning - 4));
    double middle = (side - 1) / 2.0;
    double usual = center();
    List<ViewPose> moved = new ArrayList<>(poses);
    moved.replaceAll(
        pose -> new ViewPose(pose.degrees, (pose.center - usual + axis + 0.5) / binning - 0.5));
    return new AcquisitionGeometry(
        new Grid(side, side), middle, middle, new Grid(bins), beam.coarser(binning), moved);
  }

  public int bins() {
    return sinogram.size(0);
  }

  public int views() {
    return sinogram.size(1);
  }

  public int rows() {
    return sinogram.extent(2);
  }

  public ViewPose pose(int view) {
    return poses.get(view);
  }

  /** The median of the views' centres. */
  public double center() {
    double[] centers = poses.stream().mapToDouble(pose -> pose.center).toArray();
    return Sorting.select(centers, views(), views() / 2);
  }

  /** The widest range of directions, in degrees, along which no view looks. */
  public double wedge() {
    return Vectors.maxAbs(new AngularCoverage(this, 180).gaps);
  }

  /** Whether no two neighbouring views of the 360 degrees are over a quarter of it apart. */
  public boolean isFullTurn() {
    return Vectors.maxAbs(new AngularCoverage(this, 360).gaps) <= 90;
  }

  /**
   * Whether the axis of a full turn lies to one side, so that the field is wider than the detector.
   */
  public boolean isOffset() {
    return isFullTurn() && Math.abs(2 * center() + 1 - bins()) > 0.1 * bins();
  }

  public AcquisitionGeometry withBeam(Beam other) {
    return new AcquisitionGeometry(
        volume, axisColumn, axisRow, new Grid(bins(), rows()), other, poses);
  }

  /**
   * The same volume and detector with so many voxels, bins and rows taken as one along each axis,
   * counted from the first, and seen from these poses of the present detector.
   */
  public AcquisitionGeometry binned(int binning, List<ViewPose> views) {
    IntUnaryOperator fewer = size -> (size + binning - 1) / binning;
    DoubleUnaryOperator place = at -> (at + 0.5) / binning - 0.5;
    int rows = fewer.applyAsInt(rows());
    List<ViewPose> moved = new ArrayList<>(views);
    moved.replaceAll(pose -> new ViewPose(pose.degrees, place.applyAsDouble(pose.center)));
    return new AcquisitionGeometry(
        new Grid(
            Arrays.stream(volume.dimensions()).map(size -> fewer.applyAsInt((int) size)).toArray()),
        place.applyAsDouble(axisColumn),
        place.applyAsDouble(axisRow),
        new Grid(bins() / binning, rows),
        beam.coarser(binning),
        moved);
  }
}
