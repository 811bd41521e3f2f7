package plateau.tomo;

import java.util.Arrays;
import plateau.array.Order;
import plateau.array.Vectors;

/** Filtered back projection with the ramp (Ram-Lak) filter. */
public final class Fbp {
  /** A gap this many times the median is a missing wedge, which no view should stand in for. */
  private static final double WEDGE = 4;

  private Fbp() {}

  public static double[] reconstruct(ParallelRadon radon, double[] sinogram) {
    int bins = radon.geometry().bins();
    double[] shares = shares(radon.geometry());
    double[] filtered = new double[sinogram.length];
    Arrays.setAll(filtered, i -> sinogram[i] * shares[i / bins]);
    ViewFilter.ofTaps(bins, k -> k == 0 ? 0.25 : k % 2 == 0 ? 0 : -1 / (Math.PI * Math.PI * k * k))
        .apply(filtered);
    return radon.applyAdjoint(filtered);
  }

  /** The arc, in radians, that each view stands for: half the gap to either neighbour. */
  private static double[] shares(Geometry geometry) {
    int views = geometry.views();
    double[] folded = new double[views];
    Arrays.setAll(folded, view -> (geometry.degrees(view) % 180 + 180) % 180);
    int[] order = Order.rising(folded);
    double[] gaps = new double[views];
    Arrays.setAll(
        gaps,
        i -> (i + 1 < views ? folded[order[i + 1]] : folded[order[0]] + 180) - folded[order[i]]);
    double median =
        Vectors.absQuantile(Arrays.stream(gaps).filter(gap -> gap > 1e-6).toArray(), 0.5);
    double usual = Math.max(median, 180.0 / views);
    double[] shares = new double[views];
    for (int i = 0; i < views; i++) {
      double half = (gaps[i] > WEDGE * usual ? median : gaps[i]) / 360 * Math.PI;
      shares[order[i]] += half;
      shares[order[(i + 1) % views]] += half;
    }
    return shares;
  }
}
