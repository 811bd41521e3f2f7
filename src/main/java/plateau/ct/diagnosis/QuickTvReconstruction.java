package plateau.ct.diagnosis;

import plateau.array.Vectors;
import plateau.ct.preprocess.Sinograms;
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
 * A few steps of {@link TvStart} toward min over x of |Ax - c|^2 / 2 + alpha TV(x), from which a
 * scan's own parameters are judged. Misfit and energy are in units of the noise that is assumed.
 */
final class QuickTvReconstruction {
  /**
   * The least noise to assume, as a share of the peak: about what square pixels leave of a smooth
   * edge.
   */
  static final double NOISE = 0.004;

  /**
   * Long steps fill a missing wedge, and short ones settle the edges. Of eight schedules tried on
   * 17 generated and measured scans, this had the lowest energy for its cost.
   */
  private static final double LONG_STRIDE = 0.03;

  private static final double SHORT_STRIDE = 0.008;
  private static final int ITERATIONS = 25;

  final Projector radon;
  final double[] data;
  final double[] image;
  final double[] prediction;
  final double[] residual;

  /** Half the sum of the squared {@link Sinograms#smoothed} residuals. */
  final double misfit;

  final double energy;

  private QuickTvReconstruction(
      Projector radon, double[] data, double[] image, double noise, double variation) {
    this.radon = radon;
    this.data = data;
    this.image = image;
    prediction = radon.apply(image);
    double[] residual =
        Vectors.map(Vectors.sum(data, -1, prediction), r -> Double.isNaN(r) ? 0 : r);
    energy = Vectors.dot(residual, residual) / (2 * noise * noise) + variation;
    this.residual = Sinograms.smoothed(residual, radon.geometry().bins());
    misfit = Vectors.dot(this.residual, this.residual) / (2 * noise * noise);
  }

  /** The peak is about the largest integral, and above 0. Values are not negative unless signed. */
  static QuickTvReconstruction of(
      Projector radon,
      Preconditioner ramp,
      double[] data,
      double peak,
      double noise,
      boolean signed,
      Monitor monitor) {
    // The value of an object that is a third of the detector wide.
    double unit = 3 * peak / radon.geometry().bins();
    Differences differences = new Differences(radon.domain(), Neighbourhood.round(2));
    ScaledUnits units =
        new ScaledUnits(signed ? Settings.defaults() : Settings.forCt(), new Scaling(0, unit));
    // Twice the noise times a column's length, as in the search for regions.
    double alpha = 2 * noise / unit * Math.sqrt(radon.geometry().views());
    TvStart fit = new TvStart(new ScaledProblem(radon, differences, data, units), ramp, 0);
    fit.smooth(alpha, LONG_STRIDE, ITERATIONS, monitor.silent());
    fit.smooth(alpha, SHORT_STRIDE, ITERATIONS, monitor.silent());
    double[] steps = differences.apply(fit.image());
    double variation = JumpPenalty.of(differences, 1, 0).total(row -> Math.abs(steps[row]));
    double[] image = Vectors.map(fit.image(), value -> value * unit);
    return new QuickTvReconstruction(
        radon, data, image, noise, alpha * variation * unit * unit / (noise * noise));
  }
}
