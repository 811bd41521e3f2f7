package plateau.potts.materials;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.function.SquaredLoss;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.operator.Neighbourhood;
import plateau.potts.pyramid.Resampling;
import plateau.potts.region.RegionModel;
import plateau.solver.History;
import plateau.testing.Oracle;

/** The numerical parts, each against its definition. */
class PartsTest {
  private static float[] floats(double[] values) {
    float[] copy = new float[values.length];
    IntStream.range(0, copy.length).forEach(p -> copy[p] = (float) values[p]);
    return copy;
  }

  @Test
  void smoothingIsUndoneByItsDifferentialOperator() {
    Grid grid = new Grid(19, 7, 5);
    double[] given = Oracle.uniform(1, grid.samples(), -1, 1);
    float[] smooth = floats(given);
    new GaussianField(grid, 2, 0.5).smooth(smooth);
    double[] x = Vectors.of(smooth.length, p -> smooth[p]);
    for (int pass = 0; pass < 9; pass++) {
      int stride = grid.stride(pass % 3);
      int size = grid.size(pass % 3);
      double coupling = pass % 3 == 2 ? 0.25 / 4 : 0.25;
      double[] old = x;
      x =
          Vectors.of(
              old.length,
              p ->
                  old[p]
                      + coupling
                          * (2 * old[p]
                              - old[p / stride % size > 0 ? p - stride : p]
                              - old[p / stride % size + 1 < size ? p + stride : p]));
    }
    assertArrayEquals(given, x, 1e-4);
  }

  @Test
  void aFieldHasTheVarianceAndTheSlopeAskedFor() {
    Grid grid = new Grid(400, 400);
    GaussianField field = GaussianField.ofSlope(grid, 1, 0.15);
    float[] z = floats(Oracle.noisy(1, new double[grid.samples()], 1 / field.deviation));
    field.smooth(z);
    assertEquals(1, Dispersion.ofAll(Vectors.of(z.length, p -> z[p])), 0.06);
    assertEquals(0.15, Dispersion.ofAll(Vectors.of(z.length - 400, p -> z[p + 400] - z[p])), 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void lbfgsFindsTheFootOfRosenbrocksValley(int memory) {
    float[][] point = {{-1.2f}, {1}};
    Lbfgs solver =
        new Lbfgs(
            (at, gradient) -> {
              double x = at[0][0];
              double off = at[1][0] - x * x;
              gradient[0][0] = (float) (2 * (x - 1) - 40 * x * off);
              gradient[1][0] = (float) (20 * off);
              return (x - 1) * (x - 1) + 10 * off * off;
            },
            point,
            memory);
    IntStream.range(0, 300).forEach(step -> solver.step());
    assertArrayEquals(new float[] {1, 1}, new float[] {point[0][0], point[1][0]}, 1e-3f);
  }

  @Test
  void clustersAreTheValuesOfBands() {
    double[] values = {-2, 0.5, 0.9, 7};
    double[] bands = Oracle.noisy(1, Vectors.of(1600, p -> values[p / 400]), 0.03);
    assertArrayEquals(values, Wells.cluster(bands, new Grid(40, 40), 4), 0.01);
  }

  /** Away from the edges. A fine pixel i lies at (i + 1/2) / 4 - 1/2 among the coarse ones. */
  @Test
  void enlargingKeepsARampInPlace() {
    double[] fine =
        Resampling.enlarged(
            Vectors.of(80, p -> p % 10 + 3 * Math.floorDiv(p, 10)),
            new Grid(10, 8),
            new Grid(37, 31));
    assertEquals(37 * 31, fine.length);
    assertEquals(17.5 / 4 - 0.5 + 3 * (14.5 / 4 - 0.5), fine[14 * 37 + 17], 1e-12);
  }

  @Test
  void aLonePixelStaysOnlyIfItGainsMoreThanTheLogOfThePixels() {
    Grid grid = new Grid(10, 10);
    double[] image = new double[100];
    double[] data = new double[100];
    // A pixel of 1 gains its sample less a half, here against 0.1 ln 100 = 0.46.
    int[] places = {0, 22, 55, 82, 83};
    double[] samples = {0.7, 0.95, 0.97, 0.6, 0.6};
    for (int k = 0; k < places.length; k++) {
      image[places[k]] = 1;
      data[places[k]] = samples[k];
    }
    RegionModel model =
        new RegionModel(
            new Identity(grid),
            new Differences(grid, Neighbourhood.round(2)),
            new SquaredLoss(data),
            new double[1],
            new double[] {1},
            History.NONE);
    LonePixels.remove(model, image, image.clone(), 0.1);
    assertArrayEquals(new int[] {55, 82, 83}, Vectors.indices(100, p -> image[p] == 1));
  }
}
