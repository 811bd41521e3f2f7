package plateau.measure.morphology;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.monitor.Monitor;

/**
 * The envelope of a porous sample: all that a ball cannot reach as it rolls around the solid from
 * outside. That is the solid's morphological closing with its cavities filled, so it need not be
 * convex, and a void of any size within it counts as a pore.
 */
public final class Envelope {
  /**
   * The ball's diameter in pore diameters. It sags into a pore at the surface by about a twentieth
   * of the pore's width. Chosen on simulated cores with open pores.
   */
  private static final double PORES = 5;

  /** A gap of over this share of the solid's extent is a feature of its shape, and no pore. */
  private static final double WIDEST = 0.2;

  /** Solid of fewer pixels in a slice, as noise leaves in the air, holds up no envelope. */
  private static final int SPECK = 10;

  private final Bits solid;
  private final Bits seen;
  private final Monitor monitor;

  /** What is not seen, as outside a mask, lies outside the sample. */
  public Envelope(Bits all, Bits seen, Monitor monitor) {
    Lattice slice = all.lattice.plane();
    solid =
        new Bits(
            all.lattice,
            z -> {
              monitor.check();
              int[] parts = slice.components(p -> all.get(z, p) ? 1 : 0);
              int[] sizes = Lattice.sizes(parts);
              return p -> parts[p] > 0 && sizes[parts[p]] >= SPECK;
            });
    this.seen = seen;
    this.monitor = monitor;
  }

  /** The ball's diameter, from the length of the chord on which the median pore pixel lies. */
  public double closing() {
    Lattice lattice = solid.lattice;
    double[] pixels = new double[(int) lattice.plane().longestSide() + 2];
    double extent = 0;
    for (int z = 0; z < lattice.sizes[2]; z++) {
      monitor.check();
      extent = Math.max(extent, Math.max(chords(z, 0, pixels), chords(z, 1, pixels)));
    }
    double half = Arrays.stream(pixels, 0, (int) (WIDEST * extent) + 1).sum() / 2;
    int median = 0;
    for (; half > 0; half -= pixels[median]) {
      median++;
    }
    return PORES * Math.max(1, median);
  }

  /** Tallies the gaps between solid along an axis by length, and returns the solid's extent. */
  private double chords(int z, int axis, double[] pixels) {
    Lattice lattice = solid.lattice;
    int step = axis == 0 ? 1 : lattice.sizes[0];
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int line = 0; line < lattice.sizes[1 - axis]; line++) {
      int start = axis == 0 ? line * lattice.sizes[0] : line;
      for (int i = 0, last = -1; i < lattice.sizes[axis]; i++) {
        if (solid.get(z, start + i * step)) {
          int gap = last < 0 ? 0 : i - last - 1;
          pixels[(int) Math.round(gap * lattice.spacing[axis])] += gap;
          last = i;
          low = Math.min(low, i);
          high = Math.max(high, i + 1);
        }
      }
    }
    return Math.max(0, high - low) * lattice.spacing[axis];
  }

  /** For a ball of that diameter. A sample that fills what is seen has all of it as envelope. */
  public Bits of(double closing) {
    Lattice lattice = solid.lattice;
    double radius = closing / 2;
    int[] before = new int[3];
    Arrays.setAll(before, axis -> (int) (radius / lattice.spacing[axis]) + 2);
    int[] after = before.clone();
    before[2] = endsAt(0) ? before[2] : 0;
    after[2] = endsAt(lattice.sizes[2] - 1) ? after[2] : 0;
    Bits room = solid.padded(before, after).dilated(radius, monitor).not();
    Bits centres = room.reachedFrom(new Bits(room.lattice, z -> p -> p == 0));
    Arrays.setAll(before, axis -> -before[axis]);
    Arrays.setAll(after, axis -> -after[axis]);
    Bits closed = centres.dilated(radius, monitor).padded(before, after).not().and(seen);
    Bits rim = seen.rim();
    // The rim of a crop is about as solid as its inside; that of a slab between air is half so.
    boolean cut = rim.and(solid).count() / rim.count() > 0.7 * solid.count() / closed.count();
    return cut && centres.padded(before, after).and(seen).count() == 0 ? seen : closed;
  }

  /** Whether the sample ends before a slice, and is not merely cut off by the stack's end. */
  private boolean endsAt(int z) {
    int most = IntStream.range(0, solid.lattice.sizes[2]).map(solid::count).max().orElse(0);
    return solid.count(z) < most / 10;
  }
}
