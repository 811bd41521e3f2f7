package plateau.potts.inverse;

import java.util.function.DoubleUnaryOperator;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.region.LocalSearch;

/**
 * Discrete tomography: reconstructs a slice whose values are all among a few known levels. Total
 * variation is drawn ever harder toward the nearest level, and border pixels then change sides
 * while the energy falls.
 */
final class KnownLevels {
  // The pull grows slowly and stays weak, so that the data can still move a pixel to another level.
  private static final int ROUNDS = 24;
  private static final double LAST_SHARE = 0.03;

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
    return task.answer(
        LocalSearch.shiftAtFixedValues(noise.searchModel(), image, moveCost, monitor), cost);
  }
}
