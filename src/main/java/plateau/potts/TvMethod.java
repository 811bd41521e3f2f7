package plateau.potts;

import java.util.Arrays;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.solver.JumpPenalty;
import plateau.solver.Pd3o;
import plateau.solver.Problem;

/**
 * {@code method=tv}: total variation (Rudin, Osher and Fatemi, 1992), {@code loss(Ax - data) +
 * lambda sum w |Bx|}, by PD3O (Yan, 2018).
 */
final class TvMethod implements PottsMethod {
  /** A guard; PD3O stops at its tolerance. */
  private static final int ITERATIONS = 5000;

  private final JumpPrior prior;

  TvMethod(JumpPrior prior) {
    this.prior = prior;
  }

  @Override
  public PottsSolution solve(PottsProblem given, Monitor monitor) {
    ScaledProblem task = given.scaled();
    InitialGuess guess = given.guess(task, monitor.part(0, 0.1));
    double weight = task.units.tvWeight(() -> guess.tvWeight(task));
    Problem problem = prior.problem(task, weight);
    JumpPenalty penalty = problem.penalty();
    double[] limits = new double[penalty.groups()];
    Arrays.setAll(limits, group -> weight * penalty.weight(group));
    Pd3o solver = new Pd3o(problem, guess.image);
    Status status = solver.run(limits, ITERATIONS, monitor.part(0.1, 1));
    double[] x = solver.x();
    double[] sizes = penalty.sizes(penalty.operator().apply(x));
    double loss = problem.loss().value(problem.operator().apply(x));
    double variation = penalty.total(group -> sizes[group]);
    FitStatistics figures =
        task.units.tvFigures(weight, loss, variation, penalty.jumps(x), solver.residual());
    return task.answer(x, figures, status);
  }
}
