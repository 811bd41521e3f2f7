package plateau.ct.geometry;

/** The shape of the rays. In a parallel beam and in a fan, each detector row sees one slice. */
public final class Beam {
  public static final Beam PARALLEL = new Beam(Double.POSITIVE_INFINITY);

  /** From the source to the axis, in voxels. */
  public final double sourceDistance;

  private Beam(double sourceDistance) {
    this.sourceDistance = sourceDistance;
  }

  /** Rays from a point in each slice. At an infinite distance they are parallel. */
  public static Beam fan(double sourceDistance) {
    return new Beam(sourceDistance);
  }

  public boolean isFan() {
    return sourceDistance < Double.POSITIVE_INFINITY;
  }

  /** The same rays among voxels that are so many times as wide. */
  public Beam coarser(int binning) {
    return new Beam(sourceDistance / binning);
  }
}
