package plateau.potts;

import plateau.array.MissingSamples;
import plateau.array.Vectors;

/** A job's estimates of the noise, the automatic jump cost and the image, in scaled units. */
public final class InitialGuess {
  final double noise;
  final double jumpCost;
  final double[] image;
  private final double smoothing;

  /** The smoothing is the weight of total variation, in deviations of the slope along one pixel. */
  public InitialGuess(double noise, double jumpCost, double smoothing, double[] image) {
    this.noise = noise;
    this.jumpCost = jumpCost;
    this.smoothing = smoothing;
    this.image = image;
  }

  /** The same where the data look like the image, and so are its start. */
  public static InitialGuess ofData(
      ScaledProblem task, double noise, double jumpCost, double smoothing) {
    double[] start = Vectors.join(task.units.channels(), task::signal);
    MissingSamples.fill(start, task.differences.domain());
    return new InitialGuess(noise, jumpCost, smoothing, start);
  }

  /** The automatic weight of total variation. */
  double tvWeight(ScaledProblem task) {
    return smoothing * task.columnNorm * task.nat(noise) / noise;
  }
}
