package plateau.operator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import plateau.array.Grid;
import plateau.monitor.Monitor;

/** Assembles the sparse matrix of any operator. */
public final class Assembly {
  /** A sample of a product with a unit vector is taken to cost this share of a stored entry. */
  private static final double PROBE_COST = 0.1;

  private final double mostEntries;
  private final Monitor monitor;

  private Assembly(double mostEntries, Monitor monitor) {
    this.mostEntries = mostEntries;
    this.monitor = monitor;
  }

  /**
   * The matrix, unless it or a factor has more entries than that, or would take as long to find.
   */
  public static Optional<SparseMatrix> of(
      LinearOperator operator, double mostEntries, Monitor monitor) {
    return new Assembly(mostEntries, monitor).matrix(operator);
  }

  private Optional<SparseMatrix> matrix(LinearOperator operator) {
    int columns = operator.domain().samples();
    int rows = operator.range().samples();
    if (operator instanceof Adjoint) {
      return matrix(((Adjoint) operator).original).map(SparseMatrix::transposed);
    }
    if (operator instanceof Product) {
      Product product = (Product) operator;
      return matrix(product.inner)
          .flatMap(inner -> matrix(product.outer).flatMap(outer -> times(outer, inner)));
    }
    if (operator instanceof ColumnOperator) {
      return list(columns, rows, ((ColumnOperator) operator)::column);
    }
    if (operator instanceof RowOperator) {
      return list(rows, columns, ((RowOperator) operator)::row).map(SparseMatrix::transposed);
    }
    return PROBE_COST * columns * rows > mostEntries
        ? Optional.empty()
        : list(columns, rows, (j, out) -> probe(operator, j, out));
  }

  /** Finds a column as the image of a unit vector. */
  public static void probe(LinearOperator operator, int index, SparseVector out) {
    double[] unit = new double[operator.domain().samples()];
    unit[index] = 1;
    out.setNonzeros(operator.apply(unit));
  }

  private Optional<SparseMatrix> times(SparseMatrix outer, SparseMatrix inner) {
    SparseVector factors = new SparseVector();
    SparseVector term = new SparseVector();
    double[] sums = new double[outer.range().samples()];
    BitSet touched = new BitSet();
    return list(
        inner.domain().samples(),
        sums.length,
        (j, out) -> {
          inner.column(j, factors);
          for (int k = 0; k < factors.size(); k++) {
            outer.column(factors.index(k), term);
            term.addTo(sums, factors.value(k));
            for (int t = 0; t < term.size(); t++) {
              touched.set(term.index(t));
            }
          }
          out.clear();
          for (int i = touched.nextSetBit(0); i >= 0; i = touched.nextSetBit(i + 1)) {
            out.add(i, sums[i]);
            sums[i] = 0;
          }
          touched.clear();
        });
  }

  private Optional<SparseMatrix> list(
      int count, int length, BiConsumer<Integer, SparseVector> column) {
    List<SparseVector> columns = new ArrayList<>();
    SparseVector listed = new SparseVector();
    long entries = 0;
    for (int j = 0; j < count && entries <= mostEntries; j++) {
      monitor.check();
      column.accept(j, listed);
      SparseVector kept = new SparseVector(listed.size());
      for (int k = 0; k < listed.size(); k++) {
        if (listed.value(k) != 0) {
          kept.add(listed.index(k), listed.value(k));
        }
      }
      columns.add(kept);
      entries += kept.size();
    }
    return entries > mostEntries
        ? Optional.empty()
        : Optional.of(SparseMatrix.ofColumns(new Grid(length), columns));
  }
}
