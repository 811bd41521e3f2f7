package plateau.operator;

import plateau.array.Grid;
import plateau.array.Vectors;

/** An operator that sees only some pixels: the others have columns of zeros. */
public final class MaskedOperator implements ColumnOperator {
  private final ColumnOperator inner;
  private final double[] mask;

  /** Keeps the array, of ones and zeros. */
  public MaskedOperator(ColumnOperator inner, double[] mask) {
    this.inner = inner;
    this.mask = mask;
  }

  @Override
  public Grid domain() {
    return inner.domain();
  }

  @Override
  public Grid range() {
    return inner.range();
  }

  @Override
  public void apply(double[] x, double[] out) {
    double[] masked = new double[x.length];
    Vectors.multiply(x, mask, masked);
    inner.apply(masked, out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    inner.applyAdjoint(y, out);
    Vectors.multiply(out, mask, out);
  }

  @Override
  public void column(int index, SparseVector out) {
    if (mask[index] == 0) {
      out.clear();
    } else {
      inner.column(index, out);
    }
  }
}
