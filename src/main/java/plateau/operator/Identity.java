package plateau.operator;

import plateau.array.Grid;

/** The identity matrix, which is the A of denoising. */
public final class Identity extends AbstractOperator implements RowOperator, ColumnOperator {

  public Identity(Grid grid) {
    super(grid, grid);
  }

  @Override
  public void apply(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, domain.samples());
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    apply(y, out);
  }

  @Override
  public void row(int index, SparseVector out) {
    out.clear();
    out.add(index, 1);
  }

  @Override
  public void column(int index, SparseVector out) {
    row(index, out);
  }
}
