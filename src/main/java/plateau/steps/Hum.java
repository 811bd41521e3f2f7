package plateau.steps;

import java.util.function.IntToDoubleFunction;
import plateau.array.Sorting;
import plateau.array.Vectors;

/**
 * Tells mains hum or ringing from steps. Its fitted steps are strong too, but they are regular and
 * their levels are round. The limits were chosen on the benchmark's simulated traces.
 */
final class Hum {
  private static final int FEWEST_STEPS = 10;

  /** Dwells differ by this share of their sum at most, in the median. Exponential ones give 0.5. */
  private static final double REGULAR = 0.25;

  /** A crest's middle half stands out by this share of its height. A clean sine gives 0.2. */
  private static final double ROUND = 0.06;

  private Hum() {}

  /** Judges the first of the traces, which lie end to end. */
  static boolean isFitted(double[] samples, int[] cuts) {
    int steps = cuts.length - 2;
    IntToDoubleFunction change =
        k -> {
          double first = cuts[k + 2] - cuts[k + 1];
          double third = cuts[k + 4] - cuts[k + 3];
          return Math.abs(first - third) / (first + third);
        };
    return steps >= FEWEST_STEPS
        && Vectors.absQuantile(Vectors.of(steps - 3, change), 0.5) < REGULAR
        && bulge(samples, cuts) > ROUND;
  }

  /** The median over the levels that lie between two higher or two lower ones. */
  private static double bulge(double[] samples, int[] cuts) {
    double[] levels = Vectors.of(cuts.length - 1, k -> mean(samples, cuts[k], cuts[k + 1]));
    double[] bulges = new double[levels.length];
    int crests = 0;
    for (int k = 1; k + 1 < levels.length; k++) {
      int quarter = (cuts[k + 1] - cuts[k] + 1) / 4;
      double height = levels[k] - (levels[k - 1] + levels[k + 1]) / 2;
      bulges[crests] =
          (mean(samples, cuts[k] + quarter, cuts[k + 1] - quarter) - levels[k]) / height;
      boolean crest = (levels[k] - levels[k - 1]) * (levels[k] - levels[k + 1]) > 0;
      crests += crest && Double.isFinite(bulges[crests]) ? 1 : 0;
    }
    return 2 * crests < FEWEST_STEPS ? 0 : Sorting.select(bulges, crests, crests / 2);
  }

  private static double mean(double[] samples, int from, int to) {
    double sum = 0;
    int seen = 0;
    for (int i = from; i < to; i++) {
      sum += Double.isNaN(samples[i]) ? 0 : samples[i];
      seen += Double.isNaN(samples[i]) ? 0 : 1;
    }
    return sum / seen;
  }
}
