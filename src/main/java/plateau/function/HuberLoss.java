package plateau.function;

import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.operator.SparseVector;

/**
 * The loss of Huber (1964), for Gaussian noise with outliers. A residual r costs {@code r^2 / (2d)}
 * up to the knee d, and {@code |r| - d / 2} beyond; {@code g*(y) = c.y + d |y|^2 / 2} for y in [-1,
 * 1]. Divided by d like this, it has the data's unit, and becomes l1 where there is no noise.
 */
public final class HuberLoss extends SeparableLoss {
  /** The knee in deviations, where a level has 95 % of the mean's efficiency on Gaussian noise. */
  private static final double KNEE = 1.345;

  public static final LossFamily FAMILY =
      new LossFamily(
          "Gaussian with outliers (huber)",
          "huber, squares up to 1.345 times the estimated noise and linear beyond, suits Gaussian"
              + " noise with outliers",
          "the sum of Huber errors (r^2 / 2d up to d = 1.345 * noise, then |r| - d / 2)",
          LossFamily.Trait.DEPENDS_ON_NOISE) {
        @Override
        public Loss on(double[] data, double background, double noise) {
          return noise > 0 ? new HuberLoss(data, knee(noise)) : new AbsoluteLoss(data);
        }

        @Override
        public double knee(double noise) {
          return KNEE * noise;
        }
      };

  private final double knee;

  private HuberLoss(double[] data, double knee) {
    super(data);
    this.knee = knee;
  }

  @Override
  public double at(double prediction, double sample) {
    double size = Math.abs(prediction - sample);
    return size < knee ? size * size / (2 * knee) : size - knee / 2;
  }

  @Override
  public double slopeAt(double prediction, double sample) {
    return Vectors.clamp((prediction - sample) / knee, -1, 1);
  }

  @Override
  public double change(double[] u, SparseVector column, double factor) {
    double sum = 0;
    for (int k = 0; k < column.size(); k++) {
      int i = column.index(k);
      sum += at(u[i] + factor * column.value(k), data[i]) - at(u[i], data[i]);
    }
    return sum;
  }

  @Override
  public LocationEstimator level() {
    return new MEstimator();
  }

  /** That of the parabola, or of l1 for noise that reaches far beyond the knee. */
  @Override
  public double nat(double deviation) {
    return Math.min(deviation * deviation / knee, new AbsoluteLoss(data).nat(deviation));
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = Vectors.clamp(unclamped(i, u, y, gamma), -1, 1);
          }
        });
  }

  private double unclamped(int i, double[] u, double[] y, double gamma) {
    return (y[i] + gamma * (u[i] - data[i])) / (1 + gamma * knee);
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    double slope = gamma / (1 + gamma * knee);
    return ProxJacobian.separable(
        u.length, i -> Math.abs(unclamped(i, u, y, gamma)) < 1 ? slope : 0);
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Parallel.sum(
        data.length,
        (start, end) -> {
          double sum = 0;
          for (int i = start; i < end; i++) {
            sum += (to[i] - from[i]) * (data[i] + knee * (to[i] + from[i]) / 2);
          }
          return sum;
        });
  }

  /** Huber's M-estimator: the level at which the samples' slopes cancel. */
  private final class MEstimator extends LocationEstimator {
    /** Newton's steps on a piecewise linear function end exactly; this bounds the bisections. */
    private static final int MAX_STEPS = 60;

    @Override
    public double of(double[] samples, int count) {
      double level = MEDIAN.of(samples, count);
      // A knee away from the median, half the samples pull back with full force.
      double low = level - knee;
      double high = level + knee;
      for (int step = 0; step < MAX_STEPS; step++) {
        double slope = 0;
        int near = 0;
        for (int i = 0; i < count; i++) {
          slope += slopeAt(level, samples[i]);
          near += Math.abs(level - samples[i]) < knee ? 1 : 0;
        }
        double next = level - knee * slope / Math.max(1, near);
        if (Math.abs(next - level) <= 1e-12 * knee) {
          break;
        }
        low = slope < 0 ? level : low;
        high = slope > 0 ? level : high;
        level = next > low && next < high ? next : low + (high - low) / 2;
      }
      return level;
    }

    @Override
    public double pull(double[] samples, int count, double level) {
      double slope = 0;
      for (int i = 0; i < count; i++) {
        slope += slopeAt(level, samples[i]);
      }
      return slope / count;
    }

    @Override
    public boolean isRobust() {
      return true;
    }
  }
}
