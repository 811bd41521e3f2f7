package plateau.noise;

import java.util.Arrays;
import plateau.array.Vectors;

/**
 * The states that a trace returns to, as a channel does to open and closed. Short levels show
 * little of a drift within them, but those of one state show it between them. Each level is its
 * state's value plus a random effect, whose variance is found from the moments (DerSimonian and
 * Laird, 1986). The limits were chosen on simulated traces like those of the benchmark.
 */
final class RecurringLevels {
  static final int NONE = -1;
  static final int MOST_STATES = 32;

  // As shares of the usual step: how far a level may lie from its state, how great its error may
  // be, and how much the levels of true states scatter at most.
  private static final double REACH = 0.4;
  private static final double SURE = 0.2;
  private static final double TIGHT = 0.1;

  /** The states follow this share of what a level shows of the drift. */
  private static final double FOLLOW = 0.5;

  /** Fewer returns may be chance. */
  private static final int FEWEST_RETURNS = 6;

  /** Of each level, or {@link #NONE}. */
  final int[] states;

  private final double[] means;
  private final double[] variances;
  private final double usual;
  private final double longRun;
  private int returns;

  /** The variance of the random effect. */
  private double scatter;

  /** The trace has had a first baseline taken off. */
  RecurringLevels(double[] trace, int[] cuts, Autocovariance noise) {
    int count = cuts.length - 1;
    longRun = noise.longRun();
    states = new int[count];
    means = new double[count];
    variances = new double[count];
    for (int k = 0; k < count; k++) {
      int seen = 0;
      for (int i = cuts[k]; i < cuts[k + 1]; i++) {
        means[k] += Double.isNaN(trace[i]) ? 0 : trace[i];
        seen += Double.isNaN(trace[i]) ? 0 : 1;
      }
      means[k] /= seen;
      variances[k] = noise.ofMean(seen);
    }
    usual = UsualStep.of(Vectors.of(count - 1, k -> Math.abs(means[k + 1] - means[k])));
    track();
    measureScatter();
  }

  /** Gives each level the nearest state or a new one, while all states move with the drift. */
  private void track() {
    double[] values = new double[MOST_STATES];
    int[] visits = new int[MOST_STATES];
    int known = 0;
    double drift = 0;
    Arrays.fill(states, NONE);
    for (int k = 0; k < states.length; k++) {
      if (!(Math.sqrt(variances[k]) < SURE * usual)) {
        continue;
      }
      int state =
          known == 0 ? NONE : Vectors.nearest(Arrays.copyOf(values, known), means[k] - drift);
      if (state != NONE && Math.abs(means[k] - drift - values[state]) < REACH * usual) {
        drift += FOLLOW * (means[k] - drift - values[state]);
      } else {
        state = known < MOST_STATES ? known++ : NONE;
      }
      if (state != NONE) {
        values[state] += (means[k] - drift - values[state]) / ++visits[state];
      }
      states[k] = state;
    }
  }

  /** From each level's difference to the last of its state, which holds little drift. */
  private void measureScatter() {
    int[] last = new int[MOST_STATES];
    Arrays.fill(last, NONE);
    double scores = 0;
    double weights = 0;
    for (int k = 0; k < states.length; k++) {
      if (states[k] != NONE) {
        int before = last[states[k]];
        last[states[k]] = k;
        if (before != NONE) {
          double weight = 1 / (variances[k] + variances[before]);
          scores += weight * (means[k] - means[before]) * (means[k] - means[before]);
          weights += 2 * weight;
          returns++;
        }
      }
    }
    scatter = Math.max(0, scores - returns) / weights;
  }

  boolean areMany() {
    return returns >= Math.max(FEWEST_RETURNS, states.length / 2) && scatter >= 0;
  }

  /** Whether the states are narrow beside the steps, which they are not where any level occurs. */
  boolean areDistinct() {
    return areMany() && Math.sqrt(scatter) < TIGHT * usual;
  }

  /** How many samples' worth a level of so many tells of its state. */
  double weight(int samples) {
    return samples / (1 + samples * scatter / longRun);
  }
}
