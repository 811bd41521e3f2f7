package plateau.measure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.measure.morphology.Background;
import plateau.measure.morphology.Filters;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;

/** An image, blurred and less its smooth background, with the noise that is left in that. */
final class Excess {
  /** What is more deviations than this above the background is not fitted as background. */
  private static final double ABOVE = 3.5;

  /** A pixel that is so many deviations of the noise above all its neighbours is hot. */
  private static final double HOT = 6;

  /** The deviation of a pixel's noise. */
  final double noise;

  /** That of the blurred background about its surface, and what white noise alone would give. */
  double ripple;

  double white;

  /** The heights, and negative infinity where the image is NaN. */
  float[] heights = {};

  private final Lattice lattice;
  private final float[] image;
  private final float[] background;
  private final Monitor monitor;

  /** Lowers the image's hot pixels, in place. */
  Excess(Lattice lattice, float[] image, Monitor monitor) {
    this.lattice = lattice;
    this.image = image;
    this.monitor = monitor;
    background = new float[image.length];
    noise = noise(p -> true);
    int[] near = new int[6];
    for (int p = 0; p < image.length; p++) {
      // Most pixels fail the first test, which spares finding their neighbours.
      if (image[p] > image[Math.abs(p - 1) % image.length] + HOT * noise) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int n = lattice.neighbours(p, near) - 1; n >= 0; n--) {
          highest = Math.max(highest, image[near[n]]);
        }
        image[p] = image[p] > highest + HOT * noise ? highest : image[p];
      }
    }
  }

  /** A part of the samples that are known. */
  IntStream some() {
    return lattice.some().filter(p -> !Float.isNaN(image[p]));
  }

  /** From differences between neighbours. Photon noise is larger within the objects. */
  double noise(IntPredicate among) {
    double[] steps =
        some()
            .filter(p -> p > 0 && among.test(p) && among.test(p - 1))
            .mapToDouble(p -> image[p] - image[p - 1])
            .filter(Double::isFinite)
            .toArray();
    return steps.length == 0 ? 0 : Dispersion.trimmed(steps) / Math.sqrt(2);
  }

  /** Fits a background of that width to what does not stand out, or by no more than the leeway. */
  void fit(double blur, double width, double leeway) {
    float[] blurred = Filters.gaussianOfKnown(lattice, image, blur);
    white = noise * Filters.noiseGain(lattice, blur);
    Background surface = new Background(lattice, width);
    surface.fit(background, image, p -> true, false);
    // Two rounds sink below objects that crowd the field, and the others rise to the middle of the
    // noise.
    for (int round = 0; round < 6; round++) {
      monitor.check();
      double limit =
          Math.max(leeway, round < 2 ? 2.5 * white : ABOVE * Dispersion.ofAll(below(blurred)));
      surface.fit(background, image, p -> blurred[p] - background[p] <= limit, round > 3);
    }
    double[] dips = below(blurred);
    ripple = Math.max(white, dips.length == 0 ? 0 : Dispersion.ofMedian(dips));
    for (int p = 0; p < blurred.length; p++) {
      // What is left of a constant after rounding is no excess.
      float rest = blurred[p] - background[p];
      blurred[p] =
          Float.isNaN(rest)
              ? Float.NEGATIVE_INFINITY
              : Math.abs(rest) > 1e-5 * Math.abs(background[p]) ? rest : 0;
    }
    heights = blurred;
  }

  /** A sample's height without the blur. */
  double sharp(int sample) {
    return image[sample] - background[sample];
  }

  private double[] below(float[] blurred) {
    return some().mapToDouble(p -> blurred[p] - background[p]).filter(v -> v < 0).toArray();
  }

  /** The median of the heights above Otsu's threshold, or 0. */
  double contrast() {
    double[] values = some().mapToDouble(p -> Math.max(0, heights[p])).toArray();
    double[] otsu = MultiOtsu.thresholds(values, Vectors.filled(values.length, 1), 2);
    return otsu.length == 0
        ? 0
        : Vectors.absQuantile(Arrays.stream(values).filter(v -> v >= otsu[0]).toArray(), 0.5);
  }

  /** The skewness of the heights. Noise has none, however it is correlated. */
  double skewness() {
    double mean = some().mapToDouble(p -> heights[p]).average().orElse(0);
    double[] rest = some().mapToDouble(p -> heights[p] - mean).toArray();
    return Arrays.stream(rest).map(v -> v * v * v).average().orElse(0)
        / Math.pow(Dispersion.ofAll(rest), 3);
  }
}
