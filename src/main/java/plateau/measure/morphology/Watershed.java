package plateau.measure.morphology;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import plateau.potts.region.UnionFind;

/**
 * The watershed of a relief's hills, flooded from the top. A hill that does not stand clear of its
 * pass joins its higher neighbour, as with the dynamics of Grimaud (1992).
 */
public final class Watershed {
  private Watershed() {}

  /**
   * Labels from 1 where the relief is positive, and 0 elsewhere.
   *
   * @param rise how far a summit of a given height must rise above its pass to stay apart
   */
  public static int[] of(Lattice lattice, float[] relief, DoubleUnaryOperator rise) {
    // Positive floats sort as their bits do.
    long[] order =
        IntStream.range(0, relief.length)
            .filter(p -> relief[p] > 0)
            .mapToLong(p -> (long) Float.floatToIntBits(relief[p]) << 32 | p)
            .toArray();
    Arrays.sort(order);
    // Hills are numbered from the highest, so a union keeps the name of its summit.
    UnionFind hills = new UnionFind(order.length + 1);
    int[] labels = new int[relief.length];
    int[] near = new int[6];
    for (int rank = 1; rank <= order.length; rank++) {
      int p = (int) order[order.length - rank];
      int count = lattice.neighbours(p, near);
      int highest = p;
      for (int k = 0; k < count; k++) {
        highest = labels[near[k]] > 0 && relief[near[k]] >= relief[highest] ? near[k] : highest;
      }
      labels[p] = highest == p ? rank : labels[highest];
      for (int k = 0; k < count; k++) {
        int own = hills.find(labels[p]);
        int other = hills.find(labels[near[k]]);
        if (other > 0 && other != own) {
          float summit = relief[(int) order[order.length - Math.max(own, other)]];
          if (summit - relief[p] < rise.applyAsDouble(summit)) {
            hills.join(own, other);
          }
        }
      }
    }
    int[] numbers = new int[order.length + 1];
    for (int p = 0, count = 0; p < labels.length; p++) {
      int hill = hills.find(labels[p]);
      numbers[hill] = hill > 0 && numbers[hill] == 0 ? ++count : numbers[hill];
      labels[p] = numbers[hill];
    }
    return labels;
  }
}
