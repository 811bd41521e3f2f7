package plateau.recipe;

/**
 * What a job has learnt of its data, in scaled units, for the routes that have no search of their
 * own.
 */
public final class Estimate {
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
  public Estimate(double noise, double jumpCost, double smoothing, double[] image) {
    this.noise = noise;
    this.jumpCost = jumpCost;
    this.smoothing = smoothing;
    this.image = image;
  }
}
