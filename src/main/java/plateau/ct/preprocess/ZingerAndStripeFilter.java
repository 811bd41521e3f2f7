package plateau.ct.preprocess;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.function.LocationEstimator;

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

  /**
   * The sample's own cusps, as between two grains, must pass: they reach about this share of the
   * peak, plus so many times the slope beside them. Chosen on generated discs with no fault.
   */
  private static final double CUSP = 0.06;

  private static final double STEEP = 3;

  /**
   * In raw data no fault is less than this share of the beam. A row of air that was clipped at the
   * white level has neither a peak nor a noise to judge by.
   */
  private static final double FAINT = 0.01;

  private ZingerAndStripeFilter() {}

  /**
   * Subtracts each bin's median excess. Bins that are wild in over a third of the views, more than
   * a moving edge explains, are marked as missing and counted.
   */
  static int removeStripes(double[] sinogram, int bins, boolean raw) {
    int views = sinogram.length / bins;
    double[] excess = excess(sinogram, bins);
    double[] limits = limits(sinogram, excess, bins, raw);
    double[] column = new double[views];
    int marked = 0;
    for (int bin = 0; bin < bins && views >= FEWEST_VIEWS; bin++) {
      int wild = 0;
      for (int view = 0; view < views; view++) {
        column[view] = excess[view * bins + bin];
        wild += Math.abs(column[view]) > limits[view * bins + bin] ? 1 : 0;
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
  static int removeZingers(double[] sinogram, int bins, boolean raw) {
    double[] excess = excess(sinogram, bins);
    double[] limits = limits(sinogram, excess, bins, raw);
    int marked = 0;
    for (int i = 0; i < sinogram.length; i++) {
      if (excess[i] < -limits[i] || (!raw && excess[i] > limits[i])) {
        sinogram[i] = Double.NaN;
        marked++;
      }
    }
    return marked;
  }

  /**
   * The excess from which each sample is wild, or less for one that is clearly not. The noise of
   * raw data grows as exp(p / 2), since fewer photons arrive.
   */
  private static double[] limits(double[] sinogram, double[] excess, int bins, boolean raw) {
    double[] whole = Sinograms.bridged(sinogram, bins);
    double[] usual = Vectors.sum(whole, -1, excess);
    double[] growth =
        Vectors.map(usual, p -> raw ? StrictMath.exp(Vectors.clamp(p, -20, 20) / 2) : 1);
    double[] bends = new double[usual.length];
    int count = 0;
    for (int first = 0; first < bends.length; first += bins) {
      for (int i = first + 1; i < first + bins - 1; i++) {
        bends[count] = (sinogram[i - 1] - 2 * sinogram[i] + sinogram[i + 1]) / growth[i];
        count += Double.isFinite(bends[count]) ? 1 : 0;
      }
    }
    double noise = Dispersion.ofMedian(Arrays.copyOf(bends, count)) / Math.sqrt(6);
    double peak = Sinograms.quantile(sinogram, 0.99);
    double[] limits = new double[usual.length];
    for (int i = 0; i < limits.length; i++) {
      limits[i] = Math.max(WILD * noise * growth[i], Math.max(CUSP * peak, raw ? FAINT : 0));
      if (Math.abs(excess[i]) > limits[i]) {
        limits[i] = Math.max(limits[i], CUSP * peak + STEEP * slope(whole, bins, i));
      }
    }
    return limits;
  }

  /** A fault of two bins makes one of the nearest steps its own. */
  private static double slope(double[] whole, int bins, int sample) {
    int bin = sample % bins;
    IntToDoubleFunction at = k -> whole[sample - bin + Math.max(0, Math.min(bins - 1, bin + k))];
    IntToDoubleFunction step = k -> Math.abs(at.applyAsDouble(k) - at.applyAsDouble(k + 1));
    return Math.max(
        Math.min(step.applyAsDouble(-2), step.applyAsDouble(1)),
        Math.max(step.applyAsDouble(-3), step.applyAsDouble(2)));
  }

  /** Zero where a sample is missing. */
  private static double[] excess(double[] sinogram, int bins) {
    double[] excess = new double[sinogram.length];
    double[] around = new double[2 * REACH + 1];
    for (int first = 0; first < sinogram.length; first += bins) {
      for (int bin = 0, i = first; bin < bins; bin++, i++) {
        int reach = Math.min(REACH, Math.min(bin, bins - 1 - bin));
        double median = reach == REACH ? medianOfFive(sinogram, i) : Double.NaN;
        median = Double.isNaN(median) ? median(sinogram, i, reach, around) : median;
        excess[i] = Double.isNaN(sinogram[i]) ? 0 : sinogram[i] - median;
      }
    }
    return excess;
  }

  /** Without a branch; NaN if a sample is missing. */
  private static double medianOfFive(double[] v, int i) {
    double low = Math.max(Math.min(v[i - 2], v[i - 1]), Math.min(v[i + 1], v[i + 2]));
    double high = Math.min(Math.max(v[i - 2], v[i - 1]), Math.max(v[i + 1], v[i + 2]));
    return Math.max(Math.min(low, high), Math.min(Math.max(low, high), v[i]));
  }

  private static double median(double[] sinogram, int i, int reach, double[] around) {
    int count = 0;
    for (int j = i - reach; j <= i + reach; j++) {
      // Samples go in pairs, so that a gap on one side does not tilt the median.
      around[count] = sinogram[j];
      count += Double.isNaN(sinogram[j] + sinogram[2 * i - j]) ? 0 : 1;
    }
    return count == 0 ? Double.NaN : LocationEstimator.MEDIAN.of(around, count);
  }
}
