package plateau.steps;

import java.util.BitSet;
import java.util.function.DoubleSupplier;
import plateau.monitor.Monitor;

/**
 * Local search on the Potts energy of steps behind a blur, by removing, adding and nudging them.
 * Each trial re-tunes only the levels beside it, so a pass takes linear time however many steps
 * there are.
 */
final class StepSearch {
  /** A guard; the passes end when all has settled. */
  private static final int MAX_PASSES = 20;

  /** In samples, nearest first: longer ones are left to the search for the best place. */
  private static final int[] NUDGES = {-1, 1, -3, 3};

  private final BlurredSteps steps;
  private final double jumpCost;

  /** The samples around which nothing has changed since the last trials. */
  private final BitSet settled = new BitSet();

  private StepSearch(BlurredSteps steps, double jumpCost) {
    this.steps = steps;
    this.jumpCost = jumpCost;
  }

  static void improve(BlurredSteps steps, double jumpCost, Monitor monitor) {
    StepSearch search = new StepSearch(steps, jumpCost);
    for (int pass = 0; pass < MAX_PASSES && search.settled.nextClearBit(0) < steps.length; pass++) {
      monitor.progress("Improving steps", 1 - 1.0 / (pass + 1));
      for (int start = 0; start < steps.length; ) {
        monitor.check();
        start = search.visit(start);
      }
    }
  }

  /** Tries to improve a level, and returns the start of the one to visit next. */
  private int visit(int start) {
    int end = steps.next(start);
    if (settled.nextClearBit(start) >= end) {
      return end;
    }
    settled.set(start, end);
    int from = steps.previous(start);
    int to = end < steps.length ? steps.next(end) : end;
    boolean changed =
        attempt(from, to, () -> 0)
            || (start > 0 && attempt(from, to, () -> steps.dissolve(start, true) - jumpCost))
            || (end < to && attempt(from, to, () -> steps.dissolve(start, false) - jumpCost))
            || split(from, to, start)
            || (start > 0 && nudge(from, to, start));
    if (!changed) {
      return end;
    }
    settled.clear(from, to);
    int next = from;
    while (next <= start) {
      next = steps.next(next);
    }
    return next;
  }

  private boolean split(int from, int to, int start) {
    int cut = steps.bestCut(start);
    return cut > start
        && attempt(
            from,
            to,
            () -> {
              steps.split(start, cut);
              return jumpCost;
            });
  }

  /**
   * A short level's value and place depend on each other, so they must change together. One of over
   * eight reaches has its value from its interior.
   */
  private boolean nudge(int from, int to, int jump) {
    int end = steps.next(jump);
    if (Math.min(jump - from, end - jump) > 8 * steps.reach) {
      return false;
    }
    for (int by : NUDGES) {
      int place = jump + by;
      if (place > from && place < end && attempt(from, to, () -> steps.move(jump, place))) {
        return true;
      }
    }
    return false;
  }

  /** Makes a change and re-tunes the window's levels; keeps it all only if the energy fell. */
  private boolean attempt(int from, int to, DoubleSupplier edit) {
    Runnable undo = steps.snapshot(from, to);
    double change = edit.getAsDouble() + refit(from, to);
    for (int round = 0; round < 4; round++) {
      double gain = shift(from, to);
      gain += gain < 0 ? refit(from, to) : 0;
      change += gain;
      // Gains shrink from round to round; stop if no more than this one would still not do.
      if (gain > -1e-3 * jumpCost || change + 3 * gain > 0) {
        break;
      }
    }
    // A gain far below a jump's cost is not worth another pass.
    if (change < -2e-3 * jumpCost) {
      return true;
    }
    undo.run();
    return false;
  }

  private double refit(int from, int to) {
    double change = 0;
    for (int start = from; start < to; start = steps.next(start)) {
      change += steps.refit(start);
    }
    return change;
  }

  private double shift(int from, int to) {
    double change = 0;
    for (int jump = steps.next(from); jump < to; ) {
      int place = steps.bestPlace(jump);
      change += steps.move(jump, place);
      jump = steps.next(place);
    }
    return change;
  }
}
