package plateau.operator;

import plateau.array.Vectors;

/** {@code A diag(mask)}: a support constraint, which gives masked pixels columns of zeros. */
public final class MaskedOperator extends AbstractOperator implements ColumnOperator {
  private final ColumnOperator inner;
  private final double[] mask;

  /** Keeps the array, of ones and zeros. */
  public MaskedOperator(ColumnOperator inner, double[] mask) {
    super(inner.domain(), inner.range());
    this.inner = inner;
    this.mask = mask;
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

  @Override
  public int columnsPerProduct() {
    return inner.columnsPerProduct();
  }
}
