package plateau.region;

import plateau.array.Vectors;
import plateau.operator.Differences;

/**
 * Turns a nearly flat image into regions. Neighbours join when replacing both by their mean costs
 * less, in half squares, than a price times their border. The price doubles from round to round, so
 * that the most alike join first.
 */
public final class Fusion {
  private static final int ROUNDS_BELOW_PRICE = 10;

  private UnionFind sets;
  private double[] sizes;
  private double[] sums;

  private Fusion(double[] image) {
    sets = new UnionFind(image.length);
    sizes = Vectors.filled(image.length, 1);
    sums = image.clone();
  }

  /**
   * Fuses up to the price, which must be positive, and beyond it until at most {@code most} remain.
   */
  public static Partition of(Differences differences, double[] image, double price, int most) {
    Fusion fusion = new Fusion(image);
    double first = Math.scalb(price, -ROUNDS_BELOW_PRICE);
    // The first round runs on the grid itself, to spare a list of all its pairs.
    differences.forEachPair((d, p, q) -> fusion.offer(p, q, first * differences.weight(d)));
    Partition ofPixels = fusion.endRound();
    Borders borders = Borders.of(differences, ofPixels);
    Partition ofRegions = fusion.sets.partition();
    for (int round = 1;
        round <= ROUNDS_BELOW_PRICE || ofRegions.count() > Math.max(1, most);
        round++) {
      double current = Math.scalb(first, round);
      for (int i = 0; i < borders.count(); i++) {
        fusion.offer(borders.low(i), borders.high(i), current * borders.weight(i));
      }
      Partition joined = fusion.endRound();
      borders = borders.coarsen(joined);
      ofRegions = ofRegions.coarsen(joined);
    }
    return ofPixels.coarsen(ofRegions);
  }

  private void offer(int region, int other, double saving) {
    int a = sets.find(region);
    int b = sets.find(other);
    if (a == b) {
      return;
    }
    double size = sizes[a] + sizes[b];
    double imbalance = sums[a] * sizes[b] - sums[b] * sizes[a];
    if (!(imbalance * imbalance > 2 * saving * sizes[a] * sizes[b] * size)) {
      double sum = sums[a] + sums[b];
      int joined = sets.join(a, b);
      sizes[joined] = size;
      sums[joined] = sum;
    }
  }

  /** Renumbers the regions, and returns what this round has joined. */
  private Partition endRound() {
    Partition joined = sets.partition();
    sizes = joined.atFirsts(sizes);
    sums = joined.atFirsts(sums);
    sets = new UnionFind(joined.count());
    return joined;
  }
}
