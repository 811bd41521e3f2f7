package plateau.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Grid;
import plateau.solver.JumpPenalty;

/** Finite differences, and the weights that make them count length. */
class DifferencesTest extends OperatorContract {
  @Override
  protected Stream<Case> cases() {
    return Stream.of(
            new Grid(1),
            new Grid(6),
            new Grid(5, 3),
            new Grid(1, 4),
            new Grid(4, 1),
            new Grid(3, 2, 4),
            new Grid(2, 1, 2, 3))
        .flatMap(
            grid ->
                Stream.of(
                    of(grid, Neighbourhood.axial(grid.axes())),
                    of(grid, Neighbourhood.round(grid.axes()))));
  }

  private static Case of(Grid grid, Neighbourhood around) {
    Definition definition =
        (row, column) -> {
          int pixel = row % grid.samples();
          int next = 0;
          for (int axis = 0, stride = 1; axis < grid.axes(); stride *= grid.size(axis++)) {
            int at =
                pixel / stride % grid.size(axis) + around.steps.get(row / grid.samples())[axis];
            if (at < 0 || at >= grid.size(axis)) {
              return 0;
            }
            next += stride * at;
          }
          return column == next ? 1 : column == pixel ? -1 : 0;
        };
    return new Case(
        grid + ", " + around.steps.size() + " directions",
        new Differences(grid, around),
        definition);
  }

  @Test
  void roundWeightsInThePlaneAreTheKnownOnes() {
    Neighbourhood round = Neighbourhood.round(2);
    double[] weights = Arrays.stream(round.weights).sorted().toArray();
    double diagonal = 1 - Math.sqrt(0.5);
    double axis = Math.sqrt(2) - 1;
    assertArrayEquals(new double[] {diagonal, diagonal, axis, axis}, weights, 1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void roundJumpsAreNearTheTrueSizeOfASphere(int axes) {
    Grid grid = axes == 2 ? new Grid(41, 41) : new Grid(41, 41, 41);
    double[] ball = new double[grid.samples()];
    Arrays.setAll(
        ball,
        i ->
            Math.hypot(Math.hypot(i % 41 - 20, i / 41 % 41 - 20), axes == 2 ? 0 : i / 1681 - 20)
                    < 17.3
                ? 1
                : 0);
    double size = axes == 2 ? 2 * Math.PI * 17.3 : 4 * Math.PI * 17.3 * 17.3;
    double round =
        JumpPenalty.of(new Differences(grid, Neighbourhood.round(axes)), 1, 1).jumps(ball);
    // The count is exact along the lattice's directions, and somewhat high between them.
    assertEquals(1.05, round / size, 0.05);
  }
}
