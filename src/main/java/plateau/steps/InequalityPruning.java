package plateau.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.function.SegmentCost;

/**
 * Inequality pruning (PELT; Killick, Fearnhead and Eckley, 2012) for traces that share their steps,
 * whose levels have no order to cut into pieces. Starts that are far from the best sleep in groups.
 * Splitting a segment never raises its cost, so a group's least energy when it fell asleep, plus
 * the cost of the samples since, bounds all its members: one test a sample tells whether it must
 * wake.
 */
final class InequalityPruning implements ChangePointCandidates {
  /** Fewer starts than this are cheaper to scan than to sort. It changes no optimum. */
  private static final int FEW = 8;

  private final List<SegmentCost> traces;
  private final double[] entries;
  private final double margin;
  private final List<Group> sleeping = new ArrayList<>();
  private int[] awake = new int[2 * FEW];
  private int count;
  private int crowded = FEW;
  private int best;

  InequalityPruning(List<SegmentCost> traces, double[] entries, double jumpCost) {
    this.traces = traces;
    this.entries = entries;
    margin = jumpCost / 2;
  }

  private double cost(int from, int to) {
    double sum = 0;
    for (int c = 0; c < traces.size(); c++) {
      sum += traces.get(c).least(from, to);
    }
    return sum;
  }

  @Override
  public void admit(int start) {
    if (count >= crowded) {
      sort(start);
    }
    add(start);
  }

  private void add(int start) {
    if (count == awake.length) {
      awake = Arrays.copyOf(awake, 2 * count);
    }
    awake[count++] = start;
  }

  /** Drops the starts that the new one beats, and puts those far from the best to sleep. */
  private void sort(int now) {
    sleeping.removeIf(group -> group.energy + cost(group.since, now) > entries[now]);
    // Groups of like size merge, so that there are only log n of them.
    while (!sleeping.isEmpty() && sleeping.get(sleeping.size() - 1).members.length <= count) {
      wake(sleeping.size() - 1);
    }
    int[] members = new int[count];
    int asleep = 0;
    int kept = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double energy = entries[awake[k]] + cost(awake[k], now);
      if (energy < entries[now] - margin) {
        awake[kept++] = awake[k];
      } else if (energy <= entries[now]) {
        members[asleep++] = awake[k];
        lowest = Math.min(lowest, energy);
      }
    }
    count = kept;
    crowded = kept + Math.max(FEW, kept / 2);
    if (asleep > 0) {
      sleeping.add(new Group(Arrays.copyOf(members, asleep), now, lowest));
    }
  }

  private void wake(int index) {
    for (int member : sleeping.remove(index).members) {
      add(member);
    }
  }

  @Override
  public double least(int end) {
    double least = scan(0, end, Double.POSITIVE_INFINITY);
    for (int g = sleeping.size() - 1; g >= 0; g--) {
      if (sleeping.get(g).energy + cost(sleeping.get(g).since, end) < least) {
        int from = count;
        wake(g);
        least = scan(from, end, least);
      }
    }
    return least;
  }

  private double scan(int from, int end, double known) {
    double least = known;
    for (int k = from; k < count; k++) {
      double energy = entries[awake[k]] + cost(awake[k], end);
      if (energy < least) {
        least = energy;
        best = awake[k];
      }
    }
    return least;
  }

  @Override
  public int best() {
    return best;
  }

  private static final class Group {
    final int[] members;
    final int since;
    final double energy;

    Group(int[] members, int since, double energy) {
      this.members = members;
      this.since = since;
      this.energy = energy;
    }
  }
}
