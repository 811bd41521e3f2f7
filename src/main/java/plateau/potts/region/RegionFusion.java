package plateau.potts.region;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import plateau.function.Box;
import plateau.operator.Differences;

/**
 * Region fusion (Nguyen and Brown, 2015). Neighbours of sizes m and n and means u and v join if
 * {@code mn / (m + n) |u - v|^2 / 2 <= price * border}. The price, their beta, rises from round to
 * round, so that the most alike join first.
 *
 * <p>While the regions are too many to list their borders, rounds run on the pairs of pixels.
 */
public final class RegionFusion {
  /** The price doubles each round from a thousandth; fewer rounds would join in scan order. */
  private static final int ROUNDS_BELOW_PRICE = 10;

  /** A list of this many borders is small beside any heap. */
  private static final int SMALL_LIST = 1 << 21;

  private final Differences differences;
  private final int channels;
  private final double knee;

  /** From pixels to the regions whose borders were first listed; null while each is its own. */
  private @Nullable Partition ofPixels;

  private Partition ofRegions = new Partition(new int[0], 0);
  private @Nullable RegionAdjacencyGraph borders;
  private UnionFind sets;
  private float[] sizes;
  private double[] values;
  private int count;

  /** The bounds of each channel, if the values are to be clipped to them. */
  private @Nullable Box bounds;

  /** Whether a join costs the cube root of mn / (m + n) times more. */
  private boolean projected;

  /**
   * Starts from regions, or from single pixels if they are null, and overwrites both arrays.
   *
   * @param knee the step beyond which the cost of joining grows only linearly
   */
  public RegionFusion(
      Differences differences,
      @Nullable Partition regions,
      double[] values,
      float[] sizes,
      double knee) {
    this.differences = differences;
    this.values = values;
    this.sizes = sizes;
    this.knee = knee;
    ofPixels = regions;
    count = sizes.length;
    channels = values.length / count;
    sets = new UnionFind(count);
  }

  /** Starts from the pixels of an image, which is overwritten. */
  public static RegionFusion ofPixels(Differences differences, double[] image) {
    float[] ones = new float[differences.domain().samples()];
    Arrays.fill(ones, 1);
    return new RegionFusion(differences, null, image, ones, Double.POSITIVE_INFINITY);
  }

  /** Starts from regions whose borders are listed, so the differences are never walked. */
  static RegionFusion ofRegions(
      Differences differences,
      RegionAdjacencyGraph borders,
      double[] values,
      float[] sizes,
      double knee) {
    Partition each = new UnionFind(sizes.length).partition();
    RegionFusion fusion = new RegionFusion(differences, each, values, sizes, knee);
    fusion.borders = borders;
    fusion.ofRegions = each;
    return fusion;
  }

  /** Fuses up to the price, which must be positive, and on until at most {@code most} remain. */
  public static Partition of(Differences differences, double[] image, double price, int most) {
    return ofPixels(differences, image.clone()).upTo(price, most);
  }

  /** The same from the present regions. */
  public Partition upTo(double price, int most) {
    for (int round = -ROUNDS_BELOW_PRICE; round <= 0 || count > Math.max(1, most); round++) {
      round(Math.scalb(price, round), round < 0);
    }
    return partition();
  }

  /**
   * Prices joins for a volume that is seen along rays. The voxels on a ray add up, so the squared
   * error of n of them grows as n^(4/3).
   */
  public RegionFusion projected() {
    projected = true;
    return this;
  }

  /**
   * Has joins priced for values that will be clipped; those that were given must be the unclipped
   * ones.
   */
  public RegionFusion within(@Nullable Box box) {
    bounds = box;
    return this;
  }

  /** Runs rounds at one price until nothing joins, and returns the regions. */
  public Partition finish(double price) {
    int before;
    do {
      before = count;
      round(price, false);
    } while (count < before);
    return partition();
  }

  /** Offers each pair of neighbours to join. An early round may be a rough one on the pixels. */
  public void round(double price, boolean early) {
    int pixels = differences.domain().samples();
    // The list must stay small beside the image, and early rounds shrink it cheaply first.
    boolean fits = (long) count * differences.directions() <= Math.max(SMALL_LIST, pixels / 3);
    if (borders == null && fits && !(early && count > pixels / 4)) {
      ofPixels = ofPixels == null ? renumber() : ofPixels.coarsen(renumber());
      borders = RegionAdjacencyGraph.of(differences, ofPixels);
      ofRegions = new UnionFind(count).partition();
    }
    RegionAdjacencyGraph list = borders;
    if (list == null) {
      roundOnPixels(price);
      return;
    }
    int before = count;
    for (int i = 0; i < list.count(); i++) {
      offer(list.low(i), list.high(i), price * list.weight(i));
    }
    if (count < before) {
      Partition joined = renumber();
      borders = list.coarsen(joined);
      ofRegions = ofRegions.coarsen(joined);
    }
  }

  private void roundOnPixels(double price) {
    int @Nullable [] labels = ofPixels == null ? null : ofPixels.labels;
    double[] savings = new double[differences.directions()];
    for (int d = 0; d < savings.length; d++) {
      for (int axis = 0; axis < differences.domain().axes(); axis++) {
        if (differences.isAlong(d, axis)) {
          savings[d] = price * differences.faceWeight(axis) / 2;
        }
      }
    }
    for (int line = 0, lines = differences.lines(); line < lines; line++) {
      for (int d = 0; d < savings.length; d++) {
        if (savings[d] > 0) {
          int from = differences.start(d, line);
          offerRun(labels, from, differences.end(d, line), differences.offset(d), savings[d]);
        }
      }
    }
  }

  private void offerRun(int @Nullable [] labels, int from, int to, int offset, double saving) {
    for (int p = from; p < to; p++) {
      offer(
          labels == null ? p : labels[p], labels == null ? p + offset : labels[p + offset], saving);
    }
  }

  private Partition partition() {
    if (ofPixels == null) {
      return sets.partition();
    }
    return ofPixels.coarsen(borders == null ? sets.partition() : ofRegions);
  }

  private void offer(int region, int other, double saving) {
    int a = sets.find(region);
    int b = sets.find(other);
    if (a == b) {
      return;
    }
    double squares = 0;
    for (int at = 0; at < values.length; at += sizes.length) {
      squares += (values[at + a] - values[at + b]) * (values[at + a] - values[at + b]);
    }
    double cost = squares > 4 * knee * knee ? 2 * knee * Math.sqrt(squares) : squares;
    double size = (double) sizes[a] + sizes[b];
    cost = bounds == null ? cost : clippedCost(bounds, a, b);
    double loss = cost * sizes[a] * sizes[b];
    double gain = 2 * saving * size;
    if (!(loss > gain
        || (projected && loss * loss * loss * sizes[a] * sizes[b] > gain * gain * gain * size))) {
      int joined = sets.join(a, b);
      double share = size > 0 ? sizes[b] / size : 0.5;
      for (int at = 0; at < values.length; at += sizes.length) {
        values[at + joined] = values[at + a] + share * (values[at + b] - values[at + a]);
      }
      sizes[joined] = (float) size;
      count--;
    }
  }

  /**
   * A region whose mean lies d beyond a bound pays d^2 more for each pixel, before the join and
   * after. So a clipped region can be worth its border, though its clipped step would not be.
   */
  private double clippedCost(Box box, int a, int b) {
    if (sizes[a] == 0 || sizes[b] == 0) {
      return 0;
    }
    double share = sizes[b] / ((double) sizes[a] + sizes[b]);
    double squares = 0;
    double steps = 0;
    for (int c = 0; c < channels; c++) {
      double u = values[c * sizes.length + a];
      double v = values[c * sizes.length + b];
      double joint = box.clip(c, u + share * (v - u));
      double heldU = box.clip(c, u);
      double heldV = box.clip(c, v);
      squares +=
          (joint - heldU) * (joint + heldU - 2 * u) / share
              + (joint - heldV) * (joint + heldV - 2 * v) / (1 - share);
      steps += (heldU - heldV) * (heldU - heldV);
    }
    return squares > 4 * knee * knee ? Math.min(squares, 2 * knee * Math.sqrt(steps)) : squares;
  }

  /** Numbers the regions afresh, and returns what has joined since the last time. */
  private Partition renumber() {
    Partition joined = sets.partition();
    float[] newSizes = new float[count];
    double[] newValues = new double[count * channels];
    for (int i = 0, next = 0; next < count; i++) {
      if (joined.label(i) == next) {
        for (int c = 0; c < channels; c++) {
          newValues[c * count + next] = values[c * sizes.length + i];
        }
        newSizes[next++] = sizes[i];
      }
    }
    sizes = newSizes;
    values = newValues;
    sets = new UnionFind(count);
    return joined;
  }
}
