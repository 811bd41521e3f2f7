package plateau.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.testing.Oracle;

/** The solver's parts against the paper's formulas, finite differences and brute force. */
class FormulasTest {
  private static final String TINY = "plateau.solver.Tiny#all";
  private static final double GAMMA = 1.7;

  @ParameterizedTest
  @MethodSource(TINY)
  void gradientHessianAndLineFollowPsi(Tiny t) {
    double[] x = t.start.x();
    boolean[] tied = t.start.zeroRows();
    double[] d = Oracle.uniform(9, x.length, -1, 1);
    double[] ahead = Oracle.plus(x, 1e-6, d);
    double[] behind = Oracle.plus(x, -1e-6, d);
    ProximalSubproblem sub = t.subproblem(x, tied, GAMMA);
    assertEquals(
        (t.psi(ahead, tied, GAMMA) - t.psi(behind, tied, GAMMA)) / 2e-6,
        Oracle.dot(sub.gradient, d),
        1e-7);

    double[] curvature = new double[x.length];
    sub.hessian(0).apply(d, curvature);
    double[] change =
        Oracle.plus(
            t.subproblem(ahead, tied, GAMMA).gradient,
            -1,
            t.subproblem(behind, tied, GAMMA).gradient);
    assertArrayEquals(Oracle.times(5e5, change), curvature, 1e-7);

    ProximalSubproblem.Line line = sub.along(d);
    line.tryStep(0.8);
    assertEquals(
        t.psi(Oracle.plus(x, 0.8, d), tied, GAMMA) - t.psi(x, tied, GAMMA), line.change(), 1e-12);
  }

  @ParameterizedTest
  @MethodSource(TINY)
  void theGapIsThePrimalPlusTheDualValue(Tiny t) {
    CoordinateStep sweep = CoordinateStep.sweep(t.problem, t.start.z(), t.qtw, t.dualCost, GAMMA);
    ProximalSubproblem sub = t.subproblem(t.start.x(), sweep.zeroRows(), GAMMA);
    double[] y = sub.loss.multiplier;
    double[] z = sub.ties.multiplier;
    double xi = t.conjugates(y, z) + t.distance(y, z) / (2 * GAMMA);
    double gap = new StoppingCriteria(t.problem, t.start, t.qtw, sweep, sub, GAMMA).gap;
    assertEquals(t.psi(t.start.x(), sweep.zeroRows(), GAMMA) + xi, gap, 1e-11);
    assertTrue(gap >= 0);
  }

  @ParameterizedTest
  @MethodSource(TINY)
  void theCoordinateStepMatchesBruteForce(Tiny t) {
    double[] z = t.start.z().clone();
    for (int i = 0; i < z.length; i++) {
      int row = i;
      DoubleUnaryOperator cost =
          value -> {
            z[row] = value;
            return t.conjugates(t.start.y(), z) + t.distance(t.start.y(), z) / (2 * GAMMA);
          };
      double free = Oracle.argmin(cost, -20, 20);
      double chosen = cost.applyAsDouble(0) > cost.applyAsDouble(free) + t.dualCost[i] ? free : 0;
      z[i] = chosen;
    }
    assertArrayEquals(
        z, CoordinateStep.sweep(t.problem, t.start.z(), t.qtw, t.dualCost, GAMMA).z, 1e-6);
  }

  @ParameterizedTest
  @MethodSource(TINY)
  void theDualObjectiveFallsAtEveryIteration(Tiny t) {
    double before = t.conjugates(t.start.y(), t.start.z()) + t.rent(t.start.z());
    for (int k = 1; k <= 10; k++) {
      Iterate at =
          Ppsna.solve(
                  t.problem, t.start, t.dualCost, ProximalSchedule.published(k, 1e-6), Monitor.NONE)
              .iterate();
      double now = t.conjugates(at.y(), at.z()) + t.rent(at.z());
      assertTrue(now <= before + 1e-5, "iteration " + k + ": " + before + " to " + now);
      before = now;
    }
  }

  /** The primal and dual values meet only at the best x for the tied rows. */
  @ParameterizedTest
  @MethodSource(TINY)
  void ppsnaEndsWithNoDualityGap(Tiny t) {
    Solution end =
        Ppsna.solve(
            t.problem, t.start, t.dualCost, ProximalSchedule.published(200, 1e-7), Monitor.NONE);
    assertEquals(Status.CONVERGED, end.status());
    Iterate at = end.iterate();
    assertEquals(
        -t.conjugates(at.y(), at.z()),
        t.problem.loss().value(t.problem.operator().apply(at.x())),
        1e-5);
    assertTrue(Arrays.stream(at.x()).allMatch(value -> value > -1e-6 && value < 1 + 1e-6));
  }

  @Test
  void gammaDoublesAsPublished() {
    ProximalSchedule schedule = ProximalSchedule.published(200, 1e-4);
    assertArrayEquals(
        new double[] {1, 1, 2, 4, 16, 16, 32, 128, 256, 1e7},
        IntStream.of(0, 1, 2, 4, 8, 11, 12, 19, 20, 150).mapToDouble(schedule::gamma).toArray());
  }
}
