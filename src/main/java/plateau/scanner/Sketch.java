package plateau.scanner;

import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.operator.Whitening;
import plateau.problem.JumpPenalty;
import plateau.problem.Scaling;
import plateau.recipe.Task;
import plateau.recipe.TvStart;
import plateau.recipe.Units;
import plateau.settings.Settings;
import plateau.tomo.Projector;

/**
 * A quick reconstruction by total variation, from which the scan's own parameters can be judged.
 */
final class Sketch {
  /** The noise that is assumed, as a share of the largest integral. */
  private static final double NOISE = 0.004;

  private static final int ITERATIONS = 80;

  final double[] image;

  /** Misfit plus variation, in units that are the same for any axis. */
  final double energy;

  /** The data must be complete, and not all zero. */
  Sketch(Projector radon, Whitening whitening, double[] data, Monitor monitor) {
    double peak = Vectors.maxAbs(data);
    double unit = 3 * peak / radon.geometry().bins();
    Task task =
        new Task(
            radon,
            new Differences(radon.domain(), Neighbourhood.round(2)),
            data,
            new Units(Settings.forCt(), new Scaling(0, unit)));
    double alpha = 2 * NOISE * peak / unit * Math.sqrt(radon.geometry().views());
    TvStart fit = new TvStart(task, whitening, 0);
    fit.smooth(alpha, 0.05, ITERATIONS, monitor.silent());
    JumpPenalty penalty = JumpPenalty.of(task.differences(), 1, 0);
    double[] steps = task.differences().apply(fit.image());
    energy =
        task.model().loss().value(radon.apply(fit.image()))
            + alpha * penalty.total(row -> Math.abs(steps[row]));
    image = Vectors.map(fit.image(), value -> value * unit);
  }
}
