package plateau.region;

import java.util.Arrays;
import plateau.array.Order;
import plateau.operator.Differences;

/** The pairs of regions that touch, each with the weighted count of the jumps between them. */
final class Borders {

  private final int[] low;

  private final int[] high;
  private final double[] weights;

  private Borders(int[] low, int[] high, double[] weights) {
    this.low = low;
    this.high = high;
    this.weights = weights;
  }

  static Borders of(Differences differences, Partition regions) {
    Builder builder = new Builder(regions);
    differences.forEachPair((direction, p, q) -> builder.add(p, q, differences.weight(direction)));
    return builder.build();
  }

  /** The borders that remain when regions are joined. */
  Borders coarsen(Partition ofRegions) {
    Builder builder = new Builder(ofRegions);
    for (int i = 0; i < count(); i++) {
      builder.add(low[i], high[i], weights[i]);
    }
    return builder.build();
  }

  int count() {
    return weights.length;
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

  /** Collects pairs of items and sums those that join the same two groups. */
  private static final class Builder {
    private final Partition groups;
    private int[] low = new int[64];
    private int[] high = new int[64];
    private double[] weights = new double[64];
    private int size;

    Builder(Partition groups) {
      this.groups = groups;
    }

    void add(int item, int other, double weight) {
      int a = groups.label(item);
      int b = groups.label(other);
      if (a == b) {
        return;
      }
      if (size == low.length) {
        low = Arrays.copyOf(low, 2 * size);
        high = Arrays.copyOf(high, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      low[size] = Math.min(a, b);
      high[size] = Math.max(a, b);
      weights[size++] = weight;
    }

    Borders build() {
      int[] next = Order.groupStarts(Arrays.copyOf(low, size), groups.count());
      int[] byLow = new int[size];
      for (int i = 0; i < size; i++) {
        byLow[next[low[i]]++] = i;
      }
      Borders out = new Borders(new int[size], new int[size], new double[size]);
      int[] latest = new int[groups.count()];
      Arrays.fill(latest, -1);
      int count = 0;
      for (int i : byLow) {
        if (latest[high[i]] < 0 || out.low[latest[high[i]]] != low[i]) {
          out.low[count] = low[i];
          out.high[count] = high[i];
          latest[high[i]] = count++;
        }
        out.weights[latest[high[i]]] += weights[i];
      }
      return new Borders(
          Arrays.copyOf(out.low, count),
          Arrays.copyOf(out.high, count),
          Arrays.copyOf(out.weights, count));
    }
  }
}
