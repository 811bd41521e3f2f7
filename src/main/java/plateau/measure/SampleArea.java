package plateau.measure;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.measure.morphology.Bits;
import plateau.measure.morphology.Envelope;
import plateau.measure.morphology.Filters;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;

/** Tells a sample from the air or the padding around it, so that objects are sought within it. */
final class SampleArea {
  /** The pixels within which the values must fall at a sample's surface. Uneven light is slower. */
  private static final int SURFACE = 4;

  /** The blurred surface of a sample is so many pixels thick on its inner side. */
  private static final int SKIN = 2;

  private final Lattice lattice;
  private final float[] image;
  private final float[] blurred;
  private final Monitor monitor;
  private final boolean given;

  /** What parts the air from the solid, or NaN if all is alike, and the mean value of the air. */
  private final double limit;

  private final double air;

  /** The limit is the first of the thresholds, or else Otsu's. */
  SampleArea(Lattice lattice, float[] image, double[] thresholds, Monitor monitor) {
    this.lattice = lattice;
    this.image = image;
    this.monitor = monitor;
    blurred = Filters.gaussianOfKnown(lattice, image, 1);
    double[] values = known(blurred);
    given = thresholds.length > 0;
    double[] limits =
        given ? thresholds : MultiOtsu.thresholds(values, Vectors.filled(values.length, 1), 2);
    limit = limits.length == 0 ? Double.NaN : limits[0];
    air = Arrays.stream(values).filter(value -> value < limit).average().orElse(Double.NaN);
  }

  private double[] known(float[] samples) {
    return lattice.some().mapToDouble(p -> samples[p]).filter(Double::isFinite).toArray();
  }

  private float[] only(IntPredicate kept) {
    float[] part = new float[image.length];
    for (int p = 0; p < part.length; p++) {
      part[p] = kept.test(p) ? image[p] : Float.NaN;
    }
    return part;
  }

  /** The image with NaN outside the sample's envelope, if it has a surface. */
  Optional<float[]> envelope() {
    int area = lattice.plane().samples();
    Bits seen = new Bits(lattice, z -> p -> !Float.isNaN(image[z * area + p]));
    Envelope envelope =
        new Envelope(new Bits(lattice, z -> p -> blurred[z * area + p] >= limit), seen, monitor);
    Bits sample = envelope.of(envelope.closing());
    Bits surface = sample.rim().and(seen.rim().not());
    IntPredicate inside = p -> sample.get(p / area, p % area);
    return isSteep(p -> surface.get(p / area, p % area)) && (given || isEven(inside.negate()))
        ? Optional.of(only(inside))
        : Optional.empty();
  }

  /**
   * The image with NaN outside the solid, if nearly all of that is one body with a surface, and it
   * is over a quarter of the image thick.
   */
  Optional<float[]> body() {
    IntSummaryStatistics sizes = parts();
    if (sizes.getMax() < 0.9 * sizes.getSum() || sizes.getSum() < image.length / 20) {
      return Optional.empty();
    }
    float[] depth = Filters.distance(lattice, p -> blurred[p] < limit);
    boolean thick = lattice.some().anyMatch(p -> depth[p] > lattice.longestSide() / 8);
    return thick && isSteep(p -> depth[p] == 1) && isEven(p -> depth[p] == 0)
        ? Optional.of(only(p -> depth[p] > SKIN))
        : Optional.empty();
  }

  /** The sizes of the solid's connected parts. */
  private IntSummaryStatistics parts() {
    int[] parts = lattice.components(p -> blurred[p] >= limit ? 1 : 0);
    return Arrays.stream(Lattice.sizes(parts)).skip(1).summaryStatistics();
  }

  /** Whether the solid is islands in the air, and so no body that could hold pores. */
  boolean isScattered() {
    IntSummaryStatistics sizes = parts();
    return 2L * sizes.getMax() < sizes.getSum()
        && sizes.getSum() < image.length / 3
        && sizes.getCount() > 0;
  }

  /** Whether the values beside a surface are nearly those of the air. */
  private boolean isSteep(IntPredicate surface) {
    float[] known = blurred.clone();
    for (int p = 0; p < known.length; p++) {
      known[p] = Float.isNaN(known[p]) ? Float.POSITIVE_INFINITY : known[p];
    }
    float[] darkest = Filters.minimum(lattice, known, SURFACE);
    double beside =
        IntStream.range(0, image.length)
            .filter(surface)
            .mapToDouble(p -> darkest[p])
            .average()
            .orElse(Double.NaN);
    return beside < (given ? limit : (air + limit) / 2);
  }

  /** Whether most of the outside lies well below the limit, as air does and dim light does not. */
  private boolean isEven(IntPredicate outside) {
    double[] values = known(Filters.gaussianOfKnown(lattice, only(outside), SURFACE));
    double mean = Arrays.stream(values).average().orElse(0);
    return values.length > 0
        && Vectors.absQuantile(Vectors.map(values, v -> v - mean), 0.75) < (limit - mean) / 2;
  }
}
