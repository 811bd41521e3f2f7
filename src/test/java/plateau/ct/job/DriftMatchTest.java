package plateau.ct.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.testing.Balls;
import plateau.testing.Chords;

/** The views tell a table's sign and unit, or else nothing. */
class DriftMatchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2);
  private static final int VIEWS = 48;

  /** A thermal drift of 2 to 4 pixels, which slows down and wanders a little. */
  private static double[] drift(Random random) {
    double size = 2 + 2 * random.nextDouble();
    double rate = 0.5 + 3 * random.nextDouble();
    double phase = 7 * random.nextDouble();
    return Vectors.of(
        VIEWS,
        k ->
            size * Math.expm1(-rate * k / VIEWS) / Math.expm1(-rate)
                + 0.2 * Math.sin(phase + 0.4 * k));
  }

  /** Balls in a cone of 11 degrees, the largest of which is taller than the field. */
  private static Raster scan(Random random, double[] angles, double[] across, double[] along) {
    List<Balls.Ball> balls = new ArrayList<>(List.of(new Balls.Ball(2, -3, 9, 28, 0.01)));
    for (int k = 0; k < 8; k++) {
      double[] at = random.doubles(4, -18, 18).toArray();
      balls.add(new Balls.Ball(at[0], at[1], at[2], 5 + at[3] / 9, 0.04));
    }
    return Raster.blank("scan", 96, 56, 1, VIEWS)
        .from(
            Raster.byPlanes(
                96,
                view -> {
                  Balls.Detector moved =
                      new Balls.Detector(96, 56, 47.5 + across[view], 27.5 + along[view], 1, 0);
                  double[] counts = Balls.scan(balls, new double[] {angles[view]}, moved, 500);
                  Arrays.setAll(
                      counts, i -> 5000 * Math.exp(-counts[i]) + 50 * random.nextGaussian());
                  return counts;
                }));
  }

  @ParameterizedTest
  @ValueSource(doubles = {360, 200})
  void aFactorIsNeverWrongAndMostlyFound(double arc) {
    double[] angles = Chords.angles(VIEWS, 0, arc / VIEWS);
    int[] found = new int[2];
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] drift = {drift(random), drift(random)};
      DriftMatch moved = new DriftMatch(scan(random, angles, drift[0], drift[1]), angles);
      double[] none = new double[VIEWS];
      DriftMatch still = new DriftMatch(scan(random, angles, none, none), angles);
      for (int axis = 0; axis < 2; axis++) {
        double factor = (random.nextBoolean() ? 1 : -1) * (random.nextBoolean() ? 1 : 0.5);
        double[] table = Vectors.map(drift[axis], place -> place / factor);
        OptionalDouble settled = moved.factor(axis, table, 1, 0.5);
        assertEquals(factor, settled.orElse(factor), "seed " + seed);
        found[axis] += settled.isPresent() ? 1 : 0;
        assertEquals(OptionalDouble.empty(), still.factor(axis, table, 1, 0.5), "seed " + seed);
      }
    }
    assertTrue(found[0] + found[1] >= 0.75 * 2 * SEEDS, Arrays.toString(found));
  }
}
