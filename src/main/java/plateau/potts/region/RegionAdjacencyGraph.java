package plateau.potts.region;

import java.util.Arrays;
import plateau.operator.Differences;

/** The pairs of regions that touch, each with the weighted count of the jumps between them. */
final class RegionAdjacencyGraph {
  private int[] low = new int[64];
  private int[] high = new int[64];
  private double[] weights = new double[64];

  /** An open hash table of each border's index plus 1. */
  private int[] table = new int[128];

  private int count;

  static RegionAdjacencyGraph of(Differences differences, Partition regions) {
    RegionAdjacencyGraph borders = new RegionAdjacencyGraph();
    int[] labels = regions.labels;
    differences.forEachJump(
        labels,
        (direction, p, q) -> borders.add(labels[p], labels[q], differences.weight(direction)));
    return borders;
  }

  /** The borders that remain when regions are joined. */
  RegionAdjacencyGraph coarsen(Partition ofRegions) {
    RegionAdjacencyGraph joined = new RegionAdjacencyGraph();
    for (int i = 0; i < count; i++) {
      int a = ofRegions.label(low[i]);
      int b = ofRegions.label(high[i]);
      if (a != b) {
        joined.add(a, b, weights[i]);
      }
    }
    return joined;
  }

  int count() {
    return count;
  }

  int low(int border) {
    return low[border];
  }

  int high(int border) {
    return high[border];
  }

  double weight(int border) {
    return weights[border];
  }

  void add(int region, int other, double weight) {
    if (count == low.length) {
      grow();
    }
    int a = Math.min(region, other);
    int b = Math.max(region, other);
    int slot = slot(a, b);
    if (table[slot] == 0) {
      low[count] = a;
      high[count] = b;
      table[slot] = ++count;
    }
    weights[table[slot] - 1] += weight;
  }

  /** Double hashing, by the golden ratio. A region's borders start in 8 slots, for the cache. */
  private int slot(int a, int b) {
    int hash = b * 0x9E3779B9;
    int slot = (a * 8 + (hash >>> 29)) & (table.length - 1);
    while (table[slot] != 0 && (low[table[slot] - 1] != a || high[table[slot] - 1] != b)) {
      slot = (slot + (hash >>> 3 | 1)) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    low = Arrays.copyOf(low, 2 * count);
    high = Arrays.copyOf(high, 2 * count);
    weights = Arrays.copyOf(weights, 2 * count);
    table = new int[4 * count];
    for (int i = 0; i < count; i++) {
      table[slot(low[i], high[i])] = i + 1;
    }
  }
}
