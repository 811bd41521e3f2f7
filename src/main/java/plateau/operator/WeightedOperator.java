package plateau.operator;

import plateau.array.Grid;
import plateau.array.Vectors;

/** An operator with each row multiplied by a weight. A weight of zero leaves a sample out. */
public final class WeightedOperator implements ColumnOperator {
  private final ColumnOperator inner;
  private final double[] weights;

  /** Keeps the array. */
  public WeightedOperator(ColumnOperator inner, double[] weights) {
    this.inner = inner;
    this.weights = weights;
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
