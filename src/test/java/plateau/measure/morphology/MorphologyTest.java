package plateau.measure.morphology;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.util.Tools;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.testing.Oracle;

/** Each filter against its definition, on slices and on volumes of uneven voxels. */
class MorphologyTest {
  private static final int WIDTH = 13;
  private static final int HEIGHT = 9;
  private static final int AREA = WIDTH * HEIGHT;
  private static final double[] VOXEL = {1, 1.5, 2.5};

  private static double along(int axis, int p, int q) {
    int stride = new int[] {1, WIDTH, AREA}[axis];
    int size = new int[] {WIDTH, HEIGHT, 99}[axis];
    return Math.abs(p / stride % size - q / stride % size) * VOXEL[axis];
  }

  private static double apart(int p, int q) {
    return Math.hypot(Math.hypot(along(0, p, q), along(1, p, q)), along(2, p, q));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,5", "3,6"})
  void distanceAndDilationAreExact(int seed, int depth) {
    Lattice lattice = new Lattice(WIDTH, HEIGHT, depth, VOXEL);
    double[] draws = Oracle.uniform(seed, lattice.samples(), 0, 1);
    int[] marked = Vectors.indices(draws.length, p -> draws[p] < 0.03);
    float[] distances = Filters.distance(lattice, p -> draws[p] < 0.03);
    Bits dilated =
        new Bits(lattice, z -> p -> draws[z * AREA + p] < 0.03).dilated(3.1, Monitor.NONE);
    for (int p = 0; p < draws.length; p++) {
      int own = p;
      double nearest = Arrays.stream(marked).mapToDouble(q -> apart(own, q)).min().orElseThrow();
      assertEquals(nearest, distances[p], 1e-5);
      assertEquals(nearest <= 3.1, dilated.get(p / AREA, p % AREA));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,5"})
  void theExtremesAreThoseOfABox(int seed, int depth) {
    Lattice lattice = new Lattice(WIDTH, HEIGHT, depth, VOXEL);
    float[] image = Tools.toFloat(Oracle.uniform(seed, lattice.samples(), -1, 1));
    float[] highest = Filters.maximum(lattice, image, 3);
    float[] lowest = Filters.minimum(lattice, image, 3);
    for (int p = 0; p < image.length; p++) {
      int own = p;
      IntStream box =
          IntStream.range(0, image.length)
              .filter(q -> IntStream.range(0, 3).allMatch(axis -> along(axis, own, q) <= 3));
      DoubleSummaryStatistics values = box.mapToDouble(q -> image[q]).summaryStatistics();
      assertEquals(values.getMax(), highest[p]);
      assertEquals(values.getMin(), lowest[p]);
    }
  }

  /** The one fills runs, and the other unites neighbours. */
  @ParameterizedTest
  @CsvSource({"1,1,0.6", "2,5,0.3", "3,5,0.4"})
  void aFloodFillsTheComponentsOfItsSeeds(int seed, int depth, double share) {
    Lattice lattice = new Lattice(WIDTH, HEIGHT, depth, VOXEL);
    double[] draws = Oracle.uniform(seed, lattice.samples(), 0, 1);
    int[] parts = lattice.components(p -> draws[p] < share ? 1 : 0);
    Bits reached =
        new Bits(lattice, z -> p -> draws[z * AREA + p] < share)
            .reachedFrom(new Bits(lattice, z -> p -> z == 0 && p < WIDTH));
    for (int p = 0; p < parts.length; p++) {
      int part = parts[p];
      assertEquals(
          part > 0 && Arrays.stream(parts, 0, WIDTH).anyMatch(k -> k == part),
          reached.get(p / AREA, p % AREA));
    }
  }

  @Test
  void aHillStaysApartOnlyIfItRisesEnough() {
    Lattice line = new Lattice(9, 1, 1, VOXEL);
    float[] relief = {0, 5, 1, 4, 3.5f, 3.8f, 2, 0, 0.1f};
    assertArrayEquals(
        new int[] {0, 1, 1, 2, 2, 2, 2, 0, 3}, Watershed.of(line, relief, summit -> 1));
  }
}
