package plateau.inverse;

import java.util.function.DoubleUnaryOperator;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.recipe.Answer;
import plateau.recipe.Task;
import plateau.recipe.TvStart;
import plateau.region.RegionModel;
import plateau.region.RegionSearch;

/**
 * Reconstructs a slice whose values are all among a few known levels. Total variation is drawn ever
 * harder toward the nearest level, and border pixels then change sides while the energy falls.
 */
final class Materials {
  private static final int ROUNDS = 24;
  private static final double LAST_SHARE = 0.03;

  private Materials() {}

  static Answer solve(Scan scan, Monitor monitor) {
    Task task = scan.task();
    double[] levels = Vectors.map(task.settings().levels(), task.units().scaling(0)::scale);
    TvStart fit = scan.start();
    Noise noise = new Noise(scan, fit, monitor.part(0, 0.2));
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
    double deviation = Pass.misfit(scan, image, noise.data());
    double cost = task.units().jumpCost(() -> Pass.JUMP_NATS * task.nat(deviation));
    RegionModel model = noise.searchModel();
    double[] moved =
        RegionSearch.shiftAtFixedValues(model, image, task.searchCost(cost, deviation), monitor);
    return task.answer(moved, cost);
  }
}
