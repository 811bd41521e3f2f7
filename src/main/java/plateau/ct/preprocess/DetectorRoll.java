package plateau.ct.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Vectors;

/**
 * Turns projections about a point of the rotation axis, so that a leaning axis stands upright. Rows
 * are resampled bilinearly, and the detector's edges are carried on outward.
 */
public final class DetectorRoll {
  private final int bins;
  private final int rows;
  private final double center;
  private final double aspect;
  private final double cos;
  private final double sin;

  /** Gives the detector's samples. Calls for one row come together. */
  interface Samples {
    double at(int bin, int view, int row);
  }

  /**
   * The degrees are positive if the axis' end on row 0 lies at lower bins. A pixel is {@code
   * aspect} times as high as wide.
   */
  public DetectorRoll(int bins, int rows, double center, double degrees, double aspect) {
    this.bins = bins;
    this.rows = rows;
    this.center = center;
    this.aspect = aspect;
    cos = StrictMath.cos(degrees / 180 * Math.PI);
    sin = StrictMath.sin(degrees / 180 * Math.PI);
  }

  /** How many rows on either side of a row it is made from. */
  public int reach() {
    return sin == 0
        ? 0
        : 1
            + (int)
                (Math.abs(sin) * Math.max(center, bins - center) / aspect + (1 - cos) * rows / 2);
  }

  /** A row of the upright detector in so many views, end to end. */
  double[] row(int row, int views, Samples samples) {
    double[] out = new double[bins * views];
    double middle = (rows - 1) / 2.0;
    double down = row - middle;
    for (int source = Math.max(0, row - reach());
        source <= Math.min(rows - 1, row + reach());
        source++) {
      double[] shares = new double[bins];
      int own = source;
      Arrays.setAll(
          shares,
          bin ->
              1
                  - Math.abs(
                      Vectors.clamp(
                              middle + down * cos - (bin - center) * sin / aspect, 0, rows - 1)
                          - own));
      int[] touched = IntStream.range(0, bins).filter(bin -> shares[bin] > 0).toArray();
      for (int view = 0; view < views; view++) {
        for (int bin : touched) {
          double x =
              sin == 0
                  ? bin
                  : Vectors.clamp(center + (bin - center) * cos + down * aspect * sin, 0, bins - 1);
          int left = (int) x;
          double value = samples.at(left, view, source);
          out[view * bins + bin] +=
              shares[bin]
                  * (x == left
                      ? value
                      : value + (x - left) * (samples.at(left + 1, view, source) - value));
        }
      }
    }
    return out;
  }
}
