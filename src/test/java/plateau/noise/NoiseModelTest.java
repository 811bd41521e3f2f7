package plateau.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.testing.Oracle;

class NoiseModelTest {
  /** Only some lines of so many are read. The signal is a cubic, which the estimate cancels. */
  @Test
  void theNoiseOfALargeScanIsThatWhichWasAdded() {
    Grid grid = new Grid(300, 4000);
    double[] data =
        Oracle.noisy(1, Vectors.of(grid.samples(), i -> Math.pow(i % 300 / 30.0, 3)), 0.5);
    assertEquals(0.5, NoiseModel.ofLines(data, grid), 0.01);
    assertEquals(0.5, NoiseModel.ofViews(data, grid), 0.01);
  }
}
