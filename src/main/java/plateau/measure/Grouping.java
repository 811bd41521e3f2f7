package plateau.measure;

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
  private static final int MOST_PHASES = 64;

  final int phases;
  final boolean join;
  final Zero zero;
  final int channel;

  /**
   * What needs phases gets two, unless more are asked for.
   *
   * @param phases how many, or 0
   * @param join whether touching regions of one phase become one
   * @param channel the one that gives regions their value, where channels share them
   */
  public Grouping(int phases, boolean join, Zero zero, int channel) {
    Checks.require(
        phases == 0 || (phases >= 2 && phases <= MOST_PHASES),
        "phases is " + phases + "; give 2 to " + MOST_PHASES + ", or none.");
    this.phases =
        phases == 0 && (join || zero == Zero.DARKEST || zero == Zero.BRIGHTEST) ? 2 : phases;
    this.join = join;
    this.zero = zero;
    this.channel = channel;
  }
}
