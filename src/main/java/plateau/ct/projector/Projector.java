package plateau.ct.projector;

import plateau.array.Grid;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.operator.ColumnOperator;

/** Line integrals, in pixels, from one slice to its sinogram. */
public interface Projector extends ColumnOperator {
  AcquisitionGeometry geometry();

  @Override
  default Grid domain() {
    return geometry().image();
  }

  @Override
  default Grid range() {
    return geometry().sinogram();
  }

  /** The footprint is that of parallel beam; fan beam is always distance-driven. */
  static Projector of(AcquisitionGeometry geometry, Footprint footprint) {
    return geometry.isFan()
        ? new FanBeamProjector(geometry)
        : new ParallelBeamProjector(geometry, footprint);
  }
}
