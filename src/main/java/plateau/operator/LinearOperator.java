package plateau.operator;

import plateau.array.Grid;

/**
 * A linear map between two grids, with its exact transpose. Operators are immutable. An output
 * array is overwritten and must not be the input.
 */
public interface LinearOperator {
  Grid domain();

  Grid range();

  void apply(double[] x, double[] out);

  void applyAdjoint(double[] y, double[] out);

  default double[] apply(double[] x) {
    double[] out = new double[range().samples()];
    apply(x, out);
    return out;
  }

  default double[] applyAdjoint(double[] y) {
    double[] out = new double[domain().samples()];
    applyAdjoint(y, out);
    return out;
  }
}
