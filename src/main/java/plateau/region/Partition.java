package plateau.region;

import java.util.Arrays;
import plateau.array.Order;
import plateau.operator.Differences;

/** Items (pixels, or regions) split into groups, numbered in the order of their first items. */
public final class Partition {
  private final int[] labels;
  private final int count;

  /**
   * Says whether two neighbouring pixels, joined by that row of the differences, belong together.
   */
  public interface Tied {
    boolean test(int row, int pixel, int neighbour);
  }

  Partition(int[] labels, int count) {
    this.labels = labels;
    this.count = count;
  }

  /** The connected sets of tied pixels. */
  public static Partition connected(Differences differences, Tied tied) {
    UnionFind sets = new UnionFind(differences.domain().samples());
    differences.forEachPair(
        (direction, pixel, neighbour) -> {
          if (tied.test(direction * sets.size() + pixel, pixel, neighbour)) {
            sets.join(pixel, neighbour);
          }
        });
    return sets.partition();
  }

  /** The connected sets of pixels with exactly equal values. */
  public static Partition ofFlat(Differences differences, double[] x) {
    return connected(differences, (row, pixel, neighbour) -> x[pixel] == x[neighbour]);
  }

  public int count() {
    return count;
  }

  public int label(int item) {
    return labels[item];
  }

  /** Joins groups as a partition of the groups says. */
  Partition coarsen(Partition ofGroups) {
    int[] joined = new int[labels.length];
    Arrays.setAll(joined, i -> ofGroups.labels[labels[i]]);
    return new Partition(joined, ofGroups.count);
  }

  /** The mean of each group's items. */
  double[] means(double[] values) {
    double[] sums = new double[count];
    int[] sizes = new int[count];
    for (int i = 0; i < labels.length; i++) {
      sums[labels[i]] += values[i];
      sizes[labels[i]]++;
    }
    Arrays.setAll(sums, group -> sums[group] / sizes[group]);
    return sums;
  }

  /** The value of each group's first item. */
  double[] atFirsts(double[] values) {
    double[] firsts = new double[count];
    for (int i = labels.length - 1; i >= 0; i--) {
      firsts[labels[i]] = values[i];
    }
    return firsts;
  }

  /** Gives each item its group's value. */
  double[] spread(double[] groupValues) {
    double[] values = new double[labels.length];
    Arrays.setAll(values, i -> groupValues[labels[i]]);
    return values;
  }

  /** The items of each group. */
  int[][] members() {
    int[] starts = Order.groupStarts(labels, count);
    int[][] members = new int[count][];
    Arrays.setAll(members, group -> new int[starts[group + 1] - starts[group]]);
    int[] filled = new int[count];
    for (int i = 0; i < labels.length; i++) {
      members[labels[i]][filled[labels[i]]++] = i;
    }
    return members;
  }
}
