package plateau.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.function.MeanCost;
import plateau.function.MedianCost;
import plateau.function.SegmentCost;
import plateau.monitor.Monitor;

/**
 * The exact Potts fit in one dimension, by optimal partitioning (Jackson and others, 2005): {@code
 * F(t) = min over s of F(s) + cost(s, t) + lambda}. A given count of steps takes the segment
 * neighbourhood search of Auger and Lawrence (1989).
 */
final class OptimalPartitioning {
  /** Often enough to cancel at once, and too seldom to cost time. */
  private static final int CHECK_EVERY = 1 << 12;

  /** Under l1, visiting every sample pays unless steps are allowed at under one in so many. */
  private static final int SPARSE = 100;

  private final List<SegmentCost> traces;
  private final boolean[] allowed;
  private final int dwell;
  private final int length;
  private final double cost;

  /** A level may begin only at an allowed sample, and has at least {@code dwell} samples. */
  OptimalPartitioning(List<SegmentCost> traces, boolean[] allowed, int dwell, double jumpCost) {
    this.traces = traces;
    this.allowed = allowed;
    this.dwell = dwell;
    length = allowed.length;
    // No fit of scaled data gains this much, and a larger cost would swallow the digits.
    cost = Math.min(jumpCost, 1e3 * length * traces.size());
  }

  private boolean hasNoRoom() {
    return length < 2L * dwell || traces.stream().allMatch(trace -> trace.lower == trace.upper);
  }

  /** The first sample of each level, and then the length. */
  int[] cuts(Monitor monitor) {
    if (hasNoRoom()) {
      return new int[] {0, length};
    }
    double[] entries = new double[length + 1];
    int[] previous = sweep(entries, entries, cost, monitor);
    int levels = 0;
    for (int end = length; end > 0; end = previous[end]) {
      levels++;
    }
    return walkBack(levels, level -> previous);
  }

  /**
   * The same, and from now on allows only these steps, which makes a fit at a higher cost quick.
   */
  int[] narrow(Monitor monitor) {
    int[] cuts = cuts(monitor);
    Arrays.fill(allowed, false);
    for (int k = 1; k + 1 < cuts.length; k++) {
      allowed[cuts[k]] = true;
    }
    return cuts;
  }

  /**
   * The same with that many steps, if a count is given, or as many as there is room for: one sweep
   * for each level.
   */
  int[] cuts(int steps, Monitor monitor) {
    if (steps == StepConstraints.ANY_COUNT) {
      return cuts(monitor);
    }
    int most = hasNoRoom() ? 1 : (int) Math.min(steps + 1L, length / dwell);
    Memory.require(4.0 * most * length, "A count of " + steps, "leave it to lambda");
    List<int[]> sweeps = new ArrayList<>();
    double[] entries = Vectors.filled(length + 1, Double.POSITIVE_INFINITY);
    entries[0] = 0;
    while (most > 1 && sweeps.size() < most) {
      double[] exits = Vectors.filled(length + 1, Double.POSITIVE_INFINITY);
      double done = sweeps.size();
      monitor.check();
      int[] previous = sweep(entries, exits, 0, monitor.part(done / most, (done + 1) / most));
      if (exits[length] == Double.POSITIVE_INFINITY) {
        break;
      }
      sweeps.add(previous);
      entries = exits;
    }
    return sweeps.isEmpty() ? new int[] {0, length} : walkBack(sweeps.size(), sweeps::get);
  }

  /** Writes the least energy up to each end, plus the toll, and returns the start that gives it. */
  private int[] sweep(double[] entries, double[] exits, double toll, Monitor monitor) {
    int[] previous = new int[length + 1];
    ChangePointCandidates starts = candidates(entries);
    boolean begun = false;
    for (int end = dwell; end <= length; end++) {
      if (end % CHECK_EVERY == 0) {
        monitor.check();
        monitor.progress("Fitting steps", (double) end / length);
      }
      // A start may prune others only once it can itself be chosen.
      int start = end - dwell;
      if ((start == 0 || (start >= dwell && allowed[start]))
          && entries[start] < Double.POSITIVE_INFINITY) {
        starts.admit(start);
        begun = true;
      }
      if (begun && (end == length || allowed[end])) {
        exits[end] = starts.least(end) + toll;
        previous[end] = starts.best();
      }
    }
    return previous;
  }

  private ChangePointCandidates candidates(double[] entries) {
    if (traces.size() > 1) {
      return new InequalityPruning(traces, entries, cost);
    }
    SegmentCost trace = traces.get(0);
    double tie = Math.min(1e-11, 1e-9 * cost);
    if (trace instanceof MeanCost && ((MeanCost) trace).isSquared()) {
      return new ParabolaPruning((MeanCost) trace, entries, tie);
    }
    return trace instanceof MedianCost
            && dwell == 1
            && Vectors.indices(length, i -> allowed[i]).length > length / SPARSE
        ? new MedianPruning((MedianCost) trace, entries, tie)
        : new FunctionalPruning(trace, entries, tie);
  }

  private int[] walkBack(int levels, IntFunction<int[]> previous) {
    int[] cuts = new int[levels + 1];
    cuts[levels] = length;
    for (int level = levels - 1; level > 0; level--) {
      cuts[level] = previous.apply(level)[cuts[level + 1]];
    }
    return cuts;
  }
}
