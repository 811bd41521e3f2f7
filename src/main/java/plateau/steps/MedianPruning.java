package plateau.steps;

import org.jspecify.annotations.Nullable;
import plateau.array.RankSet;
import plateau.function.MedianCost;

/**
 * Functional pruning under l1, with the least energy kept as a piecewise linear function of the
 * last level, as in Fearnhead and Rigaill (2019). Each piece knows its value and slope at both
 * ends, and the samples within it are its kinks. Pruning trims the ends, so a sample is added and
 * removed once. A start must be admitted before any later sample is seen, so there can be no
 * shortest dwell.
 */
final class MedianPruning implements ChangePointCandidates {
  private static final int NONE = -1;

  private final MedianCost trace;
  private final double[] values;
  private final double[] entries;
  private final double tie;

  /** The ranks of all kinks. */
  private final RankSet kinks;

  /**
   * Those that have further samples, and how many. The bits spare the counts' misses of the cache.
   */
  private final RankSet tied;

  private final int[] further;

  /** It stands before the lowest piece. */
  private final Piece head = new Piece();

  private @Nullable Piece spare;
  private int now;
  private int best;

  /** Energies within {@code tie} of each other count as equal, and the earlier start wins. */
  MedianPruning(MedianCost trace, double[] entries, double tie) {
    this.trace = trace;
    this.entries = entries;
    this.tie = tie;
    values = trace.distinct;
    kinks = new RankSet(values.length);
    tied = new RankSet(values.length);
    further = new int[values.length];
    head.owner = NONE;
  }

  private void advance(int end) {
    for (; now < end; now++) {
      int rank = trace.ranks[now];
      for (Piece piece = head.next; piece != null && rank >= 0; piece = piece.next) {
        piece.add(rank, trace.samples[now]);
      }
    }
  }

  @Override
  public void admit(int start) {
    advance(start);
    double most = entries[start] + tie;
    Piece before = head;
    double reached = trace.lower;
    for (Piece piece = head.next; piece != null; piece = before.next) {
      if (piece.trimBelow(most) && piece.trimAbove(most)) {
        fill(before, reached, piece.low, start);
        reached = piece.high;
        before = piece;
      } else {
        before.next = piece.next;
        piece.next = spare;
        spare = piece;
      }
    }
    fill(before, reached, trace.upper, start);
  }

  /** Gives the levels between, if there are any, to a new start. */
  private void fill(Piece before, double low, double high, int start) {
    if (low < high) {
      Piece piece = spare == null ? new Piece() : spare;
      spare = piece.next;
      piece.begin(start, low, high);
      piece.next = before.next;
      before.next = piece;
    }
  }

  @Override
  public double least(int end) {
    advance(end);
    double least = Double.POSITIVE_INFINITY;
    for (Piece piece = head.next; piece != null; piece = piece.next) {
      double energy =
          piece.lowSlope >= 0
              ? piece.atLow
              : piece.highSlope <= 0 ? piece.atHigh : piece.atBottom();
      if (energy < least + (piece.owner < best ? tie : -tie)) {
        least = energy;
        best = piece.owner;
      }
    }
    return least;
  }

  @Override
  public int best() {
    return best;
  }

  /** How far the slope rises at a kink. */
  private int rise(int rank) {
    return tied.contains(rank) ? 2 + 2 * further[rank] : 2;
  }

  /** The levels for which one start is the best. The energy is convex on them. */
  private final class Piece {
    @Nullable Piece next;
    int owner;
    double low;
    double high;
    double atLow;
    double atHigh;
    int lowSlope;
    int highSlope;

    /** The ranks of its outermost kinks, or NONE. */
    int first;

    int last;

    /** The kink that was lowest when last asked, or NONE; its energy, and the slope above it. */
    int bottom;

    double atKink;
    int kinkSlope;

    void begin(int start, double from, double to) {
      owner = start;
      low = from;
      high = to;
      atLow = entries[start];
      atHigh = atLow;
      lowSlope = 0;
      highSlope = 0;
      first = NONE;
      last = NONE;
      bottom = NONE;
    }

    void add(int rank, double sample) {
      atLow += Math.abs(sample - low);
      atHigh += Math.abs(sample - high);
      lowSlope += sample <= low ? 1 : -1;
      highSlope += sample < high ? 1 : -1;
      if (bottom != NONE) {
        atKink += Math.abs(sample - values[bottom]);
        kinkSlope += rank <= bottom ? 1 : -1;
      }
      if (sample > low && sample < high) {
        if (kinks.contains(rank)) {
          further[rank] = tied.contains(rank) ? further[rank] + 1 : 1;
          tied.add(rank);
        }
        kinks.add(rank);
        first = first == NONE ? rank : Math.min(first, rank);
        last = Math.max(last, rank);
      }
    }

    /** Raises the low end until the energy there is at most this, and tells whether any is left. */
    boolean trimBelow(double most) {
      while (atLow > most) {
        double kink = first == NONE ? high : values[first];
        double crossing = lowSlope < 0 ? low + (most - atLow) / lowSlope : kink;
        if (crossing < kink) {
          low = crossing;
          atLow = most;
        } else if (first == NONE) {
          return false;
        } else {
          atLow += lowSlope * (kink - low);
          low = kink;
          lowSlope += drop(first);
        }
      }
      return true;
    }

    boolean trimAbove(double most) {
      while (atHigh > most) {
        double kink = last == NONE ? low : values[last];
        double crossing = highSlope > 0 ? high + (most - atHigh) / highSlope : kink;
        if (crossing > kink) {
          high = crossing;
          atHigh = most;
        } else if (last == NONE) {
          return false;
        } else {
          atHigh += highSlope * (kink - high);
          high = kink;
          highSlope -= drop(last);
        }
      }
      return true;
    }

    /** Removes an outermost kink, and returns its rise. */
    private int drop(int rank) {
      if (first == last) {
        first = NONE;
        last = NONE;
      } else if (rank == first) {
        first = kinks.after(rank);
      } else {
        last = kinks.before(rank);
      }
      bottom = bottom == rank ? NONE : bottom;
      kinks.remove(rank);
      int rise = rise(rank);
      tied.remove(rank);
      return rise;
    }

    /** The least energy, if it falls from the low end and rises to the high one. */
    double atBottom() {
      if (bottom == NONE) {
        boolean below = -lowSlope <= highSlope;
        bottom = below ? first : last;
        atKink =
            below
                ? atLow + lowSlope * (values[first] - low)
                : atHigh + highSlope * (values[last] - high);
        kinkSlope = below ? lowSlope + rise(first) : highSlope;
      }
      while (kinkSlope < 0) {
        int above = kinks.after(bottom);
        atKink += kinkSlope * (values[above] - values[bottom]);
        kinkSlope += rise(above);
        bottom = above;
      }
      while (kinkSlope > rise(bottom)) {
        int under = kinks.before(bottom);
        kinkSlope -= rise(bottom);
        atKink -= kinkSlope * (values[bottom] - values[under]);
        bottom = under;
      }
      return atKink;
    }
  }
}
