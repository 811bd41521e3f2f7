package plateau.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.Loss;
import plateau.function.SquaredLoss;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.operator.Neighbourhood;
import plateau.testing.Oracle;

/** The solver's departures from the paper's text, in the order of docs/method.md. */
class DeparturesTest {
  private static final double[] TRUTH =
      IntStream.range(0, 60).mapToDouble(i -> i < 25 ? 0.2 : i < 45 ? 0.9 : 0.5).toArray();

  private static Problem steps(Loss loss, double jumpCost) {
    Grid grid = new Grid(loss.data().length);
    return new Problem(
        new Identity(grid),
        loss,
        new Box(0, 1),
        JumpPenalty.of(new Differences(grid, Neighbourhood.axial(1)), 1, jumpCost));
  }

  private static int[] freeRows(Iterate at) {
    return IntStream.range(0, at.z().length).filter(i -> !at.zeroRows()[i]).toArray();
  }

  @Test
  void padmmTiesTheDifferencesToV() {
    Problem problem = steps(new SquaredLoss(Oracle.noisy(1, TRUTH, 0.02)), 0.02);
    Iterate end = Padmm.run(problem, 0.1, 300, Monitor.NONE).iterate();
    assertArrayEquals(new int[] {24, 44}, freeRows(end));
    assertArrayEquals(TRUTH, end.x(), 0.02);
  }

  /** At the zero start there is no difference to keep, whatever the first x-step finds. */
  @Test
  void padmmThresholdsTheOldPoint() {
    Iterate first = Padmm.run(steps(new SquaredLoss(TRUTH), 1e-9), 0.1, 1, Monitor.NONE).iterate();
    assertArrayEquals(new int[0], freeRows(first));
    assertTrue(first.x()[30] > first.x()[10] + 0.1);
  }

  @Test
  void padmmRunsAllItsIterationsEvenWhenNothingMoves() {
    AtomicInteger steps = new AtomicInteger();
    Padmm.run(
        steps(new SquaredLoss(new double[5]), 1),
        0.1,
        40,
        (stage, fraction) -> steps.incrementAndGet());
    assertEquals(40, steps.get());
  }

  @Test
  void theDualCostIsPositiveWithNoJumps() {
    double[] cost =
        Padmm.run(steps(new SquaredLoss(new double[5]), 1), 0.1, 3, Monitor.NONE).dualCost(1);
    assertTrue(Arrays.stream(cost).allMatch(mu -> mu > 0 && mu < 0.1));
  }

  @Test
  void theProximalCentreIsTheIterateBeforeTheSweep() {
    Tiny t = new Tiny(2, true);
    Iterate next =
        Ppsna.solve(
                t.problem, t.start, t.dualCost, ProximalSchedule.published(1, 1e-9), Monitor.NONE)
            .iterate();
    double[] swept = CoordinateStep.sweep(t.problem, t.start.z(), t.qtw, t.dualCost, 1).z;
    double[] expected = Oracle.plus(t.start.z(), 1, t.problem.penalty().operator().apply(next.x()));
    Arrays.setAll(expected, i -> swept[i] == 0 ? 0 : expected[i]);
    assertTrue(
        IntStream.range(0, swept.length)
            .anyMatch(i -> swept[i] != 0 && swept[i] != t.start.z()[i]));
    assertArrayEquals(expected, next.z(), 1e-12);
  }

  @Test
  void newtonTestsAndReturnsTheNewPoint() {
    Tiny t = new Tiny(3, false);
    boolean[] tied = t.start.zeroRows();
    ProximalSubproblem sub = t.subproblem(t.start.x(), tied, 1);
    List<double[]> tested = new ArrayList<>();
    SemismoothNewton.minimise(
        sub, LineSearch.ARMIJO, () -> tested.add(sub.x().clone()), Monitor.NONE);
    assertArrayEquals(sub.x(), tested.get(0));
    assertTrue(t.psi(sub.x(), tied, 1) < t.psi(t.start.x(), tied, 1));
  }

  @Test
  void conjugateGradientsNeverAcceptTheZeroDirection() {
    assertEquals(1e11, SemismoothNewton.forcing(1e12), 1);
    assertEquals(0.1 * Math.pow(1e-4, 1.1), SemismoothNewton.forcing(1e-4), 1e-18);
  }

  @Test
  void newtonEndsEvenIfItsTestNeverHolds() {
    Tiny t = new Tiny(4, true);
    AtomicInteger asked = new AtomicInteger();
    Status status =
        SemismoothNewton.minimise(
            t.subproblem(t.start.x(), t.start.zeroRows(), 1),
            LineSearch.ARMIJO,
            () -> asked.incrementAndGet() < 0,
            Monitor.NONE);
    assertNotEquals(Status.CONVERGED, status);
    assertTrue(asked.get() <= 50);
  }

  @Test
  void aStationaryStartIsReturnedAsItIs() {
    Iterate start = new Iterate(TRUTH, new double[60], new double[60], new boolean[60]);
    Solution end =
        Ppsna.solve(
            steps(new SquaredLoss(TRUTH), 1),
            start,
            Vectors.filled(60, 1),
            ProximalSchedule.published(9, 1e-4),
            Monitor.NONE);
    assertSame(start, end.iterate());
  }

  @ParameterizedTest
  @MethodSource("plateau.solver.Tiny#all")
  void theLineSearchResolvesAChangeFarBelowTheValuesRounding(Tiny t) {
    ProximalSubproblem sub = t.subproblem(t.start.x(), t.start.zeroRows(), 1);
    SemismoothNewton.minimise(
        sub, LineSearch.ARMIJO, () -> Vectors.norm(sub.gradient) < 1e-13, Monitor.NONE);
    // The value's last digit is worth a gradient of about 1e-8.
    assertTrue(Vectors.norm(sub.gradient) < 1e-12);
  }
}
