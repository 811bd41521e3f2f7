package plateau.ct.preprocess;

import java.util.Arrays;
import java.util.List;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Sorting;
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

  /** Whether most views end above 8 % of the peak, which is more than real air reads. */
  public static boolean isTruncated(double[] sinogram, int bins) {
    return endsHigh(sinogram, bins, 0, bins - 1);
  }

  private static boolean endsHigh(double[] sinogram, int bins, int first, int last) {
    double[] whole = bridged(sinogram, bins);
    double[] ends = new double[whole.length / bins];
    Arrays.setAll(ends, view -> Math.max(whole[view * bins + first], whole[view * bins + last]));
    // In an empty slice, the noise is all that there is.
    double noise = NoiseModel.ofLines(whole, new Grid(bins, ends.length));
    return bins > 8
        && LocationEstimator.MEDIAN.of(ends, ends.length)
            > Math.max(2 * noise, 0.08 * Vectors.absQuantile(whole, 0.99));
  }

  /** The magnitude that the given share of the samples that are not missing stays below. */
  public static double quantile(double[] samples, double share) {
    double[] sizes = new double[samples.length];
    int count = 0;
    for (double sample : samples) {
      sizes[count] = Math.abs(sample);
      count += Double.isFinite(sample) ? 1 : 0;
    }
    return count == 0 ? 0 : Sorting.select(sizes, count, (int) Math.round(share * (count - 1)));
  }

  /**
   * The same, except that on a full turn the side nearer the axis may end within the sample, since
   * the opposite views see the rest.
   */
  public static boolean isTruncated(double[] sinogram, AcquisitionGeometry geometry) {
    int bins = geometry.bins();
    double center = geometry.center();
    boolean offset = geometry.isOffset();
    int far = 2 * center < bins ? bins - 1 : 0;
    return endsHigh(sinogram, bins, offset ? far : 0, offset ? far : bins - 1);
  }

  /**
   * Each view under the filter 1 2 1, with gaps as zeros. Of a residual, that leaves what a fault
   * has caused, and takes out most of what square pixels and noise have.
   */
  public static double[] smoothed(double[] residual, int bins) {
    double[] r = Vectors.map(residual, value -> Double.isNaN(value) ? 0 : value);
    double[] out = new double[r.length];
    Arrays.setAll(
        out, i -> (r[i % bins > 0 ? i - 1 : i] + 2 * r[i] + r[(i + 1) % bins > 0 ? i + 1 : i]) / 4);
    return out;
  }
}
