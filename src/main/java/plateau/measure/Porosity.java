package plateau.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import plateau.measure.morphology.Bits;
import plateau.measure.morphology.Envelope;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;

/**
 * The sample's envelope in one channel and time point, and its open and closed pores. The pores are
 * the darkest phase.
 */
final class Porosity {
  /** The bytes that a voxel takes meanwhile: a bit in each of up to sixteen masks. */
  static final double BYTES = 2;

  /** A pore's mouth may be off by this share of the ball's diameter, as the ball sags into it. */
  private static final double SAG = 0.03;

  /** In pixels, of the whole volume or of each slice. */
  private final List<Bits> envelopes = new ArrayList<>();

  private final List<Bits> opens = new ArrayList<>();
  private final int depth;

  /** The largest ball that was used, in the image's unit. */
  double closing;

  /**
   * In pixels: the open pores, the fewest and most that may be so, and the doubt at their mouths.
   */
  double open;

  double leastOpen;
  double mostOpen;
  double mouths;

  /** The phases are those of so many slices, of which the lattice takes all or one. */
  Porosity(
      Lattice lattice,
      int slices,
      IntFunction<double[]> phases,
      OptionalDouble given,
      Monitor monitor) {
    depth = lattice.size(2);
    for (int first = 0; first < slices; first += depth) {
      Bits seen = above(0, lattice, first, phases);
      Bits solid = above(1, lattice, first, phases);
      Envelope envelope = new Envelope(solid, seen, monitor);
      // A larger ball changes next to nothing, and would need a larger margin.
      double ball =
          given.isPresent()
              ? Math.min(given.getAsDouble() / lattice.unit, 2 * lattice.plane().longestSide())
              : envelope.closing();
      closing = Math.max(closing, ball * lattice.unit);
      add(envelope.of(ball), solid, ball);
    }
  }

  private static Bits above(int phase, Lattice lattice, int first, IntFunction<double[]> phases) {
    return new Bits(
        lattice,
        z -> {
          double[] plane = phases.apply(first + z);
          return p -> plane[p] > phase;
        });
  }

  private void add(Bits envelope, Bits solid, double ball) {
    Bits pores = envelope.and(solid.not());
    Bits rim = envelope.rim();
    Bits reached = pores.reachedFrom(rim);
    envelopes.add(envelope);
    opens.add(reached);
    open += reached.count();
    double gaps = rim.and(pores).count();
    mouths += SAG * ball * gaps / envelope.lattice.plane().cell();
    // Throats of up to two pixels may be shut, and walls of one may be breached.
    double sure = solid.grown().not().and(envelope).reachedFrom(rim).grown().and(pores).count();
    // Noise roughens a smooth surface, into dents that are about two pixels deep.
    leastOpen += Math.max(0, sure - 2 * gaps);
    mostOpen += solid.not().widened().and(envelope).reachedFrom(rim).and(pores).count();
  }

  boolean isInside(int z, int pixel) {
    return envelopes.get(z / depth).get(z % depth, pixel);
  }

  boolean isOpen(int z, int pixel) {
    return opens.get(z / depth).get(z % depth, pixel);
  }
}
