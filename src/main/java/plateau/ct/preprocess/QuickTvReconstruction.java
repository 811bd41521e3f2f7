package plateau.ct.preprocess;

import plateau.array.Vectors;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.operator.Preconditioner;
import plateau.potts.ScaledProblem;
import plateau.potts.ScaledUnits;
import plateau.potts.TvStart;
import plateau.settings.Settings;
import plateau.solver.JumpPenalty;
import plateau.solver.Scaling;

/**
 * A quick reconstruction by total variation, from which the scan's own parameters can be judged.
 */
final class QuickTvReconstruction {
  /** The noise that is assumed, as a share of the largest integral. */
  private static final double NOISE = 0.004;

  private static final int ITERATIONS = 80;

  final double[] image;

  /** Misfit plus variation, in units that are the same for any axis. */
  final double energy;

  /** The data must be complete, and not all zero. */
  QuickTvReconstruction(Projector radon, Preconditioner whitening, double[] data, Monitor monitor) {
    double peak = Vectors.maxAbs(data);
    double unit = 3 * peak / radon.geometry().bins();
    ScaledProblem task =
        new ScaledProblem(
            radon,
            new Differences(radon.domain(), Neighbourhood.round(2)),
            data,
            new ScaledUnits(Settings.forCt(), new Scaling(0, unit)));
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
