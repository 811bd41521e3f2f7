package plateau.function;

import java.util.Arrays;
import plateau.array.Parallel;
import plateau.operator.SparseVector;

/**
 * The Kullback-Leibler divergence {@code g(u) = sum m - c + c log(c / m)} with {@code m = u + b},
 * for counts on a background b; {@code g*(y) = -sum b y + c log(1 - y)} for y up to 1.
 */
public final class PoissonLoss extends SeparableLoss {
  public static final LossFamily FAMILY =
      new LossFamily(
          "grows with intensity (kl)",
          "kl suits photon counts",
          "the Kullback-Leibler divergence",
          LossFamily.Trait.COUNTS,
          LossFamily.Trait.EXACT_SEGMENTS) {
        @Override
        public Loss on(double[] data, double background, double noise) {
          return new PoissonLoss(data, background);
        }
      };

  /** A mean below this share of its count is taken as that share, so that no value is infinite. */
  private static final double LEAST_SHARE = 1e-30;

  private final double background;

  public PoissonLoss(double[] counts, double background) {
    super(counts);
    this.background = background;
  }

  @Override
  public double at(double prediction, double sample) {
    double mean = Math.max(prediction + background, LEAST_SHARE * sample);
    return sample > 0 ? mean - sample + sample * Math.log(sample / mean) : mean;
  }

  @Override
  public double slopeAt(double prediction, double sample) {
    // The floor keeps the slope finite where nothing is predicted.
    return sample > 0 ? 1 - sample / Math.max(prediction + background, 1e-9 * sample) : 1;
  }

  @Override
  public double change(double[] u, SparseVector column, double factor) {
    double sum = 0;
    for (int k = 0; k < column.size(); k++) {
      int i = column.index(k);
      double least = LEAST_SHARE * data[i];
      double before = Math.max(least, u[i] + background);
      double after = Math.max(least, u[i] + background + factor * column.value(k));
      sum += after - before + (data[i] > 0 ? data[i] * Math.log(before / after) : 0);
    }
    return sum;
  }

  @Override
  public LocationEstimator level() {
    return LocationEstimator.MEAN;
  }

  /** The variance for each count, which is 1 for photons and the gain for a camera's units. */
  @Override
  public double nat(double deviation) {
    double mean = Arrays.stream(data).filter(count -> count >= 0).average().orElse(0);
    return mean > 0 ? deviation * deviation / mean : deviation;
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = 1 - room(excess(u[i], y[i], gamma), gamma * data[i]);
          }
        });
  }

  private double excess(double u, double y, double gamma) {
    return y + gamma * (u + background) - 1;
  }

  /** Root {@code r >= 0} of {@code r (r + excess) = weight}, in a form that keeps its digits. */
  private static double room(double excess, double weight) {
    double root = Math.sqrt(excess * excess + 4 * weight);
    return excess > 0 ? 2 * weight / (root + excess) : (root - excess) / 2;
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    return ProxJacobian.separable(
        u.length,
        i -> {
          double excess = excess(u[i], y[i], gamma);
          double room = room(excess, gamma * data[i]);
          return room > 0 ? gamma * room / (2 * room + excess) : 0;
        });
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Parallel.sum(
        data.length,
        (start, end) -> {
          double sum = 0;
          for (int i = start; i < end; i++) {
            double step = to[i] - from[i];
            double share = Math.max(-1 + 1e-16, -step / Math.max(1e-16, 1 - from[i]));
            sum -= background * step + (data[i] > 0 ? data[i] * Math.log1p(share) : 0);
          }
          return sum;
        });
  }
}
