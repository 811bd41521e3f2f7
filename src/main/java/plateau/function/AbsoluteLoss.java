package plateau.function;

import plateau.array.Dispersion;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.operator.SparseVector;

/** {@code g(u) = sum |u - c|}, for noise with outliers; {@code g*(y) = c.y} for y in [-1, 1]. */
public final class AbsoluteLoss extends SeparableLoss {
  public static final LossFamily FAMILY =
      new LossFamily(
          "with outliers (l1)",
          "l1 ignores outliers",
          "the sum of absolute errors",
          LossFamily.Trait.EXACT_SEGMENTS) {
        @Override
        public Loss on(double[] data, double background, double noise) {
          return new AbsoluteLoss(data);
        }
      };

  public AbsoluteLoss(double[] data) {
    super(data);
  }

  @Override
  public double at(double prediction, double sample) {
    return Math.abs(prediction - sample);
  }

  @Override
  public double slopeAt(double prediction, double sample) {
    return Math.signum(prediction - sample);
  }

  @Override
  public double change(double[] u, SparseVector column, double factor) {
    double sum = 0;
    for (int k = 0; k < column.size(); k++) {
      double residual = u[column.index(k)] - data[column.index(k)];
      sum += Math.abs(residual + factor * column.value(k)) - Math.abs(residual);
    }
    return sum;
  }

  @Override
  public LocationEstimator level() {
    return LocationEstimator.MEDIAN;
  }

  /** The scale of the Laplace distribution with the median magnitude of that Gaussian. */
  @Override
  public double nat(double deviation) {
    return deviation * Dispersion.MEDIAN_DEVIATION / Math.log(2);
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = Math.max(-1, Math.min(1, y[i] + gamma * (u[i] - data[i])));
          }
        });
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    return ProxJacobian.separable(
        u.length, i -> Math.abs(y[i] + gamma * (u[i] - data[i])) < 1 ? gamma : 0);
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Vectors.dot(Vectors.sum(to, -1, from), data);
  }
}
