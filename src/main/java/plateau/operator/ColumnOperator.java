package plateau.operator;

/** An operator whose columns can be listed, as moving single pixels needs. */
public interface ColumnOperator extends LinearOperator {
  /** Replaces the content of {@code out} with the column's entries, by rising row. */
  void column(int index, SparseVector out);

  /**
   * About how many columns can be listed in the time of one product. It only picks between two ways
   * to the same sum; the default takes a listed entry to cost 20 times as much.
   */
  default int columnsPerProduct() {
    return Math.max(20, domain().samples() / 20);
  }
}
