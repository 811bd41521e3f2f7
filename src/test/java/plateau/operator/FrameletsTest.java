package plateau.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.array.Grid;
import plateau.testing.Oracle;

/** The frames, and the operators that wrap another. */
class FrameletsTest extends OperatorContract {
  private static final double[][] HAAR = {{0.5, 0.5, 0}, {-0.5, 0.5, 0}};
  private static final double[][] LINEAR = {
    {0.25, 0.5, 0.25}, {-Math.sqrt(2) / 4, 0, Math.sqrt(2) / 4}, {-0.25, 0.5, -0.25}
  };

  @Override
  protected Stream<Case> cases() {
    Identity three = new Identity(new Grid(3));
    Stream<Case> wrappers =
        Stream.of(
            new Case(
                "weighted",
                new WeightedOperator(three, new double[] {0, 1, 2}),
                (row, column) -> row == column ? row : 0),
            new Case(
                "channels of columns",
                BlockDiagonal.ofColumns(new WeightedOperator(three, new double[] {0, 1, 2}), 2),
                (row, column) -> row == column ? row % 3 : 0),
            new Case(
                "channels of rows",
                BlockDiagonal.ofRows(new Differences(new Grid(2), Neighbourhood.axial(1)), 3),
                (row, column) -> row % 2 == 0 && column / 2 == row / 2 ? 2 * (column % 2) - 1 : 0));
    return Stream.concat(
        wrappers, grids().flatMap(grid -> Stream.of(frame(grid, HAAR), frame(grid, LINEAR))));
  }

  static Stream<Grid> grids() {
    return Stream.of(new Grid(1), new Grid(2), new Grid(7), new Grid(5, 4), new Grid(3, 1, 4));
  }

  private static Case frame(Grid grid, double[][] filters) {
    Framelets frame = filters == HAAR ? Framelets.haar(grid) : Framelets.linear(grid);
    int places = frame.range().samples() / frame.bands;
    return new Case(
        filters.length + " filters on " + grid,
        frame,
        (row, column) -> entry(grid, filters, row / places + 1, row % places, column));
  }

  /** Band 0 is the one of low-pass filters alone. */
  private static double entry(Grid grid, double[][] filters, int band, int place, int pixel) {
    double product = 1;
    for (int axis = 0, code = band, rest = place;
        axis < grid.axes();
        code /= filters.length, axis++) {
      int n = grid.size(axis);
      int at = rest % (n + 3 - filters.length);
      rest /= n + 3 - filters.length;
      int sample = pixel / grid.stride(axis) % n;
      double[] taps = filters[code % filters.length];
      double sum =
          IntStream.range(0, 3)
              .filter(k -> Math.max(0, Math.min(n - 1, at + k - 1)) == sample)
              .mapToDouble(k -> taps[k])
              .sum();
      product *= filters == HAAR && (at == 0 || at == n) ? sum * Math.sqrt(0.5) : sum;
    }
    return product;
  }

  @ParameterizedTest
  @MethodSource("grids")
  void withTheirLowPassBandBothFramesAreTight(Grid grid) {
    double[] x = Oracle.uniform(1, grid.samples(), -1, 1);
    for (double[][] filters : List.of(HAAR, LINEAR)) {
      Framelets frame = (Framelets) frame(grid, filters).operator();
      double[] details = frame.apply(x);
      double[] low =
          IntStream.range(0, details.length / frame.bands)
              .mapToDouble(
                  place ->
                      IntStream.range(0, x.length)
                          .mapToDouble(p -> x[p] * entry(grid, filters, 0, place, p))
                          .sum())
              .toArray();
      assertEquals(Oracle.dot(x, x), Oracle.dot(details, details) + Oracle.dot(low, low), 1e-12);
    }
  }
}
