package plateau.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.potts.region.Partition;

/**
 * Pottslab's partitioning with 8 neighbours and its own default constants, from a jar that the user
 * supplies.
 */
final class Pottslab {
  private final ClassLoader jar;
  private double[] output = new double[0];

  Pottslab(Path path) throws IOException {
    jar = new java.net.URLClassLoader(new java.net.URL[] {path.toUri().toURL()});
  }

  /** Returns the seconds. Pottslab counts whole squares, so its penalty is twice the jump cost. */
  double run(double[] image, int size, double jumpCost) {
    double[][][] pixels = new double[size][size][1];
    double[][] weights = new double[size][size];
    for (int p = 0; p < image.length; p++) {
      pixels[p / size][p % size][0] = image[p];
      weights[p / size][p % size] = 1;
    }
    try {
      Class<?> type = jar.loadClass("pottslab.PLImage");
      Object input = type.getConstructor(double[][][].class).newInstance((Object) pixels);
      var solver =
          Arrays.stream(jar.loadClass("pottslab.JavaTools").getMethods())
              .filter(method -> method.getName().equals("minL2PottsADMM8"))
              .findFirst()
              .orElseThrow();
      long start = System.nanoTime();
      Object result =
          solver.invoke(
              null,
              input,
              2 * jumpCost,
              weights,
              0.02 * jumpCost,
              2.0,
              1e-10,
              false,
              true,
              true,
              new double[] {Math.sqrt(2) - 1, 1 - Math.sqrt(0.5)});
      double seconds = (System.nanoTime() - start) / 1e9;
      double[][][] flat = (double[][][]) type.getMethod("toDouble3D").invoke(result);
      output =
          IntStream.range(0, image.length).mapToDouble(p -> flat[p / size][p % size][0]).toArray();
      return seconds;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The jar is not Pottslab's.", e);
    }
  }

  /**
   * The energy of the last output, once its nearly flat regions are rounded as Pottslab does and
   * given their means.
   */
  double energy(double[] image, int size, double jumpCost) {
    Differences differences = new Differences(new Grid(size, size), Neighbourhood.round(2));
    Partition regions =
        Partition.ofFlat(differences, Vectors.map(output, value -> Math.rint(255 * value)));
    return Vectors.squaredDistance(regions.spread(regions.means(image)), image) / 2
        + jumpCost * regions.jumps(differences);
  }
}
