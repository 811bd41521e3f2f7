package plateau.ct.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.ct.geometry.ViewPose;

/**
 * One account of a scan: how its views stand, and what must be undone in their integrals. Lengths
 * are in bins before any binning.
 */
public final class ScanModel implements Cloneable {
  /** What the samples are, in truth. */
  public enum Polarity {
    INTEGRALS,
    NEGATED,
    TRANSMITTED
  }

  /** The bin of the axis on the middle row, and the degrees by which it leans. */
  public double center;

  public double roll;

  /** The factor on the angles as given; negative for the other sense of rotation. */
  public double stretch = 1;

  /** For each view, the bins by which the sample has moved, and what air reads; or none. */
  public double[] shifts = {};

  public double[] levels = {};

  /** Integrals from this one up, with their neighbours, had too few photons to be used. */
  public double starved = Double.POSITIVE_INFINITY;

  public double hardening;

  public Polarity polarity = Polarity.INTEGRALS;

  /** The least width and height that the sample needs, if the slice is too small for it. */
  public Grid size = new Grid(1, 1);

  public ScanModel copy() {
    try {
      return (ScanModel) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  ScanModel with(Consumer<ScanModel> change) {
    ScanModel copy = copy();
    change.accept(copy);
    return copy;
  }

  /** The poses of views at these angles plus the offset, on a detector binned so far. */
  public List<ViewPose> poses(double[] degrees, double offset, int binning) {
    return IntStream.range(0, degrees.length)
        .mapToObj(
            view ->
                new ViewPose(
                    offset + stretch * degrees[view], (center + shift(view) + 0.5) / binning - 0.5))
        .collect(Collectors.toList());
  }

  double shift(int view) {
    return shifts.length == 0 ? 0 : shifts[view];
  }

  /** A corrected copy of a sinogram. */
  public double[] correct(double[] sinogram, int bins) {
    return correct(sinogram, bins, view -> view);
  }

  /** The same for some of the views, which the function numbers. */
  double[] correct(double[] sinogram, int bins, IntUnaryOperator views) {
    double[] out = new double[sinogram.length];
    for (int i = 0; i < out.length; i++) {
      double p =
          polarity == Polarity.INTEGRALS
              ? sinogram[i]
              : polarity == Polarity.NEGATED ? -sinogram[i] : -StrictMath.log(sinogram[i]);
      p -= levels.length == 0 ? 0 : levels[views.applyAsInt(i / bins)];
      out[i] = Double.isFinite(p) ? p + hardening * p * p : Double.NaN;
    }
    for (int i = 0; i < out.length && starved < Double.POSITIVE_INFINITY; i++) {
      if (sinogram[i] >= starved
          || (Double.isNaN(sinogram[i]) && bordersStarved(sinogram, bins, i))) {
        Arrays.fill(
            out, Math.max(i - 1, i - i % bins), Math.min(i + 2, i - i % bins + bins), Double.NaN);
      }
    }
    return out;
  }

  /**
   * A count of zero has no logarithm. It was starved if the run of gaps that it ends lies in the
   * dark.
   */
  private boolean bordersStarved(double[] sinogram, int bins, int i) {
    return (i % bins > 0 && sinogram[i - 1] >= starved / 3)
        || ((i + 1) % bins > 0 && sinogram[i + 1] >= starved / 3);
  }
}
