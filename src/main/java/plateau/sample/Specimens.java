package plateau.sample;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Vectors;

/** Small volumes to try the commands on. Their counts and sizes are only for the look. */
public final class Specimens {

  private final Grid grid;
  private final double[] image;

  private Specimens(Grid grid) {
    this.grid = grid;
    image = new double[grid.samples()];
  }

  /** The voxels of an ellipsoid whose half axes are grown by a margin. */
  private IntStream ellipsoid(double[] middle, double[] half, int margin) {
    return IntStream.range(0, image.length)
        .filter(p -> squaredRadius(p, middle, half, margin) <= 1);
  }

  private double squaredRadius(int voxel, double[] middle, double[] half, int margin) {
    double sum = 0;
    for (int a = 0, rest = voxel; a < 3 && sum <= 1; rest /= grid.size(a), a++) {
      double away = (rest % grid.size(a) - middle[a]) / (half[a] + margin);
      sum += away * away;
    }
    return sum;
  }

  /** Scatters balls over a value, two voxels clear of any other. A voxel is {@code depth} deep. */
  private Specimens scatter(
      int count, double least, double most, double depth, double under, DoubleSupplier values) {
    SplittableRandom random = new SplittableRandom(count);
    for (int made = 0, tries = 0; made < count && tries < 20 * count; tries++) {
      double radius = random.nextDouble(least, most);
      double[] half = {radius, radius, radius / depth};
      double[] middle = new double[3];
      for (int a = 0; a < 3; a++) {
        double margin = Math.min(half[a] + 1, grid.size(a) / 2.0 - 1);
        middle[a] = random.nextDouble(margin, grid.size(a) - 1 - margin);
      }
      double value = values.getAsDouble();
      if (ellipsoid(middle, half, 2).allMatch(p -> image[p] == under)) {
        ellipsoid(middle, half, 0).forEach(p -> image[p] = value);
        made++;
      }
    }
    return this;
  }

  /** A round core of 0.5 with empty pores and grains of 1. */
  public static double[] core(Grid grid) {
    Specimens core = new Specimens(grid);
    double middle = (grid.size(0) - 1) / 2.0;
    double[] cylinder = {0.85 * middle, 0.85 * middle, 1e6};
    core.ellipsoid(new double[] {middle, middle, 0}, cylinder, 0).forEach(p -> core.image[p] = 0.5);
    return core.scatter(24, 3, 9, 1, 0.5, () -> 0).scatter(7, 4, 8, 1, 0.5, () -> 1).image;
  }

  /** Balls of 1 in a vacuum. */
  public static double[] particles(Grid grid) {
    return new Specimens(grid).scatter(9, 4, 8, 1, 0, () -> 1).image;
  }

  /** Nuclei of 0.4 to 1 on a background of 0, in voxels that are four times as deep as wide. */
  public static double[] nuclei(Grid grid) {
    SplittableRandom random = new SplittableRandom(1);
    return new Specimens(grid).scatter(14, 13, 20, 4, 0, () -> random.nextDouble(0.4, 1)).image;
  }

  /** Photon noise, in its Gaussian limit, rounded to whole counts. */
  public static double[] counted(double[] means, double pedestal, long seed) {
    Random random = new Random(seed);
    return Vectors.map(
        means,
        mean -> pedestal + Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())));
  }
}
