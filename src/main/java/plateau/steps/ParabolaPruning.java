package plateau.steps;

import plateau.array.Vectors;
import plateau.function.MeanCost;

/**
 * {@link FunctionalPruning} under l2, where a start's cost is a parabola in the level. Most pieces
 * then need neither a division nor a root, which halves the time.
 */
final class ParabolaPruning implements ChangePointCandidates {
  // A piece is a row of numbers: its owner, the energy and the running sums there, and its top.
  private static final int OWNER = 0;
  private static final int ENTRY = 1;
  private static final int SUM = 2;
  private static final int COUNT = 3;
  private static final int TOP = 4;
  private static final int ROW = 5;

  private final MeanCost segments;
  private final double[] entries;
  private final double tie;
  private final double lower;
  private final double upper;
  private double[] pieces = new double[16 * ROW];
  private double[] next = new double[16 * ROW];
  private int size;
  private int best;

  ParabolaPruning(MeanCost segments, double[] entries, double tie) {
    this.segments = segments;
    this.entries = entries;
    this.tie = tie;
    lower = segments.lower - segments.centre();
    upper = segments.upper - segments.centre();
  }

  @Override
  public void admit(int start) {
    double[] old = pieces;
    double[] made = next.length < 2 * size + 2 * ROW ? new double[4 * size] : next;
    double sumHere = segments.sumBefore(start);
    double countHere = segments.countBefore(start);
    double entry = entries[start];
    double bottom = lower;
    double owned = lower;
    int to = 0;
    for (int at = 0; at < size; at += ROW) {
      double sum = sumHere - old[at + SUM];
      double count = countHere - old[at + COUNT];
      double budget = entry - old[at + ENTRY] + tie;
      double top = old[at + TOP];
      double low = bottom;
      double high = top;
      boolean lowHolds = low * (0.5 * count * low - sum) <= budget;
      boolean highHolds = high * (0.5 * count * high - sum) <= budget;
      bottom = top;
      if (!(lowHolds && highHolds)) {
        double squared = sum * sum + 2 * count * budget;
        if (squared <= 0) {
          continue;
        }
        double root = Math.sqrt(squared);
        low = lowHolds ? low : Math.max(low, (sum - root) / count);
        high = highHolds ? high : Math.min(high, (sum + root) / count);
      }
      if (low < high) {
        if (low > owned) {
          to = put(made, to, start, entry, sumHere, countHere, low);
        }
        to = put(made, to, old[at + OWNER], old[at + ENTRY], old[at + SUM], old[at + COUNT], high);
        owned = high;
      }
    }
    size = owned < upper || to == 0 ? put(made, to, start, entry, sumHere, countHere, upper) : to;
    pieces = made;
    next = old;
  }

  private static int put(
      double[] rows, int at, double owner, double entry, double sum, double count, double top) {
    rows[at + OWNER] = owner;
    rows[at + ENTRY] = entry;
    rows[at + SUM] = sum;
    rows[at + COUNT] = count;
    rows[at + TOP] = top;
    return at + ROW;
  }

  @Override
  public double least(int end) {
    double[] rows = pieces;
    double sumHere = segments.sumBefore(end);
    double countHere = segments.countBefore(end);
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < size; at += ROW) {
      double sum = sumHere - rows[at + SUM];
      double count = countHere - rows[at + COUNT];
      // Unless its vertex is under the least so far, a parabola needs no division.
      if (sum * sum >= 2 * count * (rows[at + ENTRY] - least - tie) || count == 0) {
        double level = count == 0 ? 0 : Vectors.clamp(sum / count, lower, upper);
        double energy = rows[at + ENTRY] + level * (0.5 * count * level - sum);
        if (energy < least + (rows[at + OWNER] < best ? tie : -tie)) {
          least = energy;
          best = (int) rows[at + OWNER];
        }
      }
    }
    return least;
  }

  @Override
  public int best() {
    return best;
  }
}
