package plateau.steps;

import java.util.Arrays;
import java.util.List;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.function.SegmentCost;

/**
 * Tells whether a fit has likely missed brief excursions, such as a channel's short openings. One
 * is seen only if it lasts long enough to pay for two steps, which is the dead time (Colquhoun and
 * Sigworth, 1995). Dwells are mostly exponential, so about as many lie below it as just above it,
 * and each takes two steps with it. The limits were chosen on simulated traces like those of the
 * benchmark.
 */
final class DeadTime {
  // Levels that are barely seen matter from this number, and from this share of all.
  private static final int FEWEST = 3;
  private static final double SHARE = 0.07;

  /** In dead times, how long a level is that is barely seen. */
  private static final double NEAR = 2.5;

  private DeadTime() {}

  /** The cuts are those of the fit of these traces at that cost. */
  static boolean isFelt(List<SegmentCost> traces, int[] cuts, double cost) {
    double[] dwells = new double[cuts.length];
    double[] rates = new double[cuts.length];
    int crests = 0;
    for (int k = 1; k + 2 < cuts.length; k++) {
      double gain = 0;
      for (SegmentCost trace : traces) {
        gain += gain(trace, cuts, k);
      }
      dwells[crests] = cuts[k + 1] - cuts[k];
      rates[crests] = gain / dwells[crests];
      crests += gain > 0 ? 1 : 0;
    }
    if (crests < FEWEST) {
      return false;
    }
    double dead = 2 * cost / Sorting.select(rates, crests, crests / 2);
    long brief =
        Arrays.stream(dwells, 0, crests).filter(dwell -> dwell + 0.5 < NEAR * dead).count();
    return brief >= Math.max(FEWEST, SHARE * cuts.length);
  }

  /** What a level between two higher or two lower ones gains over their mean; else 0. */
  private static double gain(SegmentCost trace, int[] cuts, int k) {
    double before = trace.level(cuts[k - 1], cuts[k]);
    double own = trace.level(cuts[k], cuts[k + 1]);
    double after = trace.level(cuts[k + 1], cuts[k + 2]);
    double around = Vectors.clamp((before + after) / 2, trace.lower, trace.upper);
    return (own - before) * (own - after) > 0
        ? trace.at(cuts[k], cuts[k + 1], around) - trace.least(cuts[k], cuts[k + 1])
        : 0;
  }
}
