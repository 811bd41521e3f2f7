package plateau.operator;

import java.util.function.UnaryOperator;
import plateau.array.Vectors;

/** The matrix diag(A, ..., A): one operator on each of several channels, which lie end to end. */
public abstract class BlockDiagonal extends AbstractOperator {
  private final LinearOperator inner;
  final int channels;

  private BlockDiagonal(LinearOperator inner, int channels) {
    super(inner.domain().by(channels), inner.range().by(channels));
    this.inner = inner;
    this.channels = channels;
  }

  public static ColumnOperator ofColumns(ColumnOperator inner, int channels) {
    return channels == 1 ? inner : new Columns(inner, channels);
  }

  public static RowOperator ofRows(RowOperator inner, int channels) {
    return channels == 1 ? inner : new Rows(inner, channels);
  }

  @Override
  public final void apply(double[] x, double[] out) {
    each(x, inner::apply, out);
  }

  @Override
  public final void applyAdjoint(double[] y, double[] out) {
    each(y, inner::applyAdjoint, out);
  }

  private void each(double[] in, UnaryOperator<double[]> product, double[] out) {
    for (int c = 0; c < channels; c++) {
      double[] result = product.apply(Vectors.channel(in, c, in.length / channels));
      System.arraycopy(result, 0, out, c * result.length, result.length);
    }
  }

  private static final class Columns extends BlockDiagonal implements ColumnOperator {
    private final ColumnOperator one;

    Columns(ColumnOperator one, int channels) {
      super(one, channels);
      this.one = one;
    }

    @Override
    public void column(int index, SparseVector out) {
      int unknowns = one.domain().samples();
      one.column(index % unknowns, out);
      out.shift(index / unknowns * one.range().samples());
    }

    @Override
    public int columnsPerProduct() {
      return channels * one.columnsPerProduct();
    }
  }

  private static final class Rows extends BlockDiagonal implements RowOperator {
    private final RowOperator one;

    Rows(RowOperator one, int channels) {
      super(one, channels);
      this.one = one;
    }

    @Override
    public void row(int index, SparseVector out) {
      int samples = one.range().samples();
      one.row(index % samples, out);
      out.shift(index / samples * one.domain().samples());
    }
  }
}
