package plateau.function;

import plateau.array.Sorting;

/** The constant that fits a set of samples best under a loss: its M-estimator of location. */
public abstract class LocationEstimator {
  public static final LocationEstimator MEAN =
      new LocationEstimator() {
        @Override
        public double of(double[] samples, int count) {
          double sum = 0;
          for (int i = 1; i < count; i++) {
            sum += samples[i] - samples[0];
          }
          return samples[0] + sum / count;
        }
      };

  /** Of an even number of samples, halfway between the middle two. */
  public static final LocationEstimator MEDIAN =
      new LocationEstimator() {
        @Override
        public double of(double[] samples, int count) {
          double upper = Sorting.select(samples, count, count / 2);
          double lower = count % 2 == 0 ? samples[0] : upper;
          for (int i = 1; i < count / 2; i++) {
            lower = samples[i] > lower ? samples[i] : lower;
          }
          return lower + (upper - lower) / 2;
        }

        @Override
        public boolean isRobust() {
          return true;
        }

        @Override
        public double pull(double[] samples, int count, double level) {
          double signs = 0;
          int ties = 0;
          for (int i = 0; i < count; i++) {
            signs += Math.signum(level - samples[i]);
            ties += level == samples[i] ? 1 : 0;
          }
          return Math.copySign(Math.max(0, Math.abs(signs) - ties), signs) / count;
        }
      };

  public static final LocationEstimator MIDRANGE =
      new LocationEstimator() {
        @Override
        public double of(double[] samples, int count) {
          double low = samples[0];
          double high = low;
          for (int i = 1; i < count; i++) {
            low = Math.min(low, samples[i]);
            high = Math.max(high, samples[i]);
          }
          return low + (high - low) / 2;
        }
      };

  /** The level of the first {@code count} samples, at least one, which may be reordered. */
  public abstract double of(double[] samples, int count);

  /** How hard each sample, on average, pulls a level down: zero at the best one. */
  public double pull(double[] samples, int count, double level) {
    return level - of(samples, count);
  }

  /** Whether a few wild samples leave the level alone. */
  public boolean isRobust() {
    return false;
  }
}
