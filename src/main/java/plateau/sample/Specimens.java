package plateau.sample;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Vectors;

/** Small three-dimensional truths, and a movie, with values as an instrument would meet them. */
public final class Specimens {
  private Specimens() {}

  /**
   * Paints an ellipsoid, given by its middle and its half axes, if it meets only the value under
   * it.
   */
  private static boolean paint(
      double[] image, Grid grid, double[] middle, double[] half, double under, double value) {
    IntFunction<int[]> within =
        margin ->
            IntStream.range(0, image.length)
                .filter(
                    p -> {
                      double sum = 0;
                      for (int a = 0, rest = p; a < 3 && sum <= 1; rest /= grid.size(a), a++) {
                        double away = (rest % grid.size(a) - middle[a]) / (half[a] + margin);
                        sum += away * away;
                      }
                      return sum <= 1;
                    })
                .toArray();
    boolean free = Arrays.stream(within.apply(2)).allMatch(p -> image[p] == under);
    Arrays.stream(free ? within.apply(0) : new int[0]).forEach(p -> image[p] = value);
    return free;
  }

  /**
   * Scatters balls whose radius lies in a range; along z, a voxel is {@code depth} times as long.
   */
  private static void scatter(
      double[] image,
      Grid grid,
      int count,
      double[] radii,
      double depth,
      double under,
      DoubleSupplier value) {
    SplittableRandom random = new SplittableRandom(count);
    for (int made = 0, tries = 0; made < count && tries < 20 * count; tries++) {
      double radius = random.nextDouble(radii[0], radii[1]);
      double[] half = {radius, radius, radius / depth};
      double[] middle =
          IntStream.range(0, 3)
              .mapToDouble(
                  a -> {
                    double margin = Math.min(half[a] + 1, grid.size(a) / 2.0 - 1);
                    return random.nextDouble(margin, grid.size(a) - 1 - margin);
                  })
              .toArray();
      made += paint(image, grid, middle, half, under, value.getAsDouble()) ? 1 : 0;
    }
  }

  /** A round core of 0.5 with empty pores and grains of 1. */
  public static double[] core(Grid grid) {
    double[] image = new double[grid.samples()];
    double middle = (grid.size(0) - 1) / 2.0;
    paint(
        image,
        grid,
        new double[] {middle, middle, 0},
        new double[] {0.85 * middle, 0.85 * middle, 1e6},
        0,
        0.5);
    scatter(image, grid, 24, new double[] {3, 9}, 1, 0.5, () -> 0);
    scatter(image, grid, 7, new double[] {4, 8}, 1, 0.5, () -> 1);
    return image;
  }

  /** Balls of 1 in a vacuum. */
  public static double[] particles(Grid grid) {
    double[] image = new double[grid.samples()];
    scatter(image, grid, 9, new double[] {4, 8}, 1, 0, () -> 1);
    return image;
  }

  /** Nuclei of 0.4 to 1 on a background of 0, in voxels that are four times as deep as wide. */
  public static double[] nuclei(Grid grid) {
    double[] image = new double[grid.samples()];
    SplittableRandom random = new SplittableRandom(1);
    scatter(image, grid, 14, new double[] {13, 20}, 4, 0, () -> random.nextDouble(0.4, 1));
    return image;
  }

  /** Photon noise, in its Gaussian limit, rounded to whole counts. */
  public static double[] counted(double[] means, double pedestal, long seed) {
    Random random = new Random(seed);
    return Vectors.map(
        means,
        mean -> pedestal + Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())));
  }
}
