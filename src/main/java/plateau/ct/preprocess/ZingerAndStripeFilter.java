package plateau.ct.preprocess;

import plateau.array.Grid;
import plateau.function.LocationEstimator;
import plateau.noise.NoiseModel;

/**
 * Removes zingers (single wild samples) and stripes (faulty bins, which become ring artefacts).
 * Both stand out from a running median along each view, which keeps edges and slopes.
 */
final class ZingerAndStripeFilter {
  /** A median of five takes out whatever is one or two bins wide. */
  private static final int REACH = 2;

  /** So many deviations make a fault: room for noise that is far from even across a view. */
  private static final double WILD = 8;

  /** With fewer, a median over the views cannot tell a stripe from the sample. */
  private static final int FEWEST_VIEWS = 5;

  private ZingerAndStripeFilter() {}

  /**
   * Subtracts each bin's median excess. Bins that are wild in over a third of the views, more than
   * a moving edge explains, are marked as missing and counted.
   */
  static int removeStripes(double[] sinogram, int bins) {
    int views = sinogram.length / bins;
    double[] excess = excess(sinogram, bins);
    double limit = limit(sinogram, bins);
    double[] column = new double[views];
    int marked = 0;
    for (int bin = 0; bin < bins && views >= FEWEST_VIEWS; bin++) {
      int wild = 0;
      for (int view = 0; view < views; view++) {
        column[view] = excess[view * bins + bin];
        wild += Math.abs(column[view]) > limit ? 1 : 0;
      }
      double usual = 3 * wild > views ? Double.NaN : LocationEstimator.MEDIAN.of(column, views);
      for (int view = 0; view < views; view++) {
        sinogram[view * bins + bin] -= usual;
      }
      marked += Double.isNaN(usual) ? 1 : 0;
    }
    return marked;
  }

  /** Marks and counts wild samples. In raw data they are bright; a thin, dense wire is not. */
  static int removeZingers(double[] sinogram, int bins, boolean onlyBright) {
    double[] excess = excess(sinogram, bins);
    double limit = limit(sinogram, bins);
    int marked = 0;
    for (int i = 0; i < sinogram.length; i++) {
      if (excess[i] < -limit || (!onlyBright && excess[i] > limit)) {
        sinogram[i] = Double.NaN;
        marked++;
      }
    }
    return marked;
  }

  /** At least 5 % of the peak, so that with no noise the object's own cusps still pass. */
  private static double limit(double[] sinogram, int bins) {
    double noise = NoiseModel.ofLines(sinogram, new Grid(bins, sinogram.length / bins));
    return Math.max(WILD * noise, 0.05 * Sinograms.quantile(sinogram, 0.99));
  }

  /** Zero where a sample is missing. */
  private static double[] excess(double[] sinogram, int bins) {
    double[] excess = new double[sinogram.length];
    double[] around = new double[2 * REACH + 1];
    for (int i = 0; i < sinogram.length; i++) {
      int reach = Math.min(REACH, Math.min(i % bins, bins - 1 - i % bins));
      int count = 0;
      for (int j = i - reach; j <= i + reach; j++) {
        // Samples go in pairs, so that a gap on one side does not tilt the median.
        around[count] = sinogram[j];
        count += Double.isNaN(sinogram[j] + sinogram[2 * i - j]) ? 0 : 1;
      }
      excess[i] =
          Double.isNaN(sinogram[i]) ? 0 : sinogram[i] - LocationEstimator.MEDIAN.of(around, count);
    }
    return excess;
  }
}
