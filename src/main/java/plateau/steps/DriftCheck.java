package plateau.steps;

import plateau.array.Vectors;
import plateau.noise.Autocovariance;

/**
 * Tells whether the steps of a fit stand in for a smooth drift: its levels then lean all one way,
 * or each the way of the flight that it is part of. The slopes' z-scores are summed as by Stouffer
 * and others (1949), and as one common slope.
 */
final class DriftCheck {
  /** About 1 % of the benchmark's traces with no drift exceed it. */
  private static final double PLAIN = 3.7;

  /** A filter or a straddling frame bends so many samples at each end of a level. */
  private static final int SHOULDER = 2;

  private final double[] samples;
  private final double[] residuals;

  // Of each level that is long enough: its mean, and the sums that give its slope.
  private final double[] means;
  private final double[] products;
  private final double[] spreads;
  private int levels;
  private double squares;
  private int freedom;

  private DriftCheck(double[] samples, int most) {
    this.samples = samples;
    residuals = Vectors.filled(samples.length, Double.NaN);
    means = new double[most];
    products = new double[most];
    spreads = new double[most];
  }

  /** The samples have NaN where they are missing. */
  static boolean isPlain(double[] samples, int[] cuts) {
    DriftCheck check = new DriftCheck(samples, cuts.length - 1);
    for (int k = 0; k + 1 < cuts.length; k++) {
      check.addLine(cuts[k] + SHOULDER, cuts[k + 1] - SHOULDER);
    }
    double lean = check.lean() / (PLAIN * PLAIN);
    // White noise is the cheaper test, and any other only raises the bar.
    return check.freedom >= 10
        && lean > check.squares / check.freedom
        && lean > Autocovariance.of(check.residuals, cuts).longRun();
  }

  /** The square of the largest of the three scores, under noise of variance 1. */
  private double lean() {
    double product = 0;
    double spread = 0;
    double even = 0;
    double onward = 0;
    int flights = 0;
    for (int k = 0; k < levels; k++) {
      double score = products[k] / Math.sqrt(spreads[k]);
      product += products[k];
      spread += spreads[k];
      even += score;
      if (k > 0 && k + 1 < levels && means[k] > means[k - 1] == means[k + 1] > means[k]) {
        onward += means[k] > means[k - 1] ? score : -score;
        flights++;
      }
    }
    double ofFlights = onward > 0 && flights >= 8 ? onward * onward / flights : 0;
    return Math.max(ofFlights, Math.max(product * product / spread, even * even / levels));
  }

  private void addLine(int from, int to) {
    int seen = 0;
    double first = Double.NaN;
    double time = 0;
    double value = 0;
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(samples[i])) {
        first = seen++ == 0 ? samples[i] : first;
        time += i;
        value += samples[i] - first;
      }
    }
    if (seen >= 3) {
      means[levels] = first + value / seen;
      fitSlope(from, to, time / seen, means[levels]);
      freedom += seen - 2;
      levels++;
    }
  }

  private void fitSlope(int from, int to, double time, double value) {
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(samples[i])) {
        products[levels] += (i - time) * (samples[i] - value);
        spreads[levels] += (i - time) * (i - time);
      }
    }
    double slope = products[levels] / spreads[levels];
    for (int i = from; i < to; i++) {
      residuals[i] = samples[i] - value - slope * (i - time);
      squares += Double.isNaN(residuals[i]) ? 0 : residuals[i] * residuals[i];
    }
  }
}
