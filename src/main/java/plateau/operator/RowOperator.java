package plateau.operator;

/** An operator whose rows can be listed, as the coordinate step and dense Newton systems need. */
public interface RowOperator extends LinearOperator {
  /** Replaces the content of {@code out} with the row's entries, by rising column. */
  void row(int index, SparseVector out);
}
