package plateau.potts;

/**
 * What a job has learnt of its data, in scaled units, for the routes that have no search of their
 * own.
 */
public final class InitialGuess {
  final double noise;
  final double jumpCost;
  final double smoothing;
  final double[] image;

  /**
   * Collects the figures.
   *
   * @param smoothing the weight of total variation, in deviations of the loss's slope along one
   *     pixel
   * @param image a start
   */
  public InitialGuess(double noise, double jumpCost, double smoothing, double[] image) {
    this.noise = noise;
    this.jumpCost = jumpCost;
    this.smoothing = smoothing;
    this.image = image;
  }
}
