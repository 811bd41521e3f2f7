package plateau.potts.inverse;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.operator.ColumnOperator;
import plateau.operator.Preconditioner;

/** Data, in which NaN marks a missing sample, and the operator that made them. */
public final class Measurement {
  final ColumnOperator operator;
  final Preconditioner preconditioner;
  final double[] data;
  final double[] weights;

  /** The widest range of directions, in degrees, in which the operator sees no edges. */
  final double wedge;

  /** Keeps the array, and leaves it unchanged. */
  public Measurement(ColumnOperator operator, Preconditioner preconditioner, double[] data) {
    this(operator, preconditioner, data, Vectors.filled(data.length, 1), 0);
  }

  private Measurement(
      ColumnOperator operator,
      Preconditioner preconditioner,
      double[] data,
      double[] weights,
      double wedge) {
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.data = data;
    this.weights = weights;
    this.wedge = wedge;
  }

  /** Weighs each sample by the inverse of its variance, in any unit. */
  public Measurement withWeights(double[] precisions) {
    double mean = Arrays.stream(precisions).filter(Double::isFinite).average().orElse(1);
    return new Measurement(
        operator,
        preconditioner,
        data,
        Vectors.map(precisions, precision -> Math.sqrt(precision / mean)),
        wedge);
  }

  public Measurement withWedge(double degrees) {
    return new Measurement(operator, preconditioner, data, weights, degrees);
  }
}
