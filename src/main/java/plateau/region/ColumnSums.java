package plateau.region;

import java.util.Arrays;
import java.util.BitSet;
import plateau.array.Parallel;
import plateau.array.Pool;
import plateau.monitor.Monitor;
import plateau.operator.ColumnOperator;
import plateau.operator.Entries;
import plateau.operator.SparseMatrix;

/** Adds up an operator's columns over each group: the operator for one unknown per group. */
final class ColumnSums {
  /** A group with over one in this many of the items is quicker to project than to list. */
  private static final int LARGE_SHARE = 20;

  private final double[] sums;
  private final BitSet touched;
  private final Entries column = new Entries();

  private ColumnSums(int rows) {
    sums = new double[rows];
    touched = new BitSet(rows);
  }

  static SparseMatrix of(ColumnOperator operator, Partition groups, Monitor monitor) {
    int[][] members = groups.members();
    int large = Math.max(LARGE_SHARE, operator.domain().samples() / LARGE_SHARE);
    Entries[] columns = new Entries[members.length];
    Pool<ColumnSums> pool = new Pool<>(() -> new ColumnSums(operator.range().samples()));
    Thread caller = Thread.currentThread();
    Parallel.tasks(
        members.length,
        group -> {
          if (Thread.currentThread().equals(caller)) {
            monitor.check();
          }
          if (members[group].length <= large) {
            pool.borrow(work -> columns[group] = work.list(operator, members[group]));
          }
        });
    for (int group = 0; group < members.length; group++) {
      if (members[group].length > large) {
        monitor.check();
        columns[group] = project(operator, members[group]);
      }
    }
    return SparseMatrix.ofColumns(operator.range(), Arrays.asList(columns));
  }

  private Entries list(ColumnOperator operator, int[] items) {
    for (int item : items) {
      operator.column(item, column);
      column.addTo(sums, 1);
      for (int k = 0; k < column.size(); k++) {
        touched.set(column.index(k));
      }
    }
    Entries out = new Entries(touched.cardinality());
    for (int row = touched.nextSetBit(0); row >= 0; row = touched.nextSetBit(row + 1)) {
      out.add(row, sums[row]);
      sums[row] = 0;
    }
    touched.clear();
    return out;
  }

  private static Entries project(ColumnOperator operator, int[] items) {
    double[] indicator = new double[operator.domain().samples()];
    for (int item : items) {
      indicator[item] = 1;
    }
    double[] projection = operator.apply(indicator);
    Entries out = new Entries();
    for (int row = 0; row < projection.length; row++) {
      if (projection[row] != 0) {
        out.add(row, projection[row]);
      }
    }
    return out;
  }
}
