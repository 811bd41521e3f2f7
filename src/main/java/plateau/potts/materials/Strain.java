package plateau.potts.materials;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.monitor.Monitor;

/**
 * How badly a few materials explain the data. docs/figures.md has the values of several samples.
 */
final class Strain {
  static final Strain NONE = new Strain(1, 0);

  /** The limits on {@link #ratio}, chosen on the discs, the tooth and the heads. */
  private static final double NOTICEABLE = 1.1;

  private static final double SEVERE = 1.35;

  /** Short arcs of the discs, with a round outline, reach a ratio so many times as high. */
  private static final double RIMMED = 1.25;

  /** The same for any arc of under 90 degrees, where free values spread into a haze. */
  private static final double HAZY = 1.06;

  /** The limit on {@link #grey}, and the share of a gap by which such a pixel is off. */
  private static final double MUCH_GREY = 0.05;

  private static final double OFF = 0.15;

  /** The energy over that which free values reach. */
  private final double ratio;

  /**
   * The share of the sample that stays between two materials although no border is near. Many rays
   * can hold a pixel there against the deepest wells, and the energy does not show that.
   */
  private final double grey;

  private Strain(double ratio, double grey) {
    this.ratio = ratio;
    this.grey = grey;
  }

  /**
   * Lets the values go free between these bounds for so many steps, and then restores the image.
   */
  static Strain of(Relaxation fit, int steps, double[] bounds, Monitor monitor) {
    double[] wells = fit.wells;
    double[] found = fit.u.clone();
    double energy = Math.min(fit.energy(found), fit.energy(Wells.nearest(found, wells)));
    // A solid rim holds only below a bound.
    boolean rimmed = !fit.level.full.isEmpty();
    fit.wells = rimmed ? wells : bounds;
    fit.run(steps, 0, monitor);
    double allowed = rimmed ? RIMMED : fit.level.wedge > 90 ? HAZY : 1;
    double ratio = energy > 0 ? energy / fit.energy(fit.u) / allowed : 1;
    fit.wells = wells;
    fit.restart(found);
    double[] sharp = Wells.sharpened(found, fit.level.operator.domain(), wells);
    long off =
        IntStream.range(0, found.length).filter(p -> Math.abs(sharp[p] - found[p]) > OFF).count();
    long sample = Arrays.stream(found).filter(value -> value > wells[0] + OFF).count();
    return new Strain(ratio, off / (sample + 1.0));
  }

  /** Whether free values do clearly better. */
  boolean isNoticeable() {
    return ratio > NOTICEABLE || isSevere();
  }

  /** Whether the image is no start for a finer grid, on which the materials may yet fit. */
  boolean isSevere() {
    return ratio > SEVERE || grey > MUCH_GREY;
  }
}
