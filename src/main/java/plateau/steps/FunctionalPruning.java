package plateau.steps;

import plateau.function.SegmentCost;

/**
 * Functional pruning (FPOP; Maidstone, Hocking, Rigaill and Fearnhead, 2017) for one trace: the
 * range of levels is cut into pieces, each owned by the start that is best for it, and a start that
 * owns none is dropped. About log n starts stay.
 */
final class FunctionalPruning implements ChangePointCandidates {
  private final SegmentCost segments;
  private final double[] entries;
  private final double tie;
  private final double[] range = new double[2];
  private int[] owners = new int[16];
  private double[] tops = new double[16];
  private int[] nextOwners = new int[16];
  private double[] nextTops = new double[16];
  private int pieces;
  private int made;
  private int best;

  /** Energies within {@code tie} of each other count as equal, and the earlier start wins. */
  FunctionalPruning(SegmentCost segments, double[] entries, double tie) {
    this.segments = segments;
    this.entries = entries;
    this.tie = tie;
  }

  @Override
  public void admit(int start) {
    if (nextOwners.length < 2 * pieces + 1) {
      nextOwners = new int[4 * pieces];
      nextTops = new double[4 * pieces];
    }
    made = 0;
    double bottom = segments.lower;
    for (int k = 0; k < pieces; k++) {
      range[0] = bottom;
      range[1] = tops[k];
      segments.narrow(owners[k], start, entries[start] - entries[owners[k]] + tie, range);
      if (range[0] < range[1]) {
        if (range[0] > bottom) {
          append(start, range[0]);
        }
        append(owners[k], range[1]);
      }
      if (range[0] >= range[1] || range[1] < tops[k]) {
        append(start, tops[k]);
      }
      bottom = tops[k];
    }
    if (pieces == 0) {
      append(start, segments.upper);
    }
    int[] oldOwners = owners;
    double[] oldTops = tops;
    owners = nextOwners;
    tops = nextTops;
    nextOwners = oldOwners;
    nextTops = oldTops;
    pieces = made;
  }

  private void append(int owner, double top) {
    made += made > 0 && nextOwners[made - 1] == owner ? 0 : 1;
    nextOwners[made - 1] = owner;
    nextTops[made - 1] = top;
  }

  @Override
  public double least(int end) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < pieces; k++) {
      double energy = entries[owners[k]] + segments.least(owners[k], end);
      if (energy < least + (owners[k] < best ? tie : -tie)) {
        least = energy;
        best = owners[k];
      }
    }
    return least;
  }

  @Override
  public int best() {
    return best;
  }
}
