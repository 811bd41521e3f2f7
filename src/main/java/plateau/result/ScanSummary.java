package plateau.result;

import java.util.List;
import java.util.function.ToDoubleFunction;
import plateau.array.Dispersion;
import plateau.array.Vectors;

/** What a CT run has found or used. A figure that was not measured is NaN. */
public final class ScanSummary {
  /** The bin of the rotation axis, counted before binning. */
  public final double center;

  public final double hardening;

  /** The standard deviation of the samples' noise. */
  public double noise = Double.NaN;

  /** The sum of the products of neighbouring residuals along a detector row, on average. */
  public double structure = Double.NaN;

  /** The root mean square error on the views that were left out. */
  public double holdout = Double.NaN;

  /** The root mean square residual of each view; none if no data were fitted. */
  public double[] views = {};

  public ScanSummary(double center, double hardening) {
    this.center = center;
    this.hardening = hardening;
  }

  /** Root mean squares over pieces of equally many slices. */
  static ScanSummary ofAll(List<ScanSummary> pieces) {
    ScanSummary first = pieces.get(0);
    ScanSummary all = new ScanSummary(first.center, first.hardening);
    all.noise = rms(pieces, piece -> piece.noise);
    all.structure =
        pieces.stream().mapToDouble(piece -> piece.structure).average().orElse(Double.NaN);
    all.holdout = rms(pieces, piece -> piece.holdout);
    all.views = Vectors.of(first.views.length, view -> rms(pieces, piece -> piece.views[view]));
    return all;
  }

  private static double rms(List<ScanSummary> pieces, ToDoubleFunction<ScanSummary> figure) {
    double[] known = pieces.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
    return known.length == 0 ? Double.NaN : Dispersion.ofAll(known);
  }
}
