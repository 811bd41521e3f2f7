package plateau.potts.region;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Sorting;
import plateau.monitor.Monitor;
import plateau.operator.Differences;

/**
 * Gives regions below a least size, and shells if asked, to their neighbours, the most alike first.
 * Only the pixels inside a mask count, and no region reaches across what lies outside it.
 */
public final class SmallRegionFilter {
  private final Differences differences;
  private final boolean shells;
  private final int smallest;
  private final boolean @Nullable [] inside;

  public SmallRegionFilter(
      Differences differences, int smallest, boolean shells, boolean @Nullable [] inside) {
    this.shells = shells;
    this.differences = differences;
    this.smallest = smallest;
    this.inside = inside;
  }

  public boolean isOff() {
    return smallest <= 1 && !shells;
  }

  /** The region that each pixel then belongs to, given the regions' values in all channels. */
  public int[] absorb(Partition regions, double[] values) {
    int[] marked = new int[regions.labels.length];
    Arrays.setAll(marked, p -> 2 * regions.label(p) + (inside == null || inside[p] ? 0 : 1));
    Partition pieces = Partition.ofLabels(differences, marked);
    int[] owners = pieces.atFirsts(marked);
    int[] counts = pieces.sizes();
    int count = owners.length;
    double[] sizes = new double[count];
    Arrays.setAll(sizes, k -> owners[k] % 2 == 0 ? counts[k] : Double.NaN);
    double[] own = new double[values.length / regions.count * count];
    Arrays.setAll(own, i -> values[i / count * regions.count + owners[i % count] / 2]);
    int[] hosts = hosts(RegionAdjacencyGraph.of(differences, pieces), own, sizes, smallest, shells);
    Arrays.setAll(marked, p -> owners[hosts[pieces.label(p)]] / 2);
    return marked;
  }

  /**
   * For each region, the one that takes it in, or itself. One whose size is NaN stays alone. The
   * sizes are overwritten.
   */
  static int[] hosts(
      RegionAdjacencyGraph borders, double[] values, double[] sizes, int smallest, boolean shells) {
    double[] steps = new double[borders.count()];
    for (int i = 0; i < steps.length; i++) {
      for (int at = 0; at < values.length; at += sizes.length) {
        double step = values[at + borders.low(i)] - values[at + borders.high(i)];
        steps[i] += step * step;
      }
    }
    int[] hosts =
        shells
            ? ShellRemoval.hosts(borders, values, sizes)
            : IntStream.range(0, sizes.length).toArray();
    UnionFind sets = new UnionFind(sizes.length);
    for (int k = 0; k < sizes.length; k++) {
      if (hosts[k] != k) {
        double size = sizes[sets.find(k)] + sizes[sets.find(hosts[k])];
        sizes[sets.join(k, hosts[k])] = size;
      }
    }
    for (int border : Sorting.rising(steps)) {
      int a = sets.find(borders.low(border));
      int b = sets.find(borders.high(border));
      if (a != b && Math.min(sizes[a], sizes[b]) < smallest) {
        int joined = sets.join(a, b);
        hosts[joined] = hosts[sizes[a] >= sizes[b] ? a : b];
        sizes[joined] = sizes[a] + sizes[b];
      }
    }
    Arrays.setAll(hosts, k -> hosts[sets.find(k)]);
    return hosts;
  }

  /** The fit without its small regions, to full precision. */
  public RegionFit absorb(RegionFit fit, Monitor monitor) {
    return isOff() ? fit : fit.relabel(absorb(fit.regions, fit.values()), monitor).refine(monitor);
  }

  /** A flat image of one channel without its small regions, and with no new value. */
  public double[] absorb(double[] image) {
    if (isOff()) {
      return image;
    }
    Partition regions = Partition.ofFlat(differences, image);
    double[] values = new double[regions.count];
    for (int p = 0; p < image.length; p++) {
      values[regions.label(p)] = image[p];
    }
    return Arrays.stream(absorb(regions, values)).mapToDouble(label -> values[label]).toArray();
  }
}
