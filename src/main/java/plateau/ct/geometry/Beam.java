package plateau.ct.geometry;

/**
 * The shape of the rays. In a parallel beam and in a fan, each detector row sees one slice. In a
 * cone all rays come from one point, and a slice is as high as a row is at the axis.
 */
public final class Beam {
  public static final Beam PARALLEL = fan(Double.POSITIVE_INFINITY);

  /** From the source to the axis, in voxels. */
  public final double sourceDistance;

  /** The detector row and the slice at the height of a cone's source; NaN in the other beams. */
  public final double midRow;

  public final double midSlice;

  /** The height of a row and of a slice over their width, which only a cone's rays feel. */
  public final double aspect;

  private Beam(double sourceDistance, double midRow, double midSlice, double aspect) {
    this.sourceDistance = sourceDistance;
    this.midRow = midRow;
    this.midSlice = midSlice;
    this.aspect = aspect;
  }

  /** Rays from a point in each slice. At an infinite distance they are parallel. */
  public static Beam fan(double sourceDistance) {
    return new Beam(sourceDistance, Double.NaN, Double.NaN, 1);
  }

  /** Rays from one point, which circles the axis. */
  public static Beam cone(double sourceDistance, double midRow, double midSlice, double aspect) {
    return new Beam(sourceDistance, midRow, midSlice, aspect);
  }

  /** Whether the rays diverge within a slice, as those of a cone do too. */
  public boolean isFan() {
    return sourceDistance < Double.POSITIVE_INFINITY;
  }

  public boolean isCone() {
    return !Double.isNaN(midRow);
  }

  /** The same rays among voxels and rows that are so many times as large. */
  public Beam coarser(int binning) {
    return new Beam(
        sourceDistance / binning,
        (midRow + 0.5) / binning - 0.5,
        (midSlice + 0.5) / binning - 0.5,
        aspect);
  }
}
