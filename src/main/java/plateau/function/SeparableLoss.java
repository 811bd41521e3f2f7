package plateau.function;

import plateau.array.Parallel;

/** A loss that is a sum over the samples. */
public abstract class SeparableLoss implements Loss {
  final double[] data;

  SeparableLoss(double[] data) {
    this.data = data;
  }

  /** One sample's term. */
  public abstract double at(double prediction, double sample);

  /** A derivative of that term. */
  public abstract double slopeAt(double prediction, double sample);

  @Override
  public final double[] data() {
    return data;
  }

  @Override
  public double value(double[] u) {
    return Parallel.sum(
        data.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += at(u[i], data[i]);
          }
          return sum;
        });
  }

  @Override
  public final double[] slope(double[] u) {
    double[] slope = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      slope[i] = slopeAt(u[i], data[i]);
    }
    return slope;
  }

  @Override
  public final SeparableLoss forMoves() {
    return this;
  }
}
