package plateau.potts.inverse;

import java.util.function.DoubleUnaryOperator;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.TvStart;
import plateau.potts.region.LocalSearch;
import plateau.potts.region.RegionModel;

/**
 * Reconstructs a slice whose values are all among a few known levels. Total variation is drawn ever
 * harder toward the nearest level, and border pixels then change sides while the energy falls.
 */
final class KnownLevels {
  private static final int ROUNDS = 24;
  private static final double LAST_SHARE = 0.03;

  private KnownLevels() {}

  static PottsSolution solve(Scan scan, Monitor monitor) {
    ScaledProblem task = scan.task();
    double[] levels = Vectors.map(task.settings().levels(), task.units().scaling(0)::scale);
    TvStart fit = scan.start();
    ResidualNoiseEstimator noise = new ResidualNoiseEstimator(scan, fit, monitor.part(0, 0.2));
    DoubleUnaryOperator snap = value -> levels[Vectors.nearest(levels, value)];
    for (int round = 0; round < ROUNDS; round++) {
      double[] goal = Vectors.map(fit.image(), snap);
      fit.attract(
          goal,
          LAST_SHARE * (round + 1) / ROUNDS,
          scan.smoothing(noise.level()),
          monitor.part(0.2 + 0.7 * round / ROUNDS, 0.2 + 0.7 * (round + 1) / ROUNDS));
    }
    double[] image = Vectors.map(fit.image(), snap);
    double deviation = SearchResult.misfit(scan, image, noise.data());
    double cost = task.units().jumpCost(() -> SearchResult.JUMP_NATS * task.nat(deviation));
    RegionModel model = noise.searchModel();
    double[] moved =
        LocalSearch.shiftAtFixedValues(model, image, task.searchCost(cost, deviation), monitor);
    return task.answer(moved, cost);
  }
}
