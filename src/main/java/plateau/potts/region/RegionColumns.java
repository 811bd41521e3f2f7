package plateau.potts.region;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import plateau.array.BufferPool;
import plateau.array.Parallel;
import plateau.array.Sorting;
import plateau.monitor.Monitor;
import plateau.operator.ColumnOperator;
import plateau.operator.SparseMatrix;
import plateau.operator.SparseVector;

/** The reduced operator AP, where P spreads one unknown per region and channel over its pixels. */
final class RegionColumns {
  /** A sum below this is what rounding has left of a column that was added and taken away. */
  private static final double RESIDUE = 1e-11;

  private final double[] sums;
  private final long[] touched;
  private final SparseVector column = new SparseVector();

  private RegionColumns(int rows) {
    sums = new double[rows];
    touched = new long[rows / 64 + 1];
  }

  static SparseMatrix of(ColumnOperator operator, Partition groups, Monitor monitor) {
    int[] members = groups.members();
    int[] starts = Sorting.groupStarts(groups.labels, groups.count);
    Recipe recipe =
        (sum, k, channel) ->
            sum.add(operator, members, starts[k], starts[k + 1], channel * members.length, 1);
    return build(operator, groups, k -> starts[k + 1] - starts[k], recipe, monitor);
  }

  /** The columns of new regions, each from that of an old one if they differ in few pixels. */
  static SparseMatrix updated(RegionFit old, Partition next, int[] parents, Monitor monitor) {
    ColumnOperator operator = old.model.operator;
    int[] before = old.regions.labels;
    int[] heirs = heirs(old.regions.count, next, parents);
    int count = next.count;
    int[] gained = new int[before.length];
    int[] lost = new int[before.length];
    for (int p = 0; p < before.length; p++) {
      boolean stays = heirs[before[p]] == next.label(p);
      gained[p] = stays ? count : next.label(p);
      lost[p] = stays || heirs[before[p]] < 0 ? count : heirs[before[p]];
    }
    int[] gains = new Partition(gained, count + 1).members();
    int[] gainStarts = Sorting.groupStarts(gained, count + 1);
    int[] losses = new Partition(lost, count + 1).members();
    int[] lossStarts = Sorting.groupStarts(lost, count + 1);
    Recipe recipe =
        (sum, k, channel) -> {
          if (heirs[parents[k]] == k) {
            sum.add(old.columns, parents, k, k + 1, channel * heirs.length, 1);
          }
          int shift = channel * before.length;
          sum.add(operator, gains, gainStarts[k], gainStarts[k + 1], shift, 1);
          sum.add(operator, losses, lossStarts[k], lossStarts[k + 1], shift, -1);
        };
    IntUnaryOperator work =
        k -> gainStarts[k + 1] - gainStarts[k] + lossStarts[k + 1] - lossStarts[k];
    return build(operator, next, work, recipe, monitor);
  }

  /** For each old region the largest new one that stems from it, or -1. */
  private static int[] heirs(int regions, Partition next, int[] parents) {
    int[] sizes = next.sizes();
    int[] heirs = new int[regions];
    Arrays.fill(heirs, -1);
    for (int k = 0; k < parents.length; k++) {
      if (heirs[parents[k]] < 0 || sizes[k] > sizes[heirs[parents[k]]]) {
        heirs[parents[k]] = k;
      }
    }
    return heirs;
  }

  /** Lists the sums that take few columns, and projects the other groups whole. */
  private static SparseMatrix build(
      ColumnOperator operator,
      Partition groups,
      IntUnaryOperator work,
      Recipe recipe,
      Monitor monitor) {
    int count = groups.count;
    int channels = operator.domain().samples() / groups.labels.length;
    int large = operator.columnsPerProduct();
    SparseVector[] columns = new SparseVector[count * channels];
    BufferPool<RegionColumns> pool =
        new BufferPool<>(() -> new RegionColumns(operator.range().samples()));
    Parallel.tasks(
        columns.length,
        index -> {
          monitor.check();
          if (work.applyAsInt(index % count) <= large) {
            pool.borrow(
                sum -> {
                  recipe.add(sum, index % count, index / count);
                  columns[index] = sum.take();
                });
          }
        });
    for (int index = 0; index < columns.length; index++) {
      if (work.applyAsInt(index % count) > large) {
        monitor.check();
        double[] indicator = new double[columns.length];
        indicator[index] = 1;
        columns[index] = sparse(operator.apply(groups.spread(indicator)));
      }
    }
    return SparseMatrix.ofColumns(operator.range(), Arrays.asList(columns));
  }

  private void add(ColumnOperator operator, int[] items, int from, int to, int shift, double sign) {
    for (int i = from; i < to; i++) {
      operator.column(items[i] + shift, column);
      for (int k = 0; k < column.size(); k++) {
        int row = column.index(k);
        sums[row] += sign * column.value(k);
        touched[row >> 6] |= 1L << row;
      }
    }
  }

  private SparseVector take() {
    int size = 0;
    for (long word : touched) {
      size += Long.bitCount(word);
    }
    SparseVector out = new SparseVector(size);
    for (int word = 0; word < touched.length; word++) {
      for (; touched[word] != 0; touched[word] &= touched[word] - 1) {
        int row = 64 * word + Long.numberOfTrailingZeros(touched[word]);
        if (Math.abs(sums[row]) > RESIDUE) {
          out.add(row, sums[row]);
        }
        sums[row] = 0;
      }
    }
    return out;
  }

  private static SparseVector sparse(double[] dense) {
    SparseVector out = new SparseVector();
    for (int row = 0; row < dense.length; row++) {
      if (Math.abs(dense[row]) > RESIDUE) {
        out.add(row, dense[row]);
      }
    }
    return out;
  }

  private interface Recipe {
    void add(RegionColumns sum, int group, int channel);
  }
}
