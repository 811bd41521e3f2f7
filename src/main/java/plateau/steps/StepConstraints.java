package plateau.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.function.SegmentCost;
import plateau.settings.Direction;

/** What the steps of a fit must keep to. */
public final class StepConstraints {
  /** The count of steps that leaves it to lambda. */
  public static final int ANY_COUNT = -1;

  public static final StepConstraints NONE = new StepConstraints(1, 0, Direction.ANY, ANY_COUNT);

  final int dwell;
  final double leastStep;
  final Direction direction;
  final int count;

  private StepConstraints(int dwell, double leastStep, Direction direction, int count) {
    Checks.require(
        leastStep == 0 || count == ANY_COUNT, "Both minstep and count are given; keep one.");
    this.dwell = dwell;
    this.leastStep = leastStep;
    this.direction = direction;
    this.count = count;
  }

  public StepConstraints withDwell(int samples) {
    return new StepConstraints(samples, leastStep, direction, count);
  }

  public StepConstraints withLeastStep(double size) {
    return new StepConstraints(dwell, size, direction, count);
  }

  public StepConstraints withDirection(Direction way) {
    return new StepConstraints(dwell, leastStep, way, count);
  }

  public StepConstraints withCount(int steps) {
    return new StepConstraints(dwell, leastStep, direction, steps);
  }

  public boolean askNothing() {
    return dwell == 1 && leastStep == 0 && !limitCountOrDirection();
  }

  boolean limitCountOrDirection() {
    return count != ANY_COUNT || direction != Direction.ANY;
  }

  /** Positive for a step that goes the right way. */
  private double along(double step) {
    return direction == Direction.ANY ? Math.abs(step) : direction == Direction.UP ? step : -step;
  }

  /**
   * Leaves only the places at which the best monotone fit, by pooling adjacent violators (Ayer and
   * others, 1955), has a step. Under l2 and kl, the best monotone fit of any cost takes its steps
   * from among them.
   */
  void keepMonotone(SegmentCost trace, boolean[] allowed) {
    int[] starts = new int[allowed.length + 1];
    int blocks = 0;
    for (int i = 0; i < allowed.length; i++) {
      if (!Double.isNaN(trace.level(i, i + 1))) {
        starts[blocks++] = i;
      }
      for (; blocks > 1; blocks--) {
        int last = starts[blocks - 1];
        if (along(trace.level(last, i + 1) - trace.level(starts[blocks - 2], last)) > 0) {
          break;
        }
      }
    }
    Arrays.fill(allowed, false);
    for (int block = 1; block < blocks; block++) {
      allowed[starts[block]] = true;
    }
  }

  /**
   * Removes the steps that are too small or go the wrong way, the worst first, until none is left.
   * Traces that share a step keep it if one of them needs it.
   *
   * @param levels gives the level of each run in each trace, end to end
   */
  int[] prune(int[] given, Function<int[], double[]> levels) {
    int[] cuts = given;
    while (leastStep > 0 || direction != Direction.ANY) {
      double[] values = levels.apply(cuts);
      int runs = cuts.length - 1;
      double[] sizes = Vectors.filled(runs - 1, Double.NEGATIVE_INFINITY);
      for (int k = 0; k < values.length; k++) {
        if (k % runs > 0) {
          sizes[k % runs - 1] = Math.max(sizes[k % runs - 1], along(values[k] - values[k - 1]));
        }
      }
      // A step beside one that has gone waits for its new size.
      BitSet gone = new BitSet();
      for (int step : Sorting.rising(sizes)) {
        if (sizes[step] < leastStep && !gone.get(step) && !gone.get(step + 2)) {
          gone.set(step + 1);
        }
      }
      if (gone.isEmpty()) {
        break;
      }
      int[] before = cuts;
      cuts =
          IntStream.range(0, cuts.length).filter(k -> !gone.get(k)).map(k -> before[k]).toArray();
    }
    return cuts;
  }
}
