package plateau.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import plateau.array.Checks;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.function.SegmentCost;
import plateau.noise.UsualStep;
import plateau.settings.Direction;

/** What the steps of a fit must keep to. */
public final class StepConstraints {
  /** The count of steps that leaves it to lambda. */
  public static final int ANY_COUNT = -1;

  /** The least step that leaves it to each trace: half of its usual step. */
  static final double HALF_USUAL = -1;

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
    double least = leastStep == HALF_USUAL ? usual(given, levels.apply(given)) / 2 : leastStep;
    while (least > 0 || direction != Direction.ANY) {
      int[] kept = without(cuts, sizes(cuts.length - 1, levels.apply(cuts)), least);
      if (kept.length == cuts.length) {
        break;
      }
      cuts = kept;
    }
    return cuts;
  }

  /**
   * Drops the steps that score too little, the worst first. One beside a dropped one stays for now.
   */
  static int[] without(int[] cuts, double[] scores, double least) {
    BitSet gone = new BitSet();
    int[] poor = Vectors.indices(scores.length, step -> scores[step] < least);
    for (int place : Sorting.rising(Vectors.of(poor.length, k -> scores[poor[k]]))) {
      int step = poor[place];
      if (!gone.get(step) && !gone.get(step + 2)) {
        gone.set(step + 1);
      }
    }
    int[] kept = new int[cuts.length - gone.cardinality()];
    for (int k = 0, from = 0; k < kept.length; k++, from = gone.nextClearBit(from + 1)) {
      kept[k] = cuts[from];
    }
    return kept;
  }

  /** Of each step, along the direction, in the trace where it is largest. */
  private double[] sizes(int runs, double[] levels) {
    double[] sizes = Vectors.filled(runs - 1, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < levels.length; k++) {
      if (k % runs > 0) {
        sizes[k % runs - 1] = Math.max(sizes[k % runs - 1], along(levels[k] - levels[k - 1]));
      }
    }
    return sizes;
  }

  /** Levels of one sample are passed over: they are spikes, or straddle a step. */
  private double usual(int[] cuts, double[] levels) {
    int runs = cuts.length - 1;
    int[] lasting = Vectors.indices(levels.length, k -> cuts[k % runs + 1] - cuts[k % runs] > 1);
    int kept = lasting.length / (levels.length / runs);
    double[] all =
        kept < 2
            ? sizes(runs, levels)
            : sizes(kept, Vectors.of(lasting.length, k -> levels[lasting[k]]));
    return UsualStep.of(all);
  }
}
