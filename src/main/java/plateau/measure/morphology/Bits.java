package plateau.measure.morphology;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import plateau.monitor.Monitor;

/**
 * A binary slice or volume at one bit a sample, so that the morphology of a scan fits in memory
 * where its values do not.
 */
public final class Bits {
  public final Lattice lattice;
  private final BitSet[] planes;

  /** The function gives each plane's test of a pixel; it is asked in order, once for each. */
  public Bits(Lattice lattice, IntFunction<IntPredicate> tests) {
    this.lattice = lattice;
    planes = new BitSet[lattice.sizes[2]];
    int area = lattice.plane().samples();
    for (int z = 0; z < planes.length; z++) {
      IntPredicate test = tests.apply(z);
      long[] words = new long[(area + 63) / 64];
      for (int p = 0; p < area; p++) {
        words[p >> 6] |= test.test(p) ? 1L << p : 0;
      }
      planes[z] = BitSet.valueOf(words);
    }
  }

  private Bits(Lattice lattice, BitSet[] planes) {
    this.lattice = lattice;
    this.planes = planes;
  }

  private Bits mapped(Lattice shape, IntFunction<BitSet> plane) {
    BitSet[] made = new BitSet[shape.sizes[2]];
    Arrays.setAll(made, plane);
    return new Bits(shape, made);
  }

  public boolean get(int z, int pixel) {
    return planes[z].get(pixel);
  }

  public int count(int z) {
    return planes[z].cardinality();
  }

  public double count() {
    return Arrays.stream(planes).mapToDouble(BitSet::cardinality).sum();
  }

  public Bits not() {
    int area = lattice.plane().samples();
    return mapped(
        lattice,
        z -> {
          BitSet plane = (BitSet) planes[z].clone();
          plane.flip(0, area);
          return plane;
        });
  }

  public Bits and(Bits other) {
    return mapped(
        lattice,
        z -> {
          BitSet plane = (BitSet) planes[z].clone();
          plane.and(other.planes[z]);
          return plane;
        });
  }

  /** With so many clear samples before and after each axis; a negative number crops. */
  Bits padded(int[] before, int[] after) {
    int[] own = lattice.sizes;
    int[] sizes = new int[3];
    Arrays.setAll(sizes, axis -> before[axis] + own[axis] + after[axis]);
    return mapped(
        new Lattice(lattice, sizes, lattice.spacing),
        z -> {
          BitSet plane = new BitSet();
          boolean held = z >= before[2] && z < before[2] + own[2];
          BitSet source = held ? planes[z - before[2]] : new BitSet();
          for (int p = source.nextSetBit(0); p >= 0; p = source.nextSetBit(p + 1)) {
            int x = p % own[0] + before[0];
            int y = p / own[0] + before[1];
            if (x >= 0 && x < sizes[0] && y >= 0 && y < sizes[1]) {
              plane.set(y * sizes[0] + x);
            }
          }
          return plane;
        });
  }

  /**
   * The exact dilation by a ball. A pixel's distance to the set within its plane says how far the
   * balls reach above and below it, so a sweep up and one down need a plane of distances at a time.
   */
  Bits dilated(double radius, Monitor monitor) {
    Lattice slice = lattice.plane();
    Bits out = mapped(lattice, z -> new BitSet());
    double[] left = new double[slice.samples()];
    for (int sweep = 0; sweep < lattice.axes - 1; sweep++) {
      Arrays.fill(left, -1);
      for (int k = 0; k < planes.length; k++) {
        monitor.check();
        int z = sweep == 0 ? k : planes.length - 1 - k;
        float[] distances = Filters.distance(slice, planes[z]::get);
        long[] words = new long[(left.length + 63) / 64];
        for (int p = 0; p < left.length; p++) {
          double square = radius * radius - (double) distances[p] * distances[p];
          left[p] = Math.max(left[p] - lattice.spacing[2], square < 0 ? -1 : Math.sqrt(square));
          words[p >> 6] |= left[p] >= 0 ? 1L << p : 0;
        }
        out.planes[z].or(BitSet.valueOf(words));
      }
    }
    return out;
  }

  /** The samples that are connected through faces to a seed, by a flood fill of runs. */
  public Bits reachedFrom(Bits seeds) {
    Bits rest = and(this);
    Bits starts = and(seeds);
    Deque<int[]> runs = new ArrayDeque<>();
    for (int z = 0; z < planes.length; z++) {
      BitSet own = starts.planes[z];
      for (int p = own.nextSetBit(0); p >= 0; p = own.nextSetBit(p + 1)) {
        rest.take(z, p, p + 1, runs);
        while (!runs.isEmpty()) {
          int[] run = runs.remove();
          int width = lattice.sizes[0];
          rest.take(run[0], run[1] - width, run[2] - width, runs);
          rest.take(run[0], run[1] + width, run[2] + width, runs);
          rest.take(run[0] - 1, run[1], run[2], runs);
          rest.take(run[0] + 1, run[1], run[2], runs);
        }
      }
    }
    return and(rest.not());
  }

  /** Clears the runs that meet a stretch of a row, and notes each as its plane, start and end. */
  private void take(int z, int from, int to, Deque<int[]> runs) {
    if (z < 0 || z >= planes.length || from < 0) {
      return;
    }
    BitSet plane = planes[z];
    int width = lattice.sizes[0];
    int row = from - from % width;
    for (int p = from; p < to; p++) {
      if (plane.get(p)) {
        int start = p;
        while (start > row && plane.get(start - 1)) {
          start--;
        }
        while (p < row + width && plane.get(p)) {
          p++;
        }
        plane.clear(start, p);
        runs.add(new int[] {z, start, p});
      }
    }
  }

  /** The samples at a side of their slice, or beside one that is clear. */
  public Bits rim() {
    int width = lattice.sizes[0];
    return new Bits(
        lattice,
        z -> {
          BitSet in = planes[z];
          return p ->
              in.get(p)
                  && !(p >= width
                      && (p + 1) % width > 1
                      && in.get(p - 1)
                      && in.get(p + 1)
                      && in.get(p - width)
                      && in.get(p + width));
        });
  }

  /** With all neighbours through faces added, which bridges gaps of two samples. */
  public Bits grown() {
    return spread(true);
  }

  /** With those after each sample added, which bridges gaps of one. */
  public Bits widened() {
    return spread(false);
  }

  private Bits spread(boolean both) {
    int width = lattice.sizes[0];
    return new Bits(
        lattice,
        z -> {
          BitSet in = planes[z];
          BitSet along = (BitSet) in.clone();
          along.or(planes[Math.max(0, z - 1)]);
          along.or(planes[both ? Math.min(planes.length - 1, z + 1) : z]);
          IntPredicate before =
              p -> (p % width > 0 && in.get(p - 1)) || (p >= width && in.get(p - width));
          IntPredicate after = p -> ((p + 1) % width > 0 && in.get(p + 1)) || in.get(p + width);
          return p -> along.get(p) || before.test(p) || (both && after.test(p));
        });
  }
}
