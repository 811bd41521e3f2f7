package plateau.ct.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.preprocess.Sinograms;
import plateau.noise.NoiseModel;

/** The few slices of a scan that the diagnosis looks at, and what the user has said of it. */
public final class ScanSample {
  /** The geometry as it was asked for, after the user's binning, with the angles as given. */
  final AcquisitionGeometry geometry;

  final int binning;
  final double offset;
  final double[] degrees;

  /** Each slice's height below the middle row, in bins; the strongest slice is first. */
  final List<Double> heights = new ArrayList<>();

  final List<double[]> sinograms = new ArrayList<>();

  /** The lean that has been taken out of these sinograms. */
  final double roll;

  /** Whether the values may be negative. */
  public boolean signed;

  /** Whether the user has said that the sample is wider than the detector. */
  public boolean wide;

  /** The counts of the open beam; NaN if the samples are not counts. */
  public double openBeam = Double.NaN;

  /** The number of views and the degrees that they span, with those that are excluded. */
  public int given;

  public double span;

  /** The height at which the axis is known. */
  double pivot;

  /** The slice for a sample that is wider than the detector. */
  public Grid widened;

  /** The angles are those of the geometry less the offset, which no stretch changes. */
  public ScanSample(
      AcquisitionGeometry geometry, int binning, double[] degrees, double offset, double roll) {
    this.geometry = geometry;
    this.binning = binning;
    this.degrees = degrees;
    this.offset = offset;
    this.roll = roll;
    widened = geometry.volume;
  }

  public void add(double[] sinogram, double height) {
    sinograms.add(sinogram);
    heights.add(height);
  }

  int bins() {
    return geometry.bins();
  }

  int views() {
    return degrees.length;
  }

  /** A slice under a model, with all its views and bins, and its gaps bridged. */
  double[] whole(int slice, ScanModel model) {
    return Sinograms.bridged(model.correct(sinograms.get(slice), bins()), bins());
  }

  /** The bins by which the axis on a slice lies off that on the middle row. */
  double lean(int slice, ScanModel model) {
    return heights.get(slice) * StrictMath.tan((model.roll - roll) / 180 * Math.PI);
  }

  /** The geometry of a slice under a model, with so many more bins taken as one. */
  AcquisitionGeometry geometry(int slice, ScanModel model, int coarser) {
    ScanModel own = model.with(m -> m.center += lean(slice, model));
    // No view reaches further than this, and a fan's source must stay outside.
    double most =
        Math.min(
            Math.max(widened.size(0), 2.2 * bins()),
            1.3 * geometry.beam.sourceDistance - 4 * coarser);
    double above = geometry.axisRow - (geometry.volume.size(1) - 1) / 2.0;
    int width =
        (int)
            Math.ceil(
                Math.min(
                        most,
                        Math.max((double) model.size.size(0) / binning, geometry.volume.size(0)))
                    / coarser);
    int height =
        (int)
            Math.ceil(
                Math.min(
                        most,
                        Math.max((double) model.size.size(1) / binning, geometry.volume.size(1)))
                    / coarser);
    return new AcquisitionGeometry(
        new Grid(width, height),
        (width - 1) / 2.0,
        (height - 1) / 2.0 + above / coarser,
        new Grid(bins() / coarser),
        geometry.beam.coarser(coarser),
        own.poses(degrees, offset, binning * coarser));
  }

  /** Whether there are enough views, bins and signal above the noise for a fault to show. */
  boolean isTellable() {
    double[] whole = Sinograms.bridged(sinograms.get(0), bins());
    double spread =
        Vectors.absQuantile(
            IntStream.range(bins() / 4, whole.length)
                .filter(i -> i % bins() >= bins() / 4)
                .mapToDouble(i -> whole[i] - whole[i - bins() / 4])
                .toArray(),
            0.95);
    // Noise alone gives 2.8 deviations. A span below a turn in radians has a warning of its own.
    return views() >= 5
        && bins() >= 16
        && span > 6.3
        && spread > 4 * NoiseModel.ofLines(whole, new Grid(bins(), views()));
  }

  /** Whether the views span a half or a whole turn exactly, so that the last repeats the first. */
  boolean closes(ScanModel model) {
    return Math.abs(Math.IEEEremainder(model.stretch * span, 180)) < 1e-6;
  }
}
