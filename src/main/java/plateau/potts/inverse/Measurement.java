package plateau.potts.inverse;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.operator.ColumnOperator;
import plateau.operator.Preconditioner;

/** Data, in which NaN marks a missing sample, and the operator that made them. */
public final class Measurement {
  final ColumnOperator operator;
  final Preconditioner whitening;
  final double[] data;
  final double[] weights;

  /** The widest range of directions, in degrees, in which the operator sees no edges. */
  final double wedge;

  /** Keeps the array, and leaves it unchanged. */
  public Measurement(ColumnOperator operator, Preconditioner whitening, double[] data) {
    this(operator, whitening, data, Vectors.filled(data.length, 1), 0);
  }

  private Measurement(
      ColumnOperator operator,
      Preconditioner whitening,
      double[] data,
      double[] weights,
      double wedge) {
    this.operator = operator;
    this.whitening = whitening;
    this.data = data;
    this.weights = weights;
    this.wedge = wedge;
  }

  /** Weighs each sample by the inverse of its variance, in any unit. */
  public Measurement withWeights(double[] precisions) {
    double mean = Arrays.stream(precisions).filter(Double::isFinite).average().orElse(1);
    return new Measurement(
        operator,
        whitening,
        data,
        Vectors.map(precisions, precision -> Math.sqrt(precision / mean)),
        wedge);
  }

  public Measurement withWedge(double degrees) {
    return new Measurement(operator, whitening, data, weights, degrees);
  }
}
