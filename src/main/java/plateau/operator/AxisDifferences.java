package plateau.operator;

import java.util.Arrays;
import plateau.array.Grid;

/** Forward differences {@code x[i + 1] - x[i]} along one axis, which they shorten by one. */
public final class AxisDifferences extends AbstractOperator implements RowOperator {
  private final int stride;

  /** How many differences lie end to end before a later axis moves on. */
  private final int run;

  public AxisDifferences(Grid grid, int axis) {
    super(grid, shortened(grid, axis));
    stride = grid.stride(axis);
    run = range.stride(axis + 1);
  }

  private static Grid shortened(Grid grid, int axis) {
    long[] sizes = grid.dimensions();
    sizes[axis]--;
    return new Grid(sizes);
  }

  private int pixel(int row) {
    return row + row / run * stride;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.setAll(out, row -> x[pixel(row) + stride] - x[pixel(row)]);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    for (int row = 0; row < y.length; row++) {
      out[pixel(row)] -= y[row];
      out[pixel(row) + stride] += y[row];
    }
  }

  @Override
  public void row(int index, SparseVector out) {
    out.clear();
    out.add(pixel(index), -1);
    out.add(pixel(index) + stride, 1);
  }
}
