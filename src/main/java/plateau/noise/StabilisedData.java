package plateau.noise;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.settings.LossType;

/** Complete data whose noise is nearly Gaussian and even, for the stages that work in squares. */
public final class StabilisedData {
  private StabilisedData() {}

  /**
   * The data themselves, if they are so already.
   *
   * @param lone what the boundary of a lone pixel costs
   * @param gain under kl, the variance for each count
   */
  public static double[] of(
      double[] data, Grid grid, LossType loss, double noise, double lone, double gain) {
    if (loss != LossType.L1 && loss != LossType.KL && MissingSamples.count(data) == 0) {
      return data;
    }
    double[] filled = data.clone();
    MissingSamples.fill(filled, grid);
    if (loss == LossType.L1) {
      // Twice the cost takes in the clumps that wild samples form by chance, which a second pass
      // finishes.
      for (int pass = 0; pass < 2; pass++) {
        double[] excess = MedianResiduals.of(filled, grid);
        Arrays.setAll(
            filled,
            i ->
                filled[i]
                    - (Math.abs(excess[i]) > 3 * noise && Math.abs(excess[i]) <= 2 * lone
                        ? excess[i]
                        : 0));
      }
    } else if (loss == LossType.KL) {
      Arrays.setAll(filled, i -> 2 * Math.sqrt(filled[i] + 0.375 * gain));
    }
    return filled;
  }

  /**
   * The factor on a jump's price. A sample that fills a gap repeats its noise, which would pass for
   * an edge.
   */
  public static double repeats(double samples, double gaps) {
    return Math.min(4, samples / (samples - gaps));
  }
}
