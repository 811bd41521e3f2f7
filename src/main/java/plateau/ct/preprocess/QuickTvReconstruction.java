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
 * A few steps of {@link TvStart} toward min over x &ge; 0 of |Ax - c|^2 / 2 + alpha TV(x), from
 * which a scan's own parameters are judged.
 */
final class QuickTvReconstruction {
  /** The noise assumed, as a share of the peak. It is fixed, so that energies can be compared. */
  private static final double NOISE = 0.004;

  /** Enough to rank geometries, not to converge: a search runs dozens of these. */
  private static final int ITERATIONS = 80;

  final double[] image;

  /** Misfit plus variation, in units that are the same for any axis. */
  final double energy;

  private QuickTvReconstruction(double[] image, double energy) {
    this.image = image;
    this.energy = energy;
  }

  /** The data must be complete, and not all zero. */
  static QuickTvReconstruction of(
      Projector radon, Preconditioner ramp, double[] data, Monitor monitor) {
    double peak = Vectors.maxAbs(data);
    // The value of an object that is a third of the detector wide.
    double unit = 3 * peak / radon.geometry().bins();
    Differences differences = new Differences(radon.domain(), Neighbourhood.round(2));
    ScaledUnits units = new ScaledUnits(Settings.forCt(), new Scaling(0, unit));
    ScaledProblem task = new ScaledProblem(radon, differences, data, units);
    // Twice the noise times a column's length, as in the search for regions.
    double alpha = 2 * NOISE * peak / unit * Math.sqrt(radon.geometry().views());
    TvStart fit = new TvStart(task, ramp, 0);
    fit.smooth(alpha, 0.05, ITERATIONS, monitor.silent());
    double[] steps = differences.apply(fit.image());
    double variation = JumpPenalty.of(differences, 1, 0).total(row -> Math.abs(steps[row]));
    double energy = task.model.loss.value(radon.apply(fit.image())) + alpha * variation;
    return new QuickTvReconstruction(Vectors.map(fit.image(), value -> value * unit), energy);
  }
}
