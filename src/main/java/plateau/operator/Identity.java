package plateau.operator;

import plateau.array.Grid;

/** Leaves an image as it is. */
public final class Identity implements RowOperator, ColumnOperator {
  private final Grid grid;

  public Identity(Grid grid) {
    this.grid = grid;
  }

  @Override
  public Grid domain() {
    return grid;
  }

  @Override
  public Grid range() {
    return grid;
  }

  @Override
  public void apply(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, grid.samples());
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
