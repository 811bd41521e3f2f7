package plateau.potts.region;

import java.util.Arrays;
import plateau.array.Sorting;
import plateau.operator.Differences;

/**
 * Items (pixels, or regions) split into groups, numbered in the order of their first items. Arrays
 * of values may hold several channels, end to end.
 */
public final class Partition {
  /** Each item's group, which the caller must not change. */
  public final int[] labels;

  public final int count;

  Partition(int[] labels, int count) {
    this.labels = labels;
    this.count = count;
  }

  /** Connected-component labelling: the connected sets of pixels with equal labels. */
  public static Partition ofLabels(Differences differences, int[] labels) {
    UnionFind sets = new UnionFind(labels.length);
    for (int line = 0, lines = differences.lines(); line < lines; line++) {
      for (int d = 0; d < differences.directions(); d++) {
        int offset = differences.offset(d);
        joinEqual(labels, differences.start(d, line), differences.end(d, line), offset, sets);
      }
    }
    return sets.partition();
  }

  /** A pair is joined already if the pair before it is, and both pixels carry on its runs. */
  private static void joinEqual(int[] labels, int from, int to, int offset, UnionFind sets) {
    int joined = -1;
    for (int p = from; p < to; p++) {
      int label = labels[p] == labels[p + offset] ? labels[p] : -1;
      if (label >= 0 && (label != joined || offset == 1)) {
        sets.join(p, p + offset);
      }
      joined = label;
    }
  }

  /** The connected sets of pixels with exactly equal values in every channel. */
  public static Partition ofFlat(Differences differences, double[] x) {
    return ofFlat(differences, x, 0);
  }

  /** The same where neighbours may differ by so much. */
  public static Partition ofFlat(Differences differences, double[] x, double tolerance) {
    int pixels = differences.domain().samples();
    UnionFind sets = new UnionFind(pixels);
    differences.forEachPair(
        (direction, p, q) -> {
          int at = p;
          while (at < x.length && Math.abs(x[at] - x[at + q - p]) <= tolerance) {
            at += pixels;
          }
          if (at >= x.length) {
            sets.join(p, q);
          }
        });
    return sets.partition();
  }

  /** All items in one group. */
  public static Partition whole(int items) {
    return new Partition(new int[items], 1);
  }

  /** The runs of a trace that begin at the cuts, of which the last is its length. */
  public static Partition ofRuns(int[] cuts) {
    int[] labels = new int[cuts[cuts.length - 1]];
    for (int run = 0; run + 1 < cuts.length; run++) {
      Arrays.fill(labels, cuts[run], cuts[run + 1], run);
    }
    return new Partition(labels, cuts.length - 1);
  }

  /** The connected parts of the groups inside a mask. The items outside have the label -1. */
  public Partition within(boolean[] inside, Differences differences) {
    int[] kept = new int[labels.length];
    Arrays.setAll(kept, p -> inside[p] ? labels[p] : count);
    Partition pieces = ofLabels(differences, kept);
    int[] numbers = pieces.atFirsts(kept);
    int found = 0;
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = numbers[k] == count ? -1 : found++;
    }
    Arrays.setAll(kept, p -> numbers[pieces.label(p)]);
    return new Partition(kept, found);
  }

  public int label(int item) {
    return labels[item];
  }

  /** Joins groups as a partition of the groups says. */
  Partition coarsen(Partition ofGroups) {
    int[] joined = new int[labels.length];
    for (int i = 0; i < labels.length; i++) {
      joined[i] = ofGroups.labels[labels[i]];
    }
    return new Partition(joined, ofGroups.count);
  }

  public int[] sizes() {
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    return sizes;
  }

  /** The mean of each group's items. */
  public double[] means(double[] values) {
    int[] sizes = sizes();
    double[] means = sums(values);
    Arrays.setAll(means, k -> means[k] / sizes[k % count]);
    return means;
  }

  /** The weighted mean of each group's items; NaN if they have no weight. */
  public double[] means(double[] values, double[] weights) {
    double[] terms = new double[values.length];
    Arrays.setAll(terms, i -> values[i] * weights[i % weights.length]);
    double[] totals = sums(weights);
    double[] means = sums(terms);
    Arrays.setAll(means, k -> means[k] / totals[k % count]);
    return means;
  }

  public double[] sums(double[] values) {
    double[] sums = new double[values.length / labels.length * count];
    for (int c = 0; c < values.length / labels.length; c++) {
      for (int i = 0; i < labels.length; i++) {
        sums[c * count + labels[i]] += values[c * labels.length + i];
      }
    }
    return sums;
  }

  /** The value of each group's first item. */
  public int[] atFirsts(int[] values) {
    int[] firsts = new int[count];
    for (int i = labels.length - 1; i >= 0; i--) {
      firsts[labels[i]] = values[i];
    }
    return firsts;
  }

  /** Gives each item its group's value. */
  public double[] spread(double[] groupValues) {
    double[] values = new double[groupValues.length / count * labels.length];
    spread(groupValues, values);
    return values;
  }

  public void spread(double[] groupValues, double[] out) {
    for (int c = 0; c < groupValues.length / count; c++) {
      for (int i = 0; i < labels.length; i++) {
        out[c * labels.length + i] = groupValues[c * count + labels[i]];
      }
    }
  }

  /** The items in the order of their groups, which begin at {@link Sorting#groupStarts}. */
  public int[] members() {
    int[] next = Sorting.groupStarts(labels, count);
    int[] members = new int[labels.length];
    for (int i = 0; i < labels.length; i++) {
      members[next[labels[i]]++] = i;
    }
    return members;
  }

  /** The weighted count of neighbours in different groups, each of which must be connected. */
  public double jumps(Differences differences) {
    if (differences.domain().axes() == 1) {
      return differences.weight(0) * (count - 1);
    }
    long[] counts = new long[differences.directions()];
    differences.forEachJump(labels, (direction, p, q) -> counts[direction]++);
    double total = 0;
    for (int d = 0; d < counts.length; d++) {
      total += differences.weight(d) * counts[d];
    }
    return total;
  }
}
