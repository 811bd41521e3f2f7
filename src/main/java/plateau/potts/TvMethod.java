package plateau.potts;

import java.util.Arrays;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.potts.region.Partition;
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

  /**
   * The scaled steps that may be left over from the iteration: from far below its tolerance to far
   * above.
   */
  private static final double[] LEFTOVERS = {1e-9, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3};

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
    double[] x = flattened(task, problem, solver.x(), monitor.silent());
    double[] sizes = penalty.sizes(penalty.operator().apply(x));
    double loss = problem.loss().value(problem.operator().apply(x));
    double variation = penalty.total(group -> sizes[group]);
    FitStatistics figures =
        task.units.tvFigures(weight, loss, variation, penalty.jumps(x), solver.residual());
    return task.answer(x, figures, status);
  }

  /**
   * The minimum has exactly flat regions, which an iteration only comes near. This levels the faint
   * steps as far as that lowers the energy, and tries a constant too.
   */
  private double[] flattened(ScaledProblem task, Problem problem, double[] x, Monitor monitor) {
    double[] best = x;
    double least = energy(problem, x);
    int levelled = prior == JumpPrior.DIFFERENCES ? LEFTOVERS.length : 0;
    for (int k = 0; k <= levelled; k++) {
      monitor.check();
      double[] flat =
          k < levelled
              ? problem.box().clip(levelled(task, x, LEFTOVERS[k]))
              : CheapCandidates.constant(task.model, monitor).image();
      double energy = energy(problem, flat);
      // A tie, up to the rounding of the sums, goes to the flatter image.
      if (energy <= least * (1 + 1e-12)) {
        best = flat;
        least = energy;
      }
    }
    return best;
  }

  private static double[] levelled(ScaledProblem task, double[] x, double step) {
    Partition regions = Partition.ofFlat(task.differences, x, step);
    return regions.spread(regions.means(x));
  }

  private static double energy(Problem problem, double[] x) {
    JumpPenalty penalty = problem.penalty();
    double[] sizes = penalty.sizes(penalty.operator().apply(x));
    return problem.loss().value(problem.operator().apply(x))
        + penalty.jumpCost() * penalty.total(group -> sizes[group]);
  }
}
