package plateau.solver;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.function.EqualityConstraint;
import plateau.monitor.Monitor;
import plateau.monitor.Status;

/**
 * The paper's Algorithm 1, the proximal point semismooth Newton algorithm (PPSNA), on the
 * stationary dual (D): {@code min f*(-Q'w) + g*(y) + sum of mu_i [z_i != 0]}. Lambda does not occur
 * in it: the start and mu pick the jumps, and this fits the values.
 */
public final class Ppsna {
  /** One stall may be cured by the next gamma; three in a row are rounding. */
  private static final int MOST_STALLS = 3;

  private final Problem problem;

  private final ProximalSchedule schedule;

  private Iterate iterate;
  private double[] qtw;
  private double stationarity;

  private Ppsna(Problem problem, Iterate start, ProximalSchedule schedule) {
    this.problem = problem;
    this.schedule = schedule;
    iterate = start;
    qtw = problem.adjoint(start.y(), start.z());
  }

  /**
   * Iterates from the start, unless that is stationary already.
   *
   * @param dualCost the paper's mu: for each group of rows of B, the price of tying it
   */
  public static Solution solve(
      Problem problem,
      Iterate start,
      double[] dualCost,
      ProximalSchedule schedule,
      Monitor monitor) {
    return new Ppsna(problem, start, schedule).run(dualCost, monitor);
  }

  /**
   * The same with no coordinate step: it solves the convex problem (27) on the start's tied rows.
   */
  public static Solution onSupport(
      Problem problem, Iterate start, ProximalSchedule schedule, Monitor monitor) {
    return new Ppsna(problem, start, schedule).run(null, monitor);
  }

  private Solution run(double @Nullable [] dualCost, Monitor monitor) {
    stationarity = Stationarity.of(problem, iterate);
    int stalls = 0;
    for (int k = 0; k < schedule.iterations && !converged() && stalls < MOST_STALLS; k++) {
      monitor.check();
      monitor.progress("Fitting values", (double) k / schedule.iterations);
      double before = stationarity;
      Status inner = step(k, dualCost, monitor);
      if (problem.history().isOn()) {
        problem.note(iterate, stationarity);
      }
      stalls = inner == Status.STALLED && !(stationarity < before / 2) ? stalls + 1 : 0;
    }
    Status failure = stalls > 0 ? Status.STALLED : Status.LIMIT;
    return new Solution(iterate, stationarity, converged() ? Status.CONVERGED : failure);
  }

  private boolean converged() {
    return stationarity < schedule.tolerance;
  }

  private Status step(int k, double @Nullable [] dualCost, Monitor monitor) {
    double gamma = schedule.gamma(k);
    CoordinateStep sweep =
        dualCost == null
            ? new CoordinateStep(problem, iterate.z(), qtw, gamma)
            : CoordinateStep.sweep(problem, iterate.z(), qtw, dualCost, gamma);
    boolean[] zeroRows = dualCost == null ? iterate.zeroRows() : sweep.zeroRows();
    // The sweep only chooses the rows: the proximal centre is the iterate from before it.
    EqualityConstraint ties = new EqualityConstraint(zeroRows, new double[zeroRows.length]);
    ProximalSubproblem sub =
        new ProximalSubproblem(problem, iterate, Vectors.map(qtw, s -> -s), ties, gamma, 0);
    int[] steps = {0};
    BooleanSupplier solved =
        () ->
            ++steps[0] >= schedule.newtonSteps
                || schedule.accepts(
                    new StoppingCriteria(problem, iterate, qtw, sweep, sub, gamma), k)
                || stationarity(sub, zeroRows) < schedule.tolerance;
    Status status = SemismoothNewton.minimise(sub, schedule.lineSearch, solved, monitor);
    iterate = sub.iterate(zeroRows);
    qtw = sub.qtw();
    stationarity = stationarity(sub, zeroRows);
    return status;
  }

  private double stationarity(ProximalSubproblem sub, boolean[] zeroRows) {
    return Stationarity.of(
        problem, sub.iterate(zeroRows), sub.loss.image, sub.ties.image, sub.qtw());
  }
}
