package plateau.operator.blur;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Grid;
import plateau.operator.OperatorContract;
import plateau.testing.Oracle;

/** Direct, separable and Fourier convolution against the definition. */
class ConvolutionTest extends OperatorContract {
  @Override
  protected Stream<Case> cases() {
    return Stream.of(true, false)
        .flatMap(
            mirrored ->
                Stream.of(
                    random(new Grid(9), new Grid(4), mirrored),
                    random(new Grid(5), new Grid(5), mirrored),
                    random(new Grid(700), new Grid(170), mirrored),
                    random(new Grid(7, 6), new Grid(3, 4), mirrored),
                    random(new Grid(7, 6), new Grid(1, 3), mirrored),
                    random(new Grid(60, 15), new Grid(13, 14), mirrored),
                    random(new Grid(5, 4, 3), new Grid(2, 3, 3), mirrored),
                    random(new Grid(7, 8, 12), new Grid(6, 5, 6), mirrored),
                    of(
                        new Grid(8, 6, 5),
                        Kernel.gaussian(new double[] {0.8, 0.5, 0.5}, new Grid(8, 6, 5)),
                        mirrored)));
  }

  private static Case random(Grid grid, Grid size, boolean mirrored) {
    return of(grid, Kernel.of("psf", size, Oracle.uniform(1, size.samples(), -0.2, 1)), mirrored);
  }

  private static Case of(Grid grid, Kernel kernel, boolean mirrored) {
    double[][] matrix = new double[grid.samples()][grid.samples()];
    Grid size = kernel.grid;
    for (int row = 0; row < matrix.length; row++) {
      for (int tap = 0; tap < size.samples(); tap++) {
        int source = 0;
        boolean inside = true;
        for (int axis = 0; axis < grid.axes(); axis++) {
          int n = grid.size(axis);
          int at =
              row / grid.stride(axis) % n
                  - (tap / size.stride(axis) % size.size(axis) - size.size(axis) / 2);
          inside &= at >= 0 && at < n;
          source +=
              grid.stride(axis) * Math.min(Math.floorMod(at, 2 * n), Math.floorMod(-1 - at, 2 * n));
        }
        matrix[row][source] += inside || mirrored ? kernel.taps[tap] : 0;
      }
    }
    return new Case(
        grid + " by " + size + (mirrored ? ", mirrored" : ""),
        new Convolution(grid, kernel, mirrored),
        (row, column) -> matrix[row][column]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunIsTheSumOfItsColumns(boolean mirrored) {
    Convolution blur = (Convolution) random(new Grid(11), new Grid(6), mirrored).operator();
    StepResponse runs = new StepResponse(blur);
    for (int run = 0; run < 144; run++) {
      int from = Math.min(run / 12, run % 12);
      int to = Math.max(run / 12, run % 12);
      double[] ones =
          IntStream.range(0, 11).mapToDouble(i -> i >= from && i < to ? 1 : 0).toArray();
      assertArrayEquals(
          blur.apply(ones),
          IntStream.range(0, 11).mapToDouble(row -> runs.at(row, from, to)).toArray(),
          1e-12);
    }
  }
}
