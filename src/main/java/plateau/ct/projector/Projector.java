package plateau.ct.projector;

import plateau.array.Grid;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.operator.ColumnOperator;
import plateau.operator.Preconditioner;

/**
 * The ray transform of an {@link AcquisitionGeometry}: line integrals, in voxels, with their exact
 * transpose. It also supplies all else that depends on the beam, so that no solver need know it.
 */
public interface Projector extends ColumnOperator {
  /** Picks the projector. The footprint is for parallel beam; the others are distance-driven. */
  static Projector of(AcquisitionGeometry geometry, Footprint footprint) {
    if (geometry.beam.isCone()) {
      return new ConeBeamProjector(geometry);
    }
    if (geometry.rows() > 1) {
      return new StackedProjector(geometry, of(geometry.withSlices(1), footprint));
    }
    return geometry.beam.isFan()
        ? new FanBeamProjector(geometry)
        : new ParallelBeamProjector(geometry, footprint);
  }

  /** The share of a slice's pixels that its projector works on in copies. */
  static double copiedShare(AcquisitionGeometry geometry) {
    if (geometry.beam.isCone() || geometry.beam.isFan()) {
      return 1;
    }
    double tile = ParallelBeamProjector.largestTile(geometry).samples();
    return tile / geometry.volume.size(0) / geometry.volume.size(1);
  }

  AcquisitionGeometry geometry();

  /**
   * The analytic inverse of complete data. If the sample is wider than the detector, each view is
   * carried on past its ends.
   */
  double[] filteredBackProjection(double[] sinogram, boolean wide);

  /** Takes some products to make, so keep it. */
  default Preconditioner preconditioner() {
    return new RampPreconditioner(this, 1);
  }

  @Override
  default Grid domain() {
    return geometry().volume;
  }

  @Override
  default Grid range() {
    return geometry().sinogram;
  }
}
