package plateau.function;

import plateau.array.Vectors;
import plateau.operator.SparseVector;

/** {@code g(u) = max |u - c|}, for bounded noise; {@code g*(y) = c.y} for y in the unit l1 ball. */
public final class MaximumLoss implements Loss {
  public static final LossFamily FAMILY =
      new LossFamily("bounded (linf)", "linf suits rounding", "the largest error") {
        @Override
        public Loss on(double[] data, double background, double noise) {
          return new MaximumLoss(data);
        }
      };

  private final double[] data;

  public MaximumLoss(double[] data) {
    this.data = data;
  }

  @Override
  public double[] data() {
    return data;
  }

  @Override
  public double value(double[] u) {
    return Vectors.maxAbs(Vectors.sum(u, -1, data));
  }

  @Override
  public double change(double[] u, SparseVector column, double factor) {
    double[] moved = u.clone();
    column.addTo(moved, factor);
    return value(moved) - value(u);
  }

  @Override
  public double[] slope(double[] u) {
    int worst = 0;
    for (int i = 1; i < u.length; i++) {
      worst = Math.abs(u[i] - data[i]) > Math.abs(u[worst] - data[worst]) ? i : worst;
    }
    double[] slope = new double[u.length];
    slope[worst] = Math.signum(u[worst] - data[worst]);
    return slope;
  }

  @Override
  public LocationEstimator level() {
    return LocationEstimator.MIDRANGE;
  }

  /** Uniform noise of half width a has the log-likelihood {@code -samples * log a}. */
  @Override
  public double nat(double deviation) {
    return Math.sqrt(3) * deviation / data.length;
  }

  /** A maximum is blind to any move away from the worst sample. */
  @Override
  public SeparableLoss forMoves() {
    return new SquaredLoss(data);
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    for (int i = 0; i < u.length; i++) {
      out[i] = y[i] + gamma * (u[i] - data[i]);
    }
    double threshold = threshold(out);
    for (int i = 0; i < u.length; i++) {
      out[i] = Math.copySign(Math.max(0, Math.abs(out[i]) - threshold), out[i]);
    }
  }

  /** The shrinkage that projects v on the l1 ball, by the method of Michelot (1986). */
  private static double threshold(double[] v) {
    double threshold = Math.max(0, Vectors.maxAbs(v) - 1);
    for (int before = Integer.MAX_VALUE; ; ) {
      double excess = -1;
      int count = 0;
      for (double value : v) {
        if (Math.abs(value) > threshold) {
          excess += Math.abs(value) - threshold;
          count++;
        }
      }
      if (excess <= 0 || count >= before) {
        return threshold;
      }
      threshold += excess / count;
      before = count;
    }
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    double[] v = Vectors.sum(y, gamma, Vectors.sum(u, -1, data));
    double threshold = threshold(v);
    if (threshold == 0) {
      return ProxJacobian.separable(u.length, i -> gamma);
    }
    double[] signs = Vectors.map(v, value -> Math.abs(value) > threshold ? Math.signum(value) : 0);
    double count = Math.max(1, Vectors.dot(signs, signs));
    double[] diagonal = Vectors.map(signs, sign -> gamma * sign * sign * (1 - 1 / count));
    return new ProxJacobian() {
      @Override
      public void multiply(double[] vector) {
        double along = Vectors.dot(signs, vector) / count;
        for (int i = 0; i < vector.length; i++) {
          vector[i] = gamma * signs[i] * (signs[i] * vector[i] - along);
        }
      }

      @Override
      public double[] diagonal() {
        return diagonal;
      }
    };
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Vectors.dot(Vectors.sum(to, -1, from), data);
  }
}
