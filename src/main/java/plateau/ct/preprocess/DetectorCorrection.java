package plateau.ct.preprocess;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.result.DetectorFaults;
import plateau.settings.Cleaning;
import plateau.settings.Content;
import plateau.settings.Exposure;

/**
 * Flat-field correction and the Beer-Lambert law, {@code p = -ln((I - dark) / (flat - dark))}, for
 * one detector row at a time, with NaN for each sample that cannot be trusted.
 */
public final class DetectorCorrection {
  private static final double FULL_SIXTEEN_BITS = 65535;

  /** With no flat, this quantile is the open beam: above the sample, but below the zingers. */
  private static final double OPEN_BEAM = 0.98;

  /** Below this share of the median open beam, a bin is dead: it would magnify noise 50-fold. */
  private static final double DEAD = 0.02;

  private final RandomAccessibleInterval<? extends RealType<?>> scan;
  private final Exposure exposure;
  private final int[] views;
  private final int bins;
  private final int[] air;
  private final double[][] flat;
  private final double[][] dark;

  /**
   * Checks the sizes, and averages the flats and darks.
   *
   * @param orient turns any of the images into one with the axes bin, view and detector row
   * @param views those to keep
   */
  public DetectorCorrection(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Exposure exposure,
      UnaryOperator<RandomAccessibleInterval<? extends RealType<?>>> orient,
      int[] views) {
    scan = orient.apply(image);
    this.exposure = exposure;
    this.views = views;
    bins = (int) scan.dimension(0);
    air = exposure.air();
    Checks.require(
        Arrays.stream(air).allMatch(bin -> bin >= 0 && bin < bins),
        "air names a bin beyond the detector's " + bins + "; correct it.");
    Checks.require(
        !exposure.dark().isPresent() || exposure.content() == Content.COUNTS,
        "dark is for counts; give flat too, or content=counts.");

    flat = exposure.flat().map(given -> mean("flat", orient.apply(given))).orElseGet(this::white);
    dark = exposure.dark().map(given -> mean("dark", orient.apply(given))).orElse(new double[0][]);
  }

  /** An even flat at the white level, or none. */
  private double[][] white() {
    double[][] even = new double[exposure.white().isPresent() ? rows() : 0][];
    Arrays.fill(even, Vectors.filled(bins, exposure.white().orElse(0)));
    return even;
  }

  private double[][] mean(String key, RandomAccessibleInterval<? extends RealType<?>> exposures) {
    Checks.require(
        exposures.dimension(0) == bins && exposures.dimension(2) == scan.dimension(2),
        "%s has %s bins and %s detector rows, but the scan has %s and %s; lay it out as the scan"
            + " is.",
        key,
        exposures.dimension(0),
        exposures.dimension(2),
        bins,
        scan.dimension(2));
    double[][] means = new double[(int) scan.dimension(2)][bins];
    int count = (int) exposures.dimension(1);
    RandomAccess<? extends RealType<?>> access = exposures.randomAccess();
    for (int index = 0; index < count; index++) {
      for (int row = 0; row < means.length; row++) {
        double[] line = line(exposures, access, index, row);
        for (int bin = 0; bin < bins; bin++) {
          means[row][bin] += (line[bin] - means[row][bin]) / (index + 1);
        }
      }
    }
    return means;
  }

  private static double[] line(
      Interval image, RandomAccess<? extends RealType<?>> access, int view, int row) {
    double[] line = new double[(int) image.dimension(0)];

    access.setPosition(new long[] {image.min(0), image.min(1) + view, image.min(2) + row});
    for (int bin = 0; bin < line.length; bin++) {
      access.setPosition(image.min(0) + bin, 0);
      line[bin] = access.get().getRealDouble();
    }
    return line;
  }

  public int bins() {
    return bins;
  }

  public int rows() {
    return (int) scan.dimension(2);
  }

  /** The row's sinogram, before any correction of beam hardening. The tally hears its faults. */
  public double[] read(int row, DetectorRoll roll, Consumer<DetectorFaults> tally) {
    RandomAccess<? extends RealType<?>> access = scan.randomAccess();
    double[] values =
        roll.row(row, views.length, (bin, view, source) -> sample(access, bin, view, source));
    int dead = exposure.content() == Content.COUNTS ? normalise(values, row, roll) : 0;
    boolean raw = exposure.content() != Content.INTEGRALS;
    for (int i = 0; i < values.length; i++) {
      values[i] = raw ? -StrictMath.log(values[i]) : values[i];
      values[i] = Double.isFinite(values[i]) ? values[i] : Double.NaN;
    }
    long bad = MissingSamples.count(values) - (long) dead * views.length;
    Cleaning cleaning =
        exposure.cleaning() != Cleaning.AUTO
            ? exposure.cleaning()
            : raw ? Cleaning.BOTH : Cleaning.NONE;
    boolean stripes = cleaning == Cleaning.STRIPES || cleaning == Cleaning.BOTH;
    boolean zingers = cleaning == Cleaning.ZINGERS || cleaning == Cleaning.BOTH;
    int striped = stripes ? ZingerAndStripeFilter.removeStripes(values, bins, raw) : 0;
    int wild = zingers ? ZingerAndStripeFilter.removeZingers(values, bins, raw) : 0;
    tally.accept(new DetectorFaults(bad, dead, wild, striped));
    for (int start = 0; air.length > 0 && start < values.length; start += bins) {
      levelAir(values, start);
    }
    return values;
  }

  /** NaN for a saturated count. */
  private double sample(RandomAccess<? extends RealType<?>> access, int bin, int view, int row) {
    access.setPosition(scan.min(0) + bin, 0);
    access.setPosition(scan.min(1) + views[view], 1);
    access.setPosition(scan.min(2) + row, 2);
    double value = access.get().getRealDouble();
    return exposure.content() == Content.COUNTS && isSaturated(value, exposure)
        ? Double.NaN
        : value;
  }

  public static boolean isSaturated(double count, Exposure exposure) {
    return exposure.saturation().isPresent()
        ? count >= exposure.saturation().getAsDouble()
        : count == FULL_SIXTEEN_BITS;
  }

  /** The usual count of the open beam in a row; NaN if there is no flat to tell. */
  public double openBeam(int row) {
    return flat.length == 0
        ? Double.NaN
        : Sinograms.quantile(
            dark.length > 0 ? Vectors.sum(flat[row], -1, dark[row]) : flat[row], 0.5);
  }

  /** Turns counts into transmission, and returns the number of dead bins. */
  private int normalise(double[] values, int row, DetectorRoll roll) {
    double[] off =
        dark.length > 0 ? roll.row(row, 1, (bin, view, k) -> dark[k][bin]) : new double[bins];
    Arrays.setAll(values, i -> values[i] - off[i % bins]);
    double[] open =
        flat.length > 0
            ? Vectors.sum(roll.row(row, 1, (bin, view, k) -> flat[k][bin]), -1, off)
            : Vectors.filled(bins, Sinograms.quantile(values, OPEN_BEAM));
    double least = DEAD * Sinograms.quantile(open, 0.5);
    Arrays.setAll(open, bin -> open[bin] > least ? open[bin] : Double.NaN);
    Arrays.setAll(values, i -> values[i] / open[i % bins]);

    return MissingSamples.count(open);
  }

  private void levelAir(double[] values, int start) {
    double level =
        Arrays.stream(air)
            .mapToDouble(bin -> values[start + bin])
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    for (int i = start; i < start + bins; i++) {
      values[i] -= level;
    }
  }
}
