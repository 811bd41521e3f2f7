package plateau.operator;

import java.util.Arrays;
import java.util.List;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Sorting;

/** An explicit matrix, held by rows and by columns so that both products only gather. */
public final class SparseMatrix implements RowOperator, ColumnOperator {
  private final Compressed byColumn;
  private final Compressed byRow;
  private final Grid domain;
  private final Grid range;

  private SparseMatrix(Compressed byColumn, Compressed byRow, Grid range) {
    this.byColumn = byColumn;
    this.byRow = byRow;
    this.domain = new Grid(byColumn.count());
    this.range = range;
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
    Compressed columns = byColumn.withValues(new double[byColumn.values.length]);
    Compressed rows = byRow.withValues(new double[byRow.values.length]);
    for (int j = 0; j < divisors.length; j++) {
      for (int k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
        columns.values[k] = byColumn.values[k] / divisors[j];
      }
    }
    Arrays.setAll(rows.values, k -> byRow.values[k] / divisors[rows.indices[k]]);
    return new SparseMatrix(columns, rows, range);
  }

  public double columnNorm(int index) {
    double sum = 0;
    for (int k = byColumn.starts[index]; k < byColumn.starts[index + 1]; k++) {
      sum += byColumn.values[k] * byColumn.values[k];
    }
    return Math.sqrt(sum);
  }

  @Override
  public Grid domain() {
    return domain;
  }

  @Override
  public Grid range() {
    return range;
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
    byRow.copy(index, out);
  }

  @Override
  public void column(int index, SparseVector out) {
    byColumn.copy(index, out);
  }

  /** Sparse vectors stored end to end. */
  private static final class Compressed {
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

    Compressed withValues(double[] others) {
      return new Compressed(starts, indices, others);
    }

    void copy(int vector, SparseVector out) {
      out.set(indices, values, starts[vector], starts[vector + 1]);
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
      Compressed out =
          new Compressed(
              Sorting.groupStarts(indices, length),
              new int[indices.length],
              new double[values.length]);
      int[] next = out.starts.clone();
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
