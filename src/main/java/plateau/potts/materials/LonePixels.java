package plateau.potts.materials;

import java.util.stream.IntStream;
import plateau.operator.SparseVector;
import plateau.potts.region.RegionModel;

/**
 * Takes away the single pixels of a material that noise has made. One jump cost suits every size of
 * image, but among n pixels the noise pays for some by up to ln n nats (Donoho and Johnstone,
 * 1994).
 */
final class LonePixels {
  private LonePixels() {}

  /**
   * In place. A pixel whose neighbours all have one other value takes it, unless that costs more.
   */
  static void remove(RegionModel model, double[] image, double[] prediction, double nat) {
    double price = StrictMath.log(image.length) * nat;
    SparseVector near = new SparseVector();
    SparseVector column = new SparseVector();
    for (int p = 0; p < image.length; p++) {
      double around = image[p > 0 ? p - 1 : 1 % image.length];
      if (image[p] == around) {
        continue;
      }
      model.differences.neighbours(p, near);
      if (IntStream.range(0, near.size()).allMatch(k -> image[near.index(k)] == around)) {
        model.operator.column(p, column);
        // A pixel that no ray sees lies outside the support.
        if (column.size() > 0 && model.loss.change(prediction, column, around - image[p]) < price) {
          column.addTo(prediction, around - image[p]);
          image[p] = around;
        }
      }
    }
  }
}
