package plateau.potts;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;
import plateau.solver.JumpPenalty;
import plateau.solver.Padmm;
import plateau.solver.Pd3o;
import plateau.solver.Ppsna;
import plateau.solver.Problem;
import plateau.solver.ProximalSchedule;
import plateau.solver.Solution;
import plateau.solver.Stationarity;

/** The solves that work alike on any task: the paper's, total variation, and the frame prior. */
public final class Routes {
  private static final int TV_ITERATIONS = 5000;
  private static final int PPSNA_ITERATIONS = 200;

  /** Below about this scaled cost PADMM forms no jumps, so its automatic cost is never lower. */
  private static final double PADMM_LEAST_COST = 0.01;

  private Routes() {}

  /** Whether the settings ask for one of these routes, and not for the job's own search. */
  public static boolean apply(Settings settings) {
    return settings.method() != Method.BEST || settings.prior() == Prior.FRAME;
  }

  /** The estimate is made only if it is needed, and takes the first tenth of the monitor. */
  public static PottsSolution solve(
      ScaledProblem task, Function<Monitor, InitialGuess> estimate, Monitor monitor) {
    Supplier<InitialGuess> guess = () -> estimate.apply(monitor.part(0, 0.1));
    Monitor rest = monitor.part(0.1, 1);
    if (task.settings().method() == Method.TV) {
      return totalVariation(task, guess.get(), rest);
    }
    if (task.settings().method() == Method.BEST) {
      return FrameMethod.solve(task, guess.get(), rest);
    }
    return paper(
        task, task.units().jumpCost(() -> Math.max(leastCost(task), guess.get().jumpCost)), rest);
  }

  private static double leastCost(ScaledProblem task) {
    double scale = task.units().family().isSeparable() ? 1 : 1.0 / task.data().length;
    return PADMM_LEAST_COST * scale * Math.min(1, task.columnNorm() * task.columnNorm());
  }

  /** What the settings count, at that cost each. */
  static Problem problem(ScaledProblem task, double cost) {
    RegionModel model = task.model();
    Problem problem =
        task.settings().prior() == Prior.GRADIENT
            ? model.problem(cost)
            : new Problem(
                model.operator(), model.loss(), model.box(), FrameMethod.penalty(task, cost));
    return problem.notedIn(task.units().history());
  }

  static double tvWeight(ScaledProblem task, InitialGuess guess) {
    return guess.smoothing * task.columnNorm() * task.nat(guess.noise) / guess.noise;
  }

  private static PottsSolution totalVariation(
      ScaledProblem task, InitialGuess guess, Monitor monitor) {
    double weight = task.units().tvWeight(() -> tvWeight(task, guess));
    Problem problem = problem(task, weight);
    JumpPenalty penalty = problem.penalty();
    double[] limits = new double[penalty.groups()];
    Arrays.setAll(limits, group -> weight * penalty.weight(group));
    Pd3o solver = new Pd3o(problem, guess.image);
    Status status = solver.run(limits, TV_ITERATIONS, monitor);
    double[] x = solver.x();
    double[] sizes = penalty.sizes(penalty.operator().apply(x));
    FitStatistics figures =
        task.units()
            .tvFigures(
                weight,
                problem.loss().value(problem.operator().apply(x)),
                penalty.total(group -> sizes[group]),
                penalty.jumps(x),
                solver.residual());
    return task.answer(x, Partition.ofFlat(task.differences(), x), figures, status);
  }

  /** PADMM and then PPSNA on every pixel, with the paper's constants for traces or for CT. */
  private static PottsSolution paper(ScaledProblem task, double cost, Monitor monitor) {
    boolean trace = task.differences().domain().axes() == 1;
    Problem problem = problem(task, cost);
    Padmm start = Padmm.run(problem, trace ? 0.1 : 10, trace ? 500 : 200, monitor.part(0, 0.55));
    ProximalSchedule schedule =
        ProximalSchedule.published(PPSNA_ITERATIONS, Stationarity.TOLERANCE);
    Solution end =
        Ppsna.solve(
            problem,
            start.iterate(),
            start.dualCost(trace ? 1 : 100),
            schedule,
            monitor.part(0.55, 1));
    if (task.settings().prior() == Prior.FRAME) {
      return FrameMethod.answer(task, problem, end);
    }
    // PPSNA's x is only nearly flat, and one stray tied row would join two regions: hence fusion.
    double[] x = end.iterate().x();
    double price =
        0.01 * Vectors.clamp(cost, 1e-12, 1) / Math.max(1, task.columnNorm() * task.columnNorm());
    Partition regions = RegionFusion.of(task.differences(), x, price, x.length);
    return task.answer(
        RegionFit.of(task.model(), regions, x, monitor).refine(monitor),
        cost,
        end.status(),
        monitor);
  }
}
