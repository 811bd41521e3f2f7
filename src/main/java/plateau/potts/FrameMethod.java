package plateau.potts;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.monitor.Monitor;
import plateau.operator.Framelets;
import plateau.potts.region.Partition;
import plateau.settings.Frame;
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
 * The default solve under the frame prior. Reweighted l1 fits, by PD3O, find the coefficients that
 * are not zero, and PPSNA then fits the image with the others held at zero.
 */
final class FrameMethod {
  /**
   * What a slope counts in the linear frame. At the weight of a bend, stairs would be cheaper than
   * a ramp.
   */
  private static final double SLOPE_WEIGHT = 1.0 / 8;

  /** The automatic cost, as a share of that of a jump between pixels, which takes fewer rows. */
  private static final double COST_SHARE = 0.5;

  private static final double SMOOTHING = 6;

  /** A coefficient of this share of the noise in a pixel pays half the weight. */
  private static final double FAINT = 0.05;

  private static final double ZERO = 1e-9;
  private static final int ROUNDS = 4;
  private static final int ITERATIONS_PER_ROUND = 150;
  private static final int PPSNA_ITERATIONS = 60;

  private FrameMethod() {}

  static JumpPenalty penalty(ScaledProblem task, double cost) {
    Grid grid = task.differences().domain();
    boolean haar = task.settings().frame() == Frame.HAAR;
    Framelets frame = haar ? Framelets.haar(grid) : Framelets.linear(grid);
    double[] weights = new double[frame.bands()];
    Arrays.setAll(weights, band -> !haar && frame.seesRamps(band) ? SLOPE_WEIGHT : 1);
    return new JumpPenalty(frame, task.units().channels(), weights, cost);
  }

  static PottsSolution solve(ScaledProblem task, InitialGuess guess, Monitor monitor) {
    double automatic = COST_SHARE * guess.jumpCost;
    double cost = task.units().jumpCost(() -> automatic);
    Problem problem = Routes.problem(task, cost);
    JumpPenalty penalty = problem.penalty();
    double weight =
        SMOOTHING
            * Routes.tvWeight(task, guess)
            * StrictMath.pow(cost / automatic, 1.0 / task.units().family().degree());

    double faint =
        FAINT * guess.noise / task.columnNorm() * Math.sqrt(Math.max(1, cost / automatic));
    Pd3o start = new Pd3o(problem.notedIn(History.NONE), guess.image);
    double[] limits = new double[penalty.groups()];
    for (int round = 0; round < ROUNDS; round++) {
      double[] sizes =
          round == 0
              ? new double[limits.length]
              : penalty.sizes(penalty.operator().apply(start.x()));
      // A strong first round would smear the edges before they have earned their relief.
      double strength = Math.scalb(weight, round + 1 - ROUNDS);
      Arrays.setAll(limits, group -> strength * penalty.weight(group) / (1 + sizes[group] / faint));
      start.run(
          limits,
          ITERATIONS_PER_ROUND,
          monitor.part(0.6 * round / ROUNDS, 0.6 * (round + 1) / ROUNDS));
    }
    Iterate found = start.iterate(limits);
    if (energy(
            problem,
            new Iterate(
                problem.box().clip(guess.image),
                found.y(),
                found.z(),
                new boolean[found.z().length]))
        < energy(problem, found)) {
      // So low a cost does not pay for smoothing: keep every coefficient that the start has.
      double[] sizes = penalty.sizes(penalty.operator().apply(guess.image));
      for (int row = 0; row < found.zeroRows().length; row++) {
        found.zeroRows()[row] = sizes[row % sizes.length] < ZERO;
      }
      found =
          new Iterate(
              problem.box().clip(guess.image),
              found.y(),
              new double[found.z().length],
              found.zeroRows());
    }
    boolean[] tied = found.zeroRows();
    double[] z = found.z();
    double[] dualCost = new double[limits.length];
    Arrays.setAll(
        dualCost, group -> tied[group] ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    Arrays.setAll(z, row -> tied[row] ? z[row] : 0);
    ProximalSchedule schedule =
        ProximalSchedule.published(PPSNA_ITERATIONS, Stationarity.TOLERANCE);
    return answer(
        task, problem, Ppsna.solve(problem, found, dualCost, schedule, monitor.part(0.6, 1)));
  }

  /** A coefficient counts if it is neither held at zero nor zero by itself. */
  private static double jumps(JumpPenalty penalty, Iterate at) {
    double[] sizes = penalty.sizes(penalty.operator().apply(at.x()));
    return penalty.total(group -> at.zeroRows()[group] || sizes[group] < ZERO ? 0 : 1);
  }

  private static double energy(Problem problem, Iterate at) {
    return problem.loss().value(problem.operator().apply(at.x()))
        + problem.penalty().jumpCost() * jumps(problem.penalty(), at);
  }

  static PottsSolution answer(ScaledProblem task, Problem problem, Solution end) {
    double[] x = problem.box().clip(end.iterate().x());
    JumpPenalty penalty = problem.penalty();
    double jumps = jumps(penalty, end.iterate());
    FitStatistics figures =
        task.units()
            .figures(
                penalty.jumpCost(),
                problem.loss().value(problem.operator().apply(x)),
                jumps,
                end.stationarity());
    return task.answer(x, Partition.ofFlat(task.differences(), x), figures, end.status());
  }
}
