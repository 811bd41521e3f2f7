package plateau.function;

import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.operator.SparseVector;

/** {@code g(u) = |u - c|^2 / 2}, for Gaussian noise; {@code g*(y) = c.y + |y|^2 / 2}. */
public final class SquaredLoss extends SeparableLoss {
  public static final LossFamily FAMILY =
      new LossFamily(
          "Gaussian (l2)",
          "l2, half the sum of squares, suits Gaussian noise",
          "half the sum of squared errors",
          LossFamily.Trait.SQUARES,
          LossFamily.Trait.EXACT_SEGMENTS) {
        @Override
        public Loss on(double[] data, double background, double noise) {
          return new SquaredLoss(data);
        }
      };

  public SquaredLoss(double[] data) {
    super(data);
  }

  @Override
  public double at(double prediction, double sample) {
    return (prediction - sample) * (prediction - sample) / 2;
  }

  @Override
  public double slopeAt(double prediction, double sample) {
    return prediction - sample;
  }

  @Override
  public double leastCurvature() {
    return 1;
  }

  @Override
  public double value(double[] u) {
    return Vectors.squaredDistance(u, data) / 2;
  }

  @Override
  public double change(double[] u, SparseVector column, double factor) {
    double sum = 0;
    for (int k = 0; k < column.size(); k++) {
      int i = column.index(k);
      double step = factor * column.value(k);
      sum += step * (u[i] - data[i] + step / 2);
    }
    return sum;
  }

  @Override
  public LocationEstimator level() {
    return LocationEstimator.MEAN;
  }

  @Override
  public double nat(double deviation) {
    return deviation * deviation;
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    double shrink = 1 / (1 + gamma);
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = (y[i] + gamma * (u[i] - data[i])) * shrink;
          }
        });
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    return ProxJacobian.separable(u.length, i -> gamma / (1 + gamma));
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Parallel.sum(
        data.length,
        (start, end) -> {
          double sum = 0;
          for (int i = start; i < end; i++) {
            sum += (to[i] - from[i]) * (data[i] + (to[i] + from[i]) / 2);
          }
          return sum;
        });
  }
}
