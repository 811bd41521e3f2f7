package plateau.potts;

import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.function.Box;

/**
 * Ways to give the pixels along a boundary partial-volume values: total variation, with the image
 * drawn toward a copy that is smoothed along its edges.
 */
public enum SoftEdges {
  /**
   * Each pixel keeps between the values of the regions within a few pixels of it, so that interiors
   * stay exactly flat.
   */
  BORDERS(2, 3, 0.03, 80),
  /** Every pixel is free, for a sample whose interiors are not flat. */
  EVERYWHERE(1, 0, 0.02, 200);

  /** In pixels; chosen on seven sparse scans, four of them measured. */
  private static final int REACH = 3;

  /** The weight of total variation, in deviations of a pixel's noise after back projection. */
  final double weight;

  /** How much less a step of the values' whole range pays than a faint one. */
  final double relief;

  /** The primal step times the weight, and a budget of steps. Free pixels have farther to go. */
  final double stride;

  final int iterations;

  SoftEdges(double weight, double relief, double stride, int iterations) {
    this.weight = weight;
    this.relief = relief;
    this.stride = stride;
    this.iterations = iterations;
  }

  /** The least and the largest value within reach of each pixel. */
  static Box near(double[] sharp, Grid grid) {
    double[] lower =
        Vectors.map(dilate(Vectors.map(sharp, value -> -value), grid), value -> -value);
    return new Box(lower, dilate(sharp, grid));
  }

  private static double[] dilate(double[] image, Grid grid) {
    double[] current = image;
    for (int axis = 0; axis < grid.axes(); axis++) {
      double[] in = current;
      double[] out = new double[in.length];
      int stride = grid.stride(axis);
      int size = grid.size(axis);
      Parallel.blocks(
          in.length,
          (from, to) -> {
            for (int p = from; p < to; p++) {
              int at = p / stride % size;
              out[p] = in[p];
              for (int k = Math.max(-REACH, -at); k <= Math.min(REACH, size - 1 - at); k++) {
                out[p] = Math.max(out[p], in[p + k * stride]);
              }
            }
          });
      current = out;
    }
    return current;
  }
}
