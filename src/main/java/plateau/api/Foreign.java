package plateau.api;

import java.util.Arrays;
import java.util.SplittableRandom;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.operator.ColumnOperator;
import plateau.operator.SparseVector;

/**
 * A caller's operator, checked, and divided by a power of two that gives its columns a length near
 * 1.
 */
final class Foreign implements ColumnOperator {
  private final Operator operator;
  private final Grid domain;
  private final Grid range;
  private double gain = 1;

  Foreign(Operator operator, Grid domain, Grid range) {
    this.operator = operator;
    this.domain = domain;
    this.range = range;
    SplittableRandom random = new SplittableRandom(0);
    double[] x = random.doubles(domain.samples(), -1, 1).toArray();
    double[] y = random.doubles(range.samples(), -1, 1).toArray();
    double[] image = apply(x);
    double scale = Vectors.norm(image);
    Checks.require(
        scale > 0 && Double.isFinite(scale),
        "The operator gives only zeros, or NaN; check its apply.");
    Checks.require(
        Math.abs(Vectors.dot(image, y) - Vectors.dot(x, applyAdjoint(y))) <= 1e-4 * scale,
        "The operator's applyAdjoint is not the transpose of its apply; make <Ax, y> equal <x,"
            + " A'y>.");
    gain = Math.scalb(1.0, Math.getExponent(scale / Vectors.norm(x)));
  }

  /** An image of this operator is the caller's times this. */
  double gain() {
    return gain;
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
  public synchronized void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    operator.apply(x, out);
    Arrays.setAll(out, i -> out[i] / gain);
  }

  @Override
  public synchronized void applyAdjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    operator.applyAdjoint(y, out);
    Arrays.setAll(out, i -> out[i] / gain);
  }

  @Override
  public void column(int index, SparseVector out) {
    double[] unit = new double[domain.samples()];
    unit[index] = 1;
    double[] column = apply(unit);
    out.clear();
    for (int row = 0; row < column.length; row++) {
      if (column[row] != 0) {
        out.add(row, column[row]);
      }
    }
  }

  @Override
  public int columnsPerProduct() {
    return 1;
  }
}
