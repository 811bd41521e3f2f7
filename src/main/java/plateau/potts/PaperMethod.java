package plateau.potts;

import plateau.monitor.Monitor;
import plateau.solver.Padmm;
import plateau.solver.Ppsna;
import plateau.solver.Problem;
import plateau.solver.ProximalSchedule;
import plateau.solver.Solution;
import plateau.solver.Stationarity;

/**
 * {@code method=paper}: the algorithm of Zhang, Xiu and Qi. PADMM picks the jumps, and PPSNA goes
 * on from there on every pixel.
 */
final class PaperMethod implements PottsMethod {
  /** A guard; the paper sets no limit. */
  private static final int PPSNA_ITERATIONS = 200;

  /** Below about this scaled cost PADMM forms no jumps, so its automatic cost is never lower. */
  private static final double LEAST_COST = 0.01;

  private final JumpPrior prior;

  PaperMethod(JumpPrior prior) {
    this.prior = prior;
  }

  @Override
  public PottsSolution solve(PottsProblem given, Monitor monitor) {
    ScaledProblem task = given.scaled();
    double share = task.units.family.isSeparable() ? 1 : 1.0 / task.data.length;
    double least = LEAST_COST * share * Math.min(1, task.columnNorm * task.columnNorm);
    double cost =
        task.units.jumpCost(
            () -> Math.max(least, given.guess(task, monitor.part(0, 0.1)).jumpCost));
    Problem problem = prior.problem(task, cost);
    // Sigma and beta_1 are the paper's for traces and for CT. The iterations are those in which the
    // jumps formed on its own examples.
    boolean trace = task.differences.domain().axes() == 1;
    Padmm start = Padmm.run(problem, trace ? 0.1 : 10, trace ? 500 : 200, monitor.part(0.1, 0.6));
    double[] dualCost = start.dualCost(trace ? 1 : 100);
    ProximalSchedule schedule =
        ProximalSchedule.published(PPSNA_ITERATIONS, Stationarity.TOLERANCE);
    Solution end = Ppsna.solve(problem, start.iterate(), dualCost, schedule, monitor.part(0.6, 1));
    Monitor quiet = monitor.silent();
    return CheapCandidates.guard(
        prior.finish(task, problem, end, quiet), given, task, problem, quiet);
  }
}
