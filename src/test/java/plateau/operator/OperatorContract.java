package plateau.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.testing.Oracle;

/** What every linear operator must do. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class OperatorContract {
  /** One entry of a matrix, from its definition. */
  public interface Definition {
    double entry(int row, int column);
  }

  /** An operator with its definition. */
  public record Case(String name, LinearOperator operator, Definition definition) {
    int rows() {
      return operator.range().samples();
    }

    int columns() {
      return operator.domain().samples();
    }

    DMatrixRMaj matrix() {
      DMatrixRMaj matrix = new DMatrixRMaj(rows(), columns());
      Arrays.setAll(matrix.data, i -> definition.entry(i / columns(), i % columns()));
      return matrix;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  protected abstract Stream<Case> cases();

  @ParameterizedTest
  @MethodSource("cases")
  void bothProductsFollowTheDefinitionAndOverwriteDirtyOutput(Case c) {
    double[] x = Oracle.uniform(1, c.columns(), -1, 1);
    double[] y = Oracle.uniform(2, c.rows(), -1, 1);
    DMatrixRMaj forward = CommonOps_DDRM.mult(c.matrix(), new DMatrixRMaj(x), null);
    DMatrixRMaj back = CommonOps_DDRM.multTransA(c.matrix(), new DMatrixRMaj(y), null);
    double[] image = Vectors.filled(c.rows(), Double.NaN);
    double[] pull = Vectors.filled(c.columns(), Double.NaN);
    for (int repeat = 0; repeat < 2; repeat++) {
      c.operator().apply(x, image);
      c.operator().applyAdjoint(y, pull);
      assertArrayEquals(forward.data, image, 1e-11);
      assertArrayEquals(back.data, pull, 1e-11);
    }
    assertEquals(Oracle.dot(image, y), Oracle.dot(x, pull), 1e-12 * (c.rows() + c.columns()));
    assertArrayEquals(Oracle.uniform(1, c.columns(), -1, 1), x);
    assertArrayEquals(Oracle.uniform(2, c.rows(), -1, 1), y);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void listedRowsAndColumnsFollowTheDefinition(Case c) {
    DMatrixRMaj matrix = c.matrix();
    SparseVector entries = new SparseVector();
    for (int i = 0; c.operator() instanceof RowOperator rows && i < c.rows(); i++) {
      rows.row(i, entries);
      assertArrayEquals(
          CommonOps_DDRM.extractRow(matrix, i, null).data, dense(entries, c.columns()), 1e-11);
    }
    for (int j = 0; c.operator() instanceof ColumnOperator columns && j < c.columns(); j++) {
      columns.column(j, entries);
      assertArrayEquals(
          CommonOps_DDRM.extractColumn(matrix, j, null).data, dense(entries, c.rows()), 1e-11);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void threadsChangeNoBit(Case c) {
    double[] x = Oracle.uniform(3, c.columns(), -1, 1);
    Supplier<double[]> both = () -> c.operator().applyAdjoint(c.operator().apply(x));
    assertArrayEquals(both.get(), Parallel.withThreads(5, both));
  }

  private static double[] dense(SparseVector entries, int length) {
    double[] dense = new double[length];
    for (int k = 0; k < entries.size(); k++) {
      assertTrue(k == 0 || entries.index(k) > entries.index(k - 1), "indices rise");
      dense[entries.index(k)] = entries.value(k);
    }
    return dense;
  }
}
