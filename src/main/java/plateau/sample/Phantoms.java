package plateau.sample;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;

/** Square images with exactly flat regions and values from 0 to 1, inside the inscribed circle. */
public final class Phantoms {
  /**
   * The head of Shepp and Logan (1974) with the contrasts of Toft (1996). Each ellipse has its
   * added value in tenths, two half axes, a centre and a tilt in degrees.
   */
  private static final double[][] HEAD = {
    {10, 0.69, 0.92, 0, 0, 0},
    {-8, 0.6624, 0.874, 0, -0.0184, 0},
    {-2, 0.11, 0.31, 0.22, 0, -18},
    {-2, 0.16, 0.41, -0.22, 0, 18},
    {1, 0.21, 0.25, 0, 0.35, 0},
    {1, 0.046, 0.046, 0, 0.1, 0},
    {1, 0.046, 0.046, 0, -0.1, 0},
    {1, 0.046, 0.023, -0.08, -0.605, 0},
    {1, 0.023, 0.023, 0, -0.606, 0},
    {1, 0.023, 0.046, 0.06, -0.605, 0},
  };

  private Phantoms() {}

  public static double[] sheppLogan(int size) {
    double[] tenths = new double[size * size];
    double half = (size - 1) / 2.0;
    for (double[] e : HEAD) {
      double cos = StrictMath.cos(e[5] / 180 * Math.PI);
      double sin = StrictMath.sin(e[5] / 180 * Math.PI);
      for (int p = 0; p < tenths.length; p++) {
        int row = p / size;
        double x = p % size / half - 1 - e[3];
        double y = 1 - row / half - e[4];
        double u = (x * cos + y * sin) / e[1];
        double v = (y * cos - x * sin) / e[2];
        tenths[p] += u * u + v * v <= 1 ? e[0] : 0;
      }
    }
    return Vectors.map(tenths, value -> value / 10);
  }

  /** Voronoi cells of random sites, each with a level from 0.1 to 0.9. */
  public static double[] mosaic(int size, int cells, long seed) {
    double[] sites = new SplittableRandom(seed).doubles(3L * cells).toArray();
    double[] image = new double[size * size];
    for (int p = 0; p < image.length; p++) {
      int row = p / size;
      double nearest = Double.POSITIVE_INFINITY;
      for (int k = 0; k < sites.length; k += 3) {
        double x = p % size - size * sites[k];
        double y = row - size * sites[k + 1];
        if (x * x + y * y < nearest) {
          nearest = x * x + y * y;
          image[p] = 0.1 + 0.8 * sites[k + 2];
        }
      }
    }
    return image;
  }

  /** A solid disc with that many round, empty pores, no two of which touch. */
  public static double[] foam(int size, int pores, double largestRadius) {
    double[] image = new double[size * size];
    double middle = (size - 1) / 2.0;
    disc(size, middle, middle, 0.98 * middle).forEach(p -> image[p] = 1);
    SplittableRandom random = new SplittableRandom(1);
    for (int made = 0, tries = 0; made < pores; tries++) {
      Checks.require(tries <= 1000L * pores, "%s pores do not fit; use a larger size.", pores);
      double radius = random.nextDouble(1.5, largestRadius);
      double x = random.nextDouble(size - 1);
      double y = random.nextDouble(size - 1);
      if (disc(size, x, y, radius + 1.5).allMatch(p -> image[p] == 1)) {
        disc(size, x, y, radius).forEach(p -> image[p] = 0);
        made++;
      }
    }
    return image;
  }

  private static IntStream disc(int size, double x, double y, double radius) {
    return span(size, y, radius)
        .flatMap(
            row ->
                span(size, x, radius)
                    .filter(
                        column ->
                            (column - x) * (column - x) + (row - y) * (row - y) < radius * radius)
                    .map(column -> row * size + column));
  }

  private static IntStream span(int size, double middle, double radius) {
    return IntStream.range(
        Math.max(0, (int) (middle - radius)), Math.min(size, (int) (middle + radius) + 1));
  }
}
