package plateau.steps;

import plateau.array.Vectors;
import plateau.noise.Autocovariance;

/**
 * Tells whether the steps of a fit stand in for a smooth drift: its levels then all lean one way.
 * The slopes' z-scores are summed, both evenly (Stouffer and others, 1949) and as one common slope.
 */
final class DriftCheck {
  /** Chosen so that the benchmark's traces with no drift stay below it. */
  private static final double PLAIN = 5;

  /** A filter or a straddling frame bends so many samples at each end of a level. */
  private static final int SHOULDER = 2;

  private final double[] samples;
  private final double[] residuals;
  private double products;
  private double spread;
  private double scores;
  private double squares;
  private int levels;
  private int freedom;

  private DriftCheck(double[] samples) {
    this.samples = samples;
    residuals = Vectors.filled(samples.length, Double.NaN);
  }

  /** The samples have NaN where they are missing. */
  static boolean isPlain(double[] samples, int[] cuts) {
    DriftCheck check = new DriftCheck(samples);
    for (int k = 0; k + 1 < cuts.length; k++) {
      check.addLine(cuts[k] + SHOULDER, cuts[k + 1] - SHOULDER);
    }
    double lean =
        Math.max(
            check.products * check.products / check.spread,
            check.scores * check.scores / check.levels);
    // White noise is the cheaper test, and any other only raises the bar.
    return check.freedom >= 10
        && lean > PLAIN * PLAIN * check.squares / check.freedom
        && lean > PLAIN * PLAIN * Autocovariance.of(check.residuals, cuts).longRun();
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
      addLine(from, to, time / seen, first + value / seen);
      freedom += seen - 2;
      levels++;
    }
  }

  private void addLine(int from, int to, double time, double value) {
    double product = 0;
    double width = 0;
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(samples[i])) {
        product += (i - time) * (samples[i] - value);
        width += (i - time) * (i - time);
      }
    }
    double slope = product / width;
    for (int i = from; i < to; i++) {
      residuals[i] = samples[i] - value - slope * (i - time);
      squares += Double.isNaN(residuals[i]) ? 0 : residuals[i] * residuals[i];
    }
    products += product;
    spread += width;
    scores += product / Math.sqrt(width);
  }
}
