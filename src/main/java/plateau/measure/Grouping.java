package plateau.measure;

import java.util.stream.IntStream;
import plateau.array.Checks;

/** How regions become labels. */
public final class Grouping {
  /** What gets the label 0, as background. */
  public enum Zero {
    NONE,
    LARGEST,
    DARKEST,
    BRIGHTEST
  }

  /** A guard against a slip of the keyboard: far more than a material has. */
  public static final int MOST_PHASES = 64;

  /** Leaves every region as it is. */
  static final Grouping NONE = new Grouping(0, new double[0], false, Zero.NONE);

  final int phases;
  final double[] thresholds;
  final boolean join;
  final Zero zero;

  /**
   * What needs phases gets two, unless more are asked for.
   *
   * @param phases how many, or 0
   * @param thresholds the limits between them, or none to have them found
   * @param join whether touching regions of one phase become one
   */
  public Grouping(int phases, double[] thresholds, boolean join, Zero zero) {
    Checks.require(
        phases == 0 || (phases >= 2 && phases <= MOST_PHASES),
        "phases is " + phases + "; give 2 to " + MOST_PHASES + ", or none.");
    Checks.require(
        IntStream.range(1, thresholds.length).allMatch(k -> thresholds[k] > thresholds[k - 1]),
        "thresholds do not rise; give them from the lowest to the highest, each once.");
    Checks.require(
        phases == 0 || thresholds.length == 0 || phases == thresholds.length + 1,
        "phases is %s, but thresholds makes %s; leave phases out.",
        phases,
        thresholds.length + 1);
    boolean needed = join || zero == Zero.DARKEST || zero == Zero.BRIGHTEST;
    this.phases =
        thresholds.length > 0 ? thresholds.length + 1 : phases == 0 && needed ? 2 : phases;
    this.thresholds = thresholds.clone();
    this.join = join;
    this.zero = zero;
  }

  /** The same with at least two phases. */
  public Grouping inPhases(boolean joined) {
    return new Grouping(Math.max(2, phases), thresholds, join || joined, zero);
  }

  /** A value's phase, from 1. A value on a limit belongs to the brighter one. */
  static int phase(double value, double[] limits) {
    int phase = 1;
    while (phase <= limits.length && value >= limits[phase - 1]) {
      phase++;
    }
    return phase;
  }
}
