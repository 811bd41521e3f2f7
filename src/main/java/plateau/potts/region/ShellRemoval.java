package plateau.potts.region;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import plateau.array.Sorting;

/**
 * Removes shells, the thin regions that a blurred edge leaves between a brighter and a darker one,
 * by seeded region growing (Adams and Bischof, 1994). The nearest in value goes first, so that a
 * blurred edge's border comes to lie at half its height.
 */
final class ShellRemoval {
  /** In pixels, as 2 size / boundary. More would take wider blurs, but real coatings too. */
  private static final double THIN = 6;

  /** The least share of boundary with brighter regions, and with darker: a lone wire has none. */
  private static final double BETWEEN = 0.1;

  private ShellRemoval() {}

  /** For each region, the one that takes it in, or itself. One whose size is NaN stays alone. */
  static int[] hosts(RegionAdjacencyGraph borders, double[] values, double[] sizes) {
    int[] hosts = cores(borders, values, sizes);
    int[] ends = new int[2 * borders.count()];
    Arrays.setAll(ends, i -> i % 2 == 0 ? borders.low(i / 2) : borders.high(i / 2));
    int[] starts = Sorting.groupStarts(ends, sizes.length);
    int[] sides = new Partition(ends, sizes.length).members();
    Comparator<double[]> cheapest = Comparator.comparingDouble(offer -> offer[0]);
    // Each offer holds a distance, a region and its would-be host.
    PriorityQueue<double[]> offers =
        new PriorityQueue<>(
            cheapest.thenComparingDouble(offer -> offer[1]).thenComparingDouble(offer -> offer[2]));
    IntConsumer grow =
        region -> {
          for (int i = starts[region]; i < starts[region + 1]; i++) {
            int next = ends[sides[i] ^ 1];
            if (hosts[next] < 0) {
              double distance = Math.abs(step(values, sizes.length, hosts[region], next));
              offers.add(new double[] {distance, next, hosts[region]});
            }
          }
        };
    IntStream.range(0, sizes.length).filter(k -> hosts[k] == k && sizes[k] > 0).forEach(grow);
    for (double[] offer = offers.poll(); offer != null; offer = offers.poll()) {
      if (hosts[(int) offer[1]] < 0) {
        hosts[(int) offer[1]] = (int) offer[2];
        grow.accept((int) offer[1]);
      }
    }
    Arrays.setAll(hosts, k -> hosts[k] < 0 ? k : hosts[k]);
    return hosts;
  }

  /** From one region to another, in the channel where that is largest. */
  private static double step(double[] values, int regions, int from, int to) {
    double step = 0;
    for (int at = 0; at < values.length; at += regions) {
      double own = values[at + to] - values[at + from];
      step = Math.abs(own) > Math.abs(step) ? own : step;
    }
    return step;
  }

  /** Each region's own number, or -1 for a shell. */
  private static int[] cores(RegionAdjacencyGraph borders, double[] values, double[] sizes) {
    double[] brighter = new double[sizes.length];
    double[] darker = new double[sizes.length];
    for (int i = 0; i < borders.count(); i++) {
      boolean rises = step(values, sizes.length, borders.low(i), borders.high(i)) > 0;
      (rises ? brighter : darker)[borders.low(i)] += borders.weight(i);
      (rises ? darker : brighter)[borders.high(i)] += borders.weight(i);
    }
    int[] cores = new int[sizes.length];
    for (int k = 0; k < cores.length; k++) {
      double boundary = brighter[k] + darker[k];
      boolean between = Math.min(brighter[k], darker[k]) > BETWEEN * boundary;
      cores[k] = between && 2 * sizes[k] < THIN * boundary ? -1 : k;
    }
    return cores;
  }
}
