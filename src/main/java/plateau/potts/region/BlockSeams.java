package plateau.potts.region;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.function.Box;
import plateau.operator.Differences;
import plateau.settings.Settings;
import plateau.settings.Shells;

/**
 * Stitches a volume that was solved in blocks: builds its region adjacency graph a plane at a time,
 * and fuses the regions that only the cuts keep apart. Region 0 is what lies outside a mask.
 */
public final class BlockSeams {
  /** The price starts at a millionth, so that the parts of one region find each other first. */
  private static final int DOUBLINGS = 20;

  private final Differences pair;
  private final int[] labels;
  private RegionAdjacencyGraph borders = new RegionAdjacencyGraph();

  /** The differences are those of two planes. */
  public BlockSeams(Differences pair) {
    this.pair = pair;
    labels = new int[pair.domain().samples()];
  }

  /** Adds the next plane's regions. */
  public void add(double[] plane) {
    int pixels = plane.length;
    System.arraycopy(labels, pixels, labels, 0, pixels);
    for (int p = 0; p < pixels; p++) {
      labels[pixels + p] = (int) plane[p];
    }
    pair.forEachJump(
        labels,
        (direction, p, q) -> {
          if (q >= pixels && labels[p] > 0 && labels[q] > 0) {
            borders.add(labels[p], labels[q], pair.weight(direction));
          }
        });
  }

  /**
   * Joins regions as {@link RegionFusion} does, and then applies {@link SmallRegionFilter}.
   *
   * @param values of each channel, in the unit whose half squares the price is in
   */
  public Partition join(
      double[] values,
      double[] sizes,
      double price,
      double knee,
      @Nullable Box bounds,
      Settings settings) {
    float[] weights = new float[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      weights[k] = (float) sizes[k];
    }
    RegionFusion fusion =
        RegionFusion.ofRegions(pair, borders, values.clone(), weights, knee).within(bounds);
    for (int round = -DOUBLINGS; round < 0; round++) {
      fusion.round(Math.scalb(price, round), false);
    }
    Partition joined = fusion.finish(price);
    borders = borders.coarsen(joined);
    double[] means = joined.means(values, sizes);
    boolean shells = settings.shells() == Shells.REMOVE;
    int[] hosts =
        SmallRegionFilter.hosts(
            borders, means, joined.sums(sizes), settings.smallestRegion(), shells);
    UnionFind sets = new UnionFind(hosts.length);
    IntStream.range(0, hosts.length).forEach(k -> sets.join(k, hosts[k]));
    Partition whole = sets.partition();
    borders = borders.coarsen(whole);
    return joined.coarsen(whole);
  }

  /** The weighted count of the jumps that are left. */
  public double jumps() {
    return IntStream.range(0, borders.count()).mapToDouble(borders::weight).sum();
  }
}
