package plateau.array;

import java.util.Arrays;

/** Sorts indices by their keys, with no boxing. */
public final class Sorting {
  private Sorting() {}

  /** Argsort by bottom-up merging: the indices by rising key; equal keys keep their order. */
  public static int[] rising(double[] keys) {
    int count = keys.length;
    int[] order = new int[count];
    Arrays.setAll(order, i -> i);
    int[] merged = new int[count];
    for (long run = 1; run < count; run *= 2) {
      for (long from = 0; from < count; from += 2 * run) {
        int middle = (int) Math.min(count, from + run);
        merge(keys, order, (int) from, middle, (int) Math.min(count, from + 2 * run), merged);
      }
      int[] swap = order;
      order = merged;
      merged = swap;
    }
    return order;
  }

  /**
   * Quickselect (Hoare, 1961): the value of that rank, from 0, among the first {@code count}, which
   * are reordered around it.
   */
  public static double select(double[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    for (int round = 0; low < high; round++) {
      if (round > 64) { // Twice the depth of even splits of any array: the pivots are bad.

        Arrays.sort(values, low, high + 1);
        break;
      }
      double pivot = values[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double swap = values[left];
          values[left++] = values[right];
          values[right--] = swap;
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
    return values[rank];
  }

  /** Where each group would begin if the items were sorted by label, with the total at the end. */
  public static int[] groupStarts(int[] labels, int groups) {
    int[] starts = new int[groups + 1];
    for (int label : labels) {
      starts[label + 1]++;
    }
    for (int group = 0; group < groups; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  private static void merge(double[] keys, int[] order, int from, int middle, int to, int[] out) {
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      boolean takeLeft = right == to || (left < middle && keys[order[left]] <= keys[order[right]]);
      out[i] = order[takeLeft ? left++ : right++];
    }
  }
}
