package plateau.potts.inverse;

import java.util.function.DoubleUnaryOperator;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.region.LocalSearch;
import plateau.solver.Problem;

/**
 * Discrete tomography: reconstructs a slice whose values are all among a few known levels. Total
 * variation is drawn ever harder toward the nearest level, and border pixels then change sides
 * while the energy falls.
 */
final class KnownLevels {
  // The pull grows slowly and stays weak, so that the data can still move a pixel to another level.
  private static final int ROUNDS = 24;
  private static final double LAST_SHARE = 0.03;

  /**
   * Pixels that straddle an edge, and levels that are a little off, leave up to this share of the
   * signal.
   */
  private static final double TOLERATED = 0.04;

  /**
   * Free values follow some of the noise too, so right levels may leave a few times their misfit.
   */
  private static final double UNEXPLAINED = 3;

  private KnownLevels() {}

  static PottsSolution solve(InverseProblem scan, Monitor monitor) {
    ScaledProblem task = scan.task;
    double[] levels = Vectors.map(task.settings.levels(), task.units.scaling(0)::scale);
    ResidualNoise noise = ResidualNoise.estimate(scan, monitor.part(0, 0.2));
    DoubleUnaryOperator snap = value -> levels[Vectors.nearest(levels, value)];
    for (int round = 0; round < ROUNDS; round++) {
      double[] goal = Vectors.map(noise.fit.image(), snap);
      Monitor part = monitor.part(0.2, 0.9).part((double) round / ROUNDS, (round + 1.0) / ROUNDS);
      noise.fit.attract(goal, LAST_SHARE * (round + 1) / ROUNDS, scan.smoothing(noise.level), part);
    }
    double[] image = Vectors.map(noise.fit.image(), snap);
    double deviation = scan.misfit(image, noise.data);
    double cost = task.units.jumpCost(() -> SearchResult.JUMP_NATS * task.nat(deviation));
    double moveCost = task.searchCost(cost, deviation);
    double[] best = LocalSearch.shiftAtFixedValues(noise.searchModel(), image, moveCost, monitor);
    Problem problem = noise.searchModel().problem(moveCost);
    double least = problem.energy(best);
    for (double level : levels) {
      double[] constant = Vectors.filled(image.length, level);
      double energy = problem.energy(constant);
      best = energy < least ? constant : best;
      least = Math.min(least, energy);
    }
    double excess = excess(scan, scan.misfit(best, noise.data), monitor.silent());
    PottsSolution answer = task.answer(best, cost);
    if (excess > UNEXPLAINED) {
      answer.warn(WarningCode.LEVELS_MISFIT.with(Math.round(excess)));
    }
    return answer;
  }

  /** The misfit as a multiple of what free values leave; 1 if it is small beside the signal. */
  private static double excess(InverseProblem scan, double misfit, Monitor monitor) {
    double signal = scan.misfit(new double[scan.task.differences.domain().samples()], scan.signal);
    if (misfit < TOLERATED * signal) {
      return 1;
    }
    ResidualNoise free = ResidualNoise.estimate(scan.unbounded(), monitor);
    // Levels that are orders too small spoil the scaling, and with it the free fit too.
    return misfit / Math.max(free.roughness, Math.min(free.level, signal / (2 * UNEXPLAINED)));
  }
}
