package plateau.operator;

import java.util.Arrays;
import java.util.List;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Sorting;

/** A matrix in both compressed sparse row and column form, so that both products only gather. */
public final class SparseMatrix extends AbstractOperator implements RowOperator, ColumnOperator {
  private final Compressed byColumn;
  private final Compressed byRow;

  private SparseMatrix(Compressed byColumn, Compressed byRow, Grid range) {
    super(new Grid(byColumn.count()), range);
    this.byColumn = byColumn;
    this.byRow = byRow;
  }

  /** Copies the columns, each of which lists its rows in rising order. */
  public static SparseMatrix ofColumns(Grid range, List<SparseVector> columns) {
    int total = new Grid(columns.stream().mapToLong(SparseVector::size).sum()).samples();
    Compressed byColumn =
        new Compressed(new int[columns.size() + 1], new int[total], new double[total]);
    int next = 0;
    for (int j = 0; j < columns.size(); j++) {
      SparseVector column = columns.get(j);
      for (int k = 0; k < column.size(); k++, next++) {
        byColumn.indices[next] = column.index(k);
        byColumn.values[next] = column.value(k);
      }
      byColumn.starts[j + 1] = next;
    }
    return new SparseMatrix(byColumn, byColumn.transpose(range.samples()), range);
  }

  /** The matrix with each column divided by its divisor. */
  public SparseMatrix divideColumns(double[] divisors) {
    double[] columns = new double[byColumn.values.length];
    double[] rows = new double[columns.length];
    for (int j = 0; j < divisors.length; j++) {
      for (int k = byColumn.starts[j]; k < byColumn.starts[j + 1]; k++) {
        columns[k] = byColumn.values[k] / divisors[j];
      }
    }
    Arrays.setAll(rows, k -> byRow.values[k] / divisors[byRow.indices[k]]);
    return new SparseMatrix(
        new Compressed(byColumn.starts, byColumn.indices, columns),
        new Compressed(byRow.starts, byRow.indices, rows),
        range);
  }

  public SparseMatrix transposed() {
    return new SparseMatrix(/* byColumn= */ byRow, /* byRow= */ byColumn, /* range= */ domain);
  }

  public double columnNorm(int index) {
    SparseVector column = new SparseVector();
    column(index, column);
    return Math.sqrt(column.squaredLength());
  }

  @Override
  public void apply(double[] x, double[] out) {
    byRow.multiply(x, out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    byColumn.multiply(y, out);
  }

  @Override
  public void row(int index, SparseVector out) {
    out.set(byRow.indices, byRow.values, byRow.starts[index], byRow.starts[index + 1]);
  }

  @Override
  public void column(int index, SparseVector out) {
    out.set(byColumn.indices, byColumn.values, byColumn.starts[index], byColumn.starts[index + 1]);
  }

  /** Sparse vectors stored end to end. */
  private static final class Compressed {
    /** Enough work to outweigh handing it to a thread. */
    private static final int ENTRIES_PER_TASK = 1 << 14;

    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    Compressed(int[] starts, int[] indices, double[] values) {
      this.starts = starts;
      this.indices = indices;
      this.values = values;
    }

    int count() {
      return starts.length - 1;
    }

    void multiply(double[] x, double[] out) {
      int tasks = values.length / ENTRIES_PER_TASK + 1;
      Parallel.blocks(
          count(),
          count() / tasks + 1,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              double sum = 0;
              for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
                sum += values[k] * x[indices[k]];
              }
              out[i] = sum;
            }
          });
    }

    Compressed transpose(int length) {
      int[] next = Sorting.groupStarts(indices, length);
      Compressed out =
          new Compressed(next.clone(), new int[values.length], new double[values.length]);
      for (int i = 0; i < count(); i++) {
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          int place = next[indices[k]]++;
          out.indices[place] = i;
          out.values[place] = values[k];
        }
      }
      return out;
    }
  }
}
