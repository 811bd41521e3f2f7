package plateau.solver;

import java.util.function.BooleanSupplier;
import plateau.array.Vectors;
import plateau.function.EqualityConstraint;
import plateau.monitor.Monitor;
import plateau.monitor.Status;

/**
 * The paper's Algorithm 1: proximal point steps on the stationary dual problem. The jump cost does
 * not occur in it. The start and the dual costs pick the jumps, and this fits the values.
 */
public final class Ppsna {
  private final Problem problem;
  private final double[] dualCost;
  private final ProximalSchedule schedule;
  private final Monitor monitor;
  private Iterate iterate;
  private double[] pull;
  private double stationarity;

  private Ppsna(
      Problem problem,
      Iterate start,
      double[] dualCost,
      ProximalSchedule schedule,
      Monitor monitor) {
    this.problem = problem;
    this.dualCost = dualCost;
    this.schedule = schedule;
    this.monitor = monitor;
    iterate = start;
    pull = problem.pull(start.y(), start.z());
    stationarity = Stationarity.of(problem, start);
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
    return new Ppsna(problem, start, dualCost, schedule, monitor).run();
  }

  private Solution run() {
    int stalls = 0;
    for (int k = 0; k < schedule.iterations() && !converged() && stalls < 3; k++) {
      monitor.check();
      monitor.progress("Fitting values", (double) k / schedule.iterations());
      double before = stationarity;
      Status inner = step(k);
      if (problem.history().isOn()) {
        problem.note(iterate, stationarity);
      }
      stalls = inner == Status.STALLED && !(stationarity < before / 2) ? stalls + 1 : 0;
    }
    Status failure = stalls > 0 ? Status.STALLED : Status.LIMIT;
    return new Solution(iterate, stationarity, converged() ? Status.CONVERGED : failure);
  }

  private boolean converged() {
    return stationarity < schedule.tolerance();
  }

  private Status step(int k) {
    double gamma = schedule.gamma(k);
    CoordinateStep sweep = new CoordinateStep(problem, iterate.z(), pull, dualCost, gamma);
    boolean[] zeroRows = sweep.zeroRows();
    // The sweep only chooses the rows: the proximal centre is the iterate from before it.
    EqualityConstraint ties = new EqualityConstraint(zeroRows, new double[zeroRows.length]);
    ProximalSubproblem sub =
        new ProximalSubproblem(problem, iterate, Vectors.map(pull, s -> -s), ties, gamma, 0);
    BooleanSupplier solved =
        () ->
            schedule.accepts(new StoppingCriteria(problem, iterate, pull, sweep, sub, gamma), k)
                || stationarity(sub, zeroRows) < schedule.tolerance();
    Status status = SemismoothNewton.minimise(sub, schedule.lineSearch(), solved, monitor);
    iterate = sub.iterate(zeroRows);
    pull = sub.pull();
    stationarity = stationarity(sub, zeroRows);
    return status;
  }

  private double stationarity(ProximalSubproblem sub, boolean[] zeroRows) {
    return Stationarity.of(
        problem, sub.iterate(zeroRows), sub.loss().image(), sub.ties().image(), sub.pull());
  }
}
