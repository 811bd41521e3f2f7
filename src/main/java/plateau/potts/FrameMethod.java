package plateau.potts;

import java.util.Arrays;
import plateau.monitor.Monitor;
import plateau.solver.History;
import plateau.solver.Iterate;
import plateau.solver.JumpPenalty;
import plateau.solver.Pd3o;
import plateau.solver.Ppsna;
import plateau.solver.Problem;
import plateau.solver.ProximalSchedule;
import plateau.solver.Solution;
import plateau.solver.Stationarity;

/**
 * {@code method=best} with {@code prior=frame}. Reweighted l1 (Candes, Wakin and Boyd, 2008), by
 * PD3O, finds the coefficients that are not zero, and PPSNA then fits the image with the others
 * held at zero.
 */
final class FrameMethod implements PottsMethod {
  /** The automatic cost, as a share of that of a jump between pixels, which takes fewer rows. */
  private static final double COST_SHARE = 0.5;

  /** The last round's weight over that of plain l1: larger, as reweighting relieves the edges. */
  private static final double SMOOTHING = 6;

  /** A coefficient of this share of the noise in a pixel pays half the weight. */
  private static final double FAINT = 0.05;

  /** A scaled coefficient below this is rounding. */
  static final double ZERO = 1e-9;

  // A budget: more rounds and iterations settle the coefficients better, in proportion slower.
  private static final int ROUNDS = 4;
  private static final int ITERATIONS_PER_ROUND = 150;
  private static final int PPSNA_ITERATIONS = 60;

  @Override
  public PottsSolution solve(PottsProblem given, Monitor monitor) {
    ScaledProblem task = given.scaled();
    InitialGuess guess = given.guess(task, monitor.part(0, 0.1));
    double automatic = COST_SHARE * guess.jumpCost;
    double cost = task.units.jumpCost(() -> automatic);
    Problem problem = JumpPrior.FRAMELETS.problem(task, cost);
    JumpPenalty penalty = problem.penalty();
    double raised = cost / automatic;
    double weight =
        SMOOTHING * guess.tvWeight(task) * StrictMath.pow(raised, 1.0 / task.units.family.degree());
    double faint = FAINT * guess.noise / task.columnNorm * Math.sqrt(Math.max(1, raised));
    Pd3o start = new Pd3o(problem.notedIn(History.NONE), guess.image);
    double[] limits = new double[penalty.groups()];
    for (int round = 0; round < ROUNDS; round++) {
      double[] sizes = round == 0 ? new double[limits.length] : sizes(penalty, start.x());
      // A strong first round would smear the edges before they have earned their relief.
      double strength = Math.scalb(weight, round + 1 - ROUNDS);
      Arrays.setAll(limits, i -> strength * penalty.weight(i) / (1 + sizes[i] / faint));
      double from = 0.1 + 0.55 * round / ROUNDS;
      start.run(limits, ITERATIONS_PER_ROUND, monitor.part(from, from + 0.55 / ROUNDS));
    }
    Iterate found = start.iterate(limits);
    boolean[] tied = found.zeroRows();
    double[] z = found.z();
    Iterate raw = new Iterate(problem.box().clip(guess.image), found.y(), z, new boolean[z.length]);
    if (energy(problem, raw) < energy(problem, found)) {
      // So low a cost does not pay for smoothing: keep every coefficient that the start has.
      double[] sizes = sizes(penalty, guess.image);
      for (int row = 0; row < tied.length; row++) {
        tied[row] = sizes[row % sizes.length] < ZERO;
      }
      found = new Iterate(raw.x(), found.y(), new double[z.length], tied);
    }
    double[] dualCost = new double[limits.length];
    Arrays.setAll(dualCost, i -> tied[i] ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    Arrays.setAll(z, row -> tied[row] ? z[row] : 0);
    ProximalSchedule schedule =
        ProximalSchedule.published(PPSNA_ITERATIONS, Stationarity.TOLERANCE);
    Solution end = Ppsna.solve(problem, found, dualCost, schedule, monitor.part(0.65, 1));
    return CheapCandidates.guard(
        JumpPrior.FRAMELETS.finish(task, problem, end, monitor),
        given,
        task,
        problem,
        monitor.silent());
  }

  private static double[] sizes(JumpPenalty penalty, double[] x) {
    return penalty.sizes(penalty.operator().apply(x));
  }

  /** A coefficient counts if it is neither held at zero nor zero by itself. */
  static double jumps(JumpPenalty penalty, Iterate at) {
    double[] sizes = sizes(penalty, at.x());
    return penalty.total(group -> at.zeroRows()[group] || sizes[group] < ZERO ? 0 : 1);
  }

  private static double energy(Problem problem, Iterate at) {
    return problem.loss().value(problem.operator().apply(at.x()))
        + problem.penalty().jumpCost() * jumps(problem.penalty(), at);
  }
}
