package plateau.ct.preprocess;

import java.util.Arrays;
import java.util.List;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.function.LocationEstimator;
import plateau.noise.NoiseModel;

/** Operations on a sinogram with its views in rows, in which NaN marks a missing sample. */
public final class Sinograms {
  private Sinograms() {}

  /** Averages over the detector rows and over so many bins; bins left at the end are dropped. */
  public static double[] binned(List<double[]> rows, int bins, int binning) {
    int fewer = bins / binning;
    double[] out = new double[rows.get(0).length / bins * fewer];
    for (int i = 0; i < out.length; i++) {
      int first = i / fewer * bins + i % fewer * binning;
      int count = 0;
      for (double[] row : rows) {
        for (int j = first; j < first + binning; j++) {
          out[i] += Double.isNaN(row[j]) ? 0 : row[j];
          count += Double.isNaN(row[j]) ? 0 : 1;
        }
      }
      out[i] /= count;
    }
    return out;
  }

  /** Fills the gaps of each detector row from that row alone. */
  public static double[] bridged(double[] scan, AcquisitionGeometry geometry) {
    int rays = geometry.bins() * geometry.views();
    return Vectors.join(
        geometry.rows(), row -> bridged(Vectors.channel(scan, row, rays), geometry.bins()));
  }

  /** A copy with each gap filled by linear interpolation along its view. */
  public static double[] bridged(double[] sinogram, int bins) {
    double[] out = sinogram.clone();
    for (int i = 0, last = -1; i < out.length; i++) {
      if (!Double.isNaN(sinogram[i])) {
        for (int j = last + 1; j < i && last >= i - i % bins; j++) {
          out[j] = sinogram[last] + (sinogram[i] - sinogram[last]) * (j - last) / (i - last);
        }
        last = i;
      }
    }
    MissingSamples.fill(out, new Grid(bins, out.length / bins));
    return out;
  }

  /** Whether most views end above 15 % of the peak: more than a drift of the beam should give. */
  public static boolean isTruncated(double[] sinogram, int bins) {
    double[] whole = bridged(sinogram, bins);
    double[] ends = new double[whole.length / bins];
    Arrays.setAll(ends, view -> Math.max(whole[view * bins], whole[view * bins + bins - 1]));
    // In an empty slice, the noise is all that there is.
    double noise = NoiseModel.ofLines(whole, new Grid(bins, ends.length));
    return bins > 8
        && LocationEstimator.MEDIAN.of(ends, ends.length)
            > Math.max(2 * noise, 0.15 * Vectors.absQuantile(whole, 0.99));
  }

  /** Corrects beam hardening: each integral p becomes {@code p + coefficient * p^2}. */
  public static double[] hardened(double[] sinogram, double coefficient) {
    return Vectors.map(sinogram, p -> p + coefficient * p * p);
  }

  /** The magnitude that the given share of the samples that are not missing stays below. */
  static double quantile(double[] samples, double share) {
    return Vectors.absQuantile(Arrays.stream(samples).filter(Double::isFinite).toArray(), share);
  }
}
