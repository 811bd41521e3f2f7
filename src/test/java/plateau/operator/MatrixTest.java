package plateau.operator;

import java.util.List;
import java.util.stream.Stream;
import plateau.array.Grid;

/** The operators that are given entry by entry. */
class MatrixTest extends OperatorContract {
  @Override
  protected Stream<Case> cases() {
    Definition sparse = (row, column) -> (row * 3 + column) % 4 == 0 ? row - 2.5 * column : 0;
    List<SparseVector> columns = Stream.generate(SparseVector::new).limit(5).toList();
    for (int i = 0; i < 35; i++) {
      if (sparse.entry(i / 5, i % 5) != 0) {
        columns.get(i % 5).add(i / 5, sparse.entry(i / 5, i % 5));
      }
    }
    SparseMatrix matrix = SparseMatrix.ofColumns(new Grid(7), columns);
    return Stream.of(
        new Case("identity", new Identity(new Grid(3, 1, 2)), (i, j) -> i == j ? 1 : 0),
        new Case("sparse", matrix, sparse),
        new Case(
            "divided",
            matrix.divideColumns(new double[] {1, 2, 3, 4, 5}),
            (i, j) -> sparse.entry(i, j) / (j + 1)));
  }
}
