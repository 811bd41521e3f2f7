package plateau.tomo;

import plateau.operator.ColumnOperator;

/** Line integrals, in pixels, from one slice to its sinogram. */
public interface Projector extends ColumnOperator {
  Geometry geometry();

  /** The footprint is that of parallel beam; fan beam is always distance-driven. */
  static Projector of(Geometry geometry, Footprint footprint) {
    return geometry.isFan() ? new FanRadon(geometry) : new ParallelRadon(geometry, footprint);
  }
}
