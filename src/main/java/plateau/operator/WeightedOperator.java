package plateau.operator;

import plateau.array.Vectors;

/** {@code diag(w) A}, for weighted fits. A weight of zero leaves a sample out. */
public final class WeightedOperator extends AbstractOperator implements ColumnOperator {
  private final ColumnOperator inner;
  private final double[] weights;

  /** Keeps the array. */
  public WeightedOperator(ColumnOperator inner, double[] weights) {
    super(inner.domain(), inner.range());
    this.inner = inner;
    this.weights = weights;
  }

  @Override
  public void apply(double[] x, double[] out) {
    inner.apply(x, out);
    Vectors.multiply(out, weights, out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    double[] weighted = new double[y.length];
    Vectors.multiply(y, weights, weighted);
    inner.applyAdjoint(weighted, out);
  }

  @Override
  public void column(int index, SparseVector out) {
    inner.column(index, out);
    out.scale(weights);
  }

  @Override
  public int columnsPerProduct() {
    return inner.columnsPerProduct();
  }
}
