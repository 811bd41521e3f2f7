package plateau.ct.projector;

import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.operator.BlockDiagonal;
import plateau.operator.ColumnOperator;
import plateau.operator.Preconditioner;
import plateau.operator.SparseVector;

/** Several slices, each seen by its own detector row through the same projector. */
final class StackedProjector implements Projector {
  private final AcquisitionGeometry geometry;
  private final Projector slice;
  private final ColumnOperator stack;

  StackedProjector(AcquisitionGeometry geometry, Projector slice) {
    this.geometry = geometry;
    this.slice = slice;
    stack = BlockDiagonal.ofColumns(slice, geometry.rows());
  }

  @Override
  public AcquisitionGeometry geometry() {
    return geometry;
  }

  @Override
  public void apply(double[] x, double[] out) {
    stack.apply(x, out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    stack.applyAdjoint(y, out);
  }

  @Override
  public void column(int index, SparseVector out) {
    stack.column(index, out);
  }

  @Override
  public int columnsPerProduct() {
    return stack.columnsPerProduct();
  }

  @Override
  public double[] filteredBackProjection(double[] sinogram, boolean wide) {
    int rays = slice.range().samples();
    return Vectors.join(
        geometry.rows(),
        row -> slice.filteredBackProjection(Vectors.channel(sinogram, row, rays), wide));
  }

  /** The filter acts on each view alone, so that of one slice serves all. */
  @Override
  public Preconditioner preconditioner() {
    return slice.preconditioner();
  }
}
