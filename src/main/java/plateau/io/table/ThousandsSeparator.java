package plateau.io.table;

import java.util.regex.Pattern;

/** The signs that the mark in a column's numbers parts thousands, as in 1,120 beside 963. */
final class ThousandsSeparator {
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Whole numbers this many times the marked are of another scale; less refuses more decimals. */
  private static final double APART = 20;

  private boolean ruledOut;
  String firstCell = "";
  int firstRow;
  private double largestWhole;
  private double largestMarked;

  void add(String cell, double value, int row) {
    if (ruledOut || Double.isNaN(value)) {
      return;
    }
    if (GROUPED.matcher(cell).matches()) {
      firstRow = firstCell.isEmpty() ? row : firstRow;
      firstCell = firstCell.isEmpty() ? cell : firstCell;
      largestMarked = Math.max(largestMarked, Math.abs(value));
    } else {
      ruledOut = Math.abs(value) >= 1000 || cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
      largestWhole = Math.max(largestWhole, Math.abs(value));
    }
  }

  boolean arePossible() {
    return !ruledOut && !firstCell.isEmpty();
  }

  boolean areLikely() {
    return arePossible() && largestWhole > APART * largestMarked;
  }
}
