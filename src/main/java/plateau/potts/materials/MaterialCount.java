package plateau.potts.materials;

import plateau.array.Dispersion;
import plateau.array.LeastSquares;
import plateau.array.Vectors;
import plateau.potts.ScaledProblem;

/** Says how many materials an image of free values could do with. */
public final class MaterialCount {
  /** More would be no simpler than free values. */
  static final int MOST = 4;

  /** Materials explain the data as well if they leave at most so many times the misfit. */
  private static final double AS_WELL = 1.05;

  private MaterialCount() {}

  /**
   * Rounds a scan's scaled image to 2, 3 and more classes, and fits their values and the hardening
   * to the rays by least squares. Returns the first count that fits as well as the image; else 0.
   */
  public static int enough(ScaledProblem task, double[] image, int[] rays, double noiseFloor) {
    double[] data = weighted(task, rays, task.signal(0));
    double[] bend = weighted(task, rays, Vectors.map(task.signal(0), p -> p * p));
    double free = misfit(new double[][] {weighted(task, rays, task.operator.apply(image))}, data);
    for (int count = 2; count <= MOST && rays.length > 0; count++) {
      double[] wells = Wells.cluster(image, task.operator.domain(), count);
      double[][] columns = new double[count][];
      columns[0] = bend;
      double[] sharp = Wells.sharpened(image, task.operator.domain(), wells);
      for (int k = 1; k < count; k++) {
        double low = wells[k - 1];
        double gap = wells[k] - low;
        double[] part = Vectors.map(sharp, value -> Vectors.clamp((value - low) / gap, 0, 1));
        columns[k] = weighted(task, rays, task.operator.apply(part));
      }
      if (misfit(columns, data) <= AS_WELL * free + noiseFloor) {
        return count;
      }
    }
    return 0;
  }

  private static double[] weighted(ScaledProblem task, int[] rays, double[] samples) {
    return Vectors.of(rays.length, k -> task.weight(rays[k]) * samples[rays[k]]);
  }

  private static double misfit(double[][] columns, double[] data) {
    double[] factors = LeastSquares.fit(columns, data);
    double[] rest = data.clone();
    for (int k = 0; k < columns.length; k++) {
      Vectors.add(rest, -factors[k], columns[k], rest);
    }
    return Dispersion.ofAll(rest);
  }
}
