package plateau.trace;

import java.util.List;
import plateau.monitor.Monitor;

/** The steps of least energy, by dynamic programming over the start of the last level. */
final class ExactSteps {
  private static final int CHECK_EVERY = 1 << 12;

  private ExactSteps() {}

  /**
   * The first sample of each level, and then the length.
   *
   * @param allowed whether a level may begin at a sample
   * @param dwell the fewest samples in a level
   */
  static int[] cuts(
      List<Segments> traces, boolean[] allowed, int dwell, double jumpCost, Monitor monitor) {
    int length = allowed.length;
    if (length < 2L * dwell || traces.stream().allMatch(trace -> trace.lower == trace.upper)) {
      return new int[] {0, length};
    }
    // No fit of scaled data gains this much, and a larger cost would swallow the digits of the
    // rest.
    double cost = Math.min(jumpCost, 1e3 * length * traces.size());
    double[] entries = new double[length + 1];
    int[] previous = new int[length + 1];
    Starts starts =
        traces.size() == 1
            ? new LevelStarts(traces.get(0), entries, Math.min(1e-11, 1e-9 * cost))
            : new SharedStarts(traces, entries, cost);
    starts.admit(0);
    for (int end = dwell; end <= length; end++) {
      if (end % CHECK_EVERY == 0) {
        monitor.check();
        monitor.progress("Fitting steps", (double) end / length);
      }
      // A start may prune others only once it can itself be chosen.
      if (end - dwell >= dwell && allowed[end - dwell]) {
        starts.admit(end - dwell);
      }
      if (end == length || allowed[end]) {
        entries[end] = starts.least(end) + cost;
        previous[end] = starts.best();
      }
    }
    return walkBack(previous);
  }

  private static int[] walkBack(int[] previous) {
    int levels = 0;
    for (int end = previous.length - 1; end > 0; end = previous[end]) {
      levels++;
    }
    int[] cuts = new int[levels + 1];
    for (int end = previous.length - 1; end > 0; end = previous[end]) {
      cuts[levels--] = end;
    }
    return cuts;
  }
}
