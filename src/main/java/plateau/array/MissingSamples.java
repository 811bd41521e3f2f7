package plateau.array;

import java.util.Arrays;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;

/** Counts NaN samples, and fills them by nearest neighbour for the stages that need all. */
public final class MissingSamples {

  private MissingSamples() {}

  public static Warning warning(long count) {
    return WarningCode.MISSING_SAMPLES.with(count + (count == 1 ? " sample is" : " samples are"));
  }

  public static int count(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  /** Gives each NaN, in place, the value of a nearest sample of its channel, or else zero. */
  public static void fill(double[] values, Grid grid) {
    int[] queue = new int[count(values) == 0 ? 0 : grid.samples()];
    for (int start = 0; queue.length > 0 && start < values.length; start += queue.length) {
      int found = 0;
      for (int p = 0; p < queue.length; p++) {
        if (!Double.isNaN(values[start + p])) {
          queue[found++] = p;
        }
      }
      if (found == 0) {
        Arrays.fill(values, start, start + queue.length, 0);
      }
      for (int done = 0; done < found; done++) {
        found = spread(values, start, grid, queue[done], queue, found);
      }
    }
  }

  private static int spread(
      double[] values, int start, Grid grid, int pixel, int[] queue, int queued) {
    int found = queued;
    for (int axis = 0, stride = 1; axis < grid.axes(); stride *= grid.size(axis), axis++) {
      int at = pixel / stride % grid.size(axis);
      for (int step = -1; step <= 1; step += 2) {
        int next = pixel + step * stride;
        if (at + step >= 0 && at + step < grid.size(axis) && Double.isNaN(values[start + next])) {
          values[start + next] = values[start + pixel];
          queue[found++] = next;
        }
      }
    }
    return found;
  }
}
