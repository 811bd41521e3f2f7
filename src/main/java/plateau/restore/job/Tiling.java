package plateau.restore.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import plateau.array.Grid;

/** Cuts a part of a volume into cores, each of which is solved with a margin around it. */
final class Tiling {
  static final int Y = 1;
  static final int Z = 3;

  /** The axes of space among {@link Raster#AXES}. */
  static final int[] SPACE = {0, Y, Z};

  /**
   * How far a block reaches beyond its core, besides the blur's size. Borders move only a few
   * voxels in a round, so a wider margin would add only work.
   */
  private static final int MARGIN = 8;

  private final Interval whole;
  private final int[] counts;
  private final int[] blur;

  Tiling(Interval whole, int[] counts, int[] blur) {
    this.whole = whole;
    this.counts = counts;
    this.blur = blur;
  }

  /**
   * Cuts the longest side of the cores again and again, until the test holds or they are no longer
   * than their margin.
   */
  static int[] counts(Interval whole, int[] blur, Predicate<Tiling> enough) {
    int[] counts = {1, 1, 1};
    Tiling tiling = new Tiling(whole, counts, blur);
    while (!enough.test(tiling) && tiling.longestCore() > MARGIN) {
      IntStream longest = IntStream.range(0, 3).filter(a -> tiling.side(a) == tiling.longestCore());
      counts[longest.max().orElse(0)]++;
    }
    return counts;
  }

  private long side(int axis) {
    return (whole.dimension(SPACE[axis]) - 1) / counts[axis] + 1;
  }

  long longestCore() {
    return Math.max(side(0), Math.max(side(1), side(2)));
  }

  int count() {
    return counts[0] * counts[1] * counts[2];
  }

  Interval core(int index) {
    long[] min = whole.minAsLongArray();
    long[] max = whole.maxAsLongArray();
    for (int a = 0, rest = index; a < 3; rest /= counts[a], a++) {
      long length = whole.dimension(SPACE[a]);
      max[SPACE[a]] = min[SPACE[a]] + length * (rest % counts[a] + 1) / counts[a] - 1;
      min[SPACE[a]] += length * (rest % counts[a]) / counts[a];
    }
    return new FinalInterval(min, max);
  }

  Interval block(int index) {
    return Intervals.intersect(
        whole,
        Intervals.expand(
            core(index), MARGIN + blur[0] - 1, MARGIN + blur[1] - 1, 0, MARGIN + blur[2] - 1, 0));
  }

  /** An interval that no block is larger than. */
  Interval largest() {
    long[] sizes = whole.dimensionsAsLongArray();
    for (int a = 0; a < 3; a++) {
      sizes[SPACE[a]] =
          Math.min(sizes[SPACE[a]], side(a) + Math.min(2, counts[a] - 1) * (MARGIN + blur[a] - 1L));
    }
    return new FinalInterval(sizes);
  }

  /** The whole, cut across one axis into parts of about half a block's voxels. */
  List<Interval> slabs(int axis) {
    long layer = Intervals.numElements(whole) / whole.dimension(axis);
    long thickness = Math.max(1, Intervals.numElements(largest()) / 2 / layer);
    List<Interval> slabs = new ArrayList<>();
    for (long first = whole.min(axis); first <= whole.max(axis); first += thickness) {
      slabs.add(between(whole, axis, first, Math.min(whole.max(axis), first + thickness - 1)));
    }
    return slabs;
  }

  static Interval channel(Interval part, int channel) {
    return between(part, 2, channel, channel);
  }

  /** The part as it lies in an image of one time point. */
  static Interval timeless(Interval part) {
    return between(part, 4, 0, 0);
  }

  static Interval between(Interval part, int axis, long first, long last) {
    long[] min = part.minAsLongArray();
    long[] max = part.maxAsLongArray();
    min[axis] = first;
    max[axis] = last;
    return new FinalInterval(min, max);
  }

  static Grid grid(Interval part) {
    return new Grid(part.dimension(0), part.dimension(Y), part.dimension(Z));
  }
}
