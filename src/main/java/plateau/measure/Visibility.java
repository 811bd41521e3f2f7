package plateau.measure;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import plateau.array.Dispersion;
import plateau.array.MissingSamples;
import plateau.io.Raster;
import plateau.measure.morphology.Lattice;
import plateau.result.ScanSummary;

/**
 * What the data could show: the smallest feature, and how much of such features a fit has missed.
 * Lengths are in pixels.
 */
public final class Visibility {
  /** Rose's criterion: a feature is seen from five deviations of the noise. */
  private static final double ROSE = 5;

  /** Neighbouring samples share about half of the energy of a feature a few pixels wide. */
  private static final double UNSHARED = 2;

  private final int axes;
  private final DoubleUnaryOperator energy;
  private final double variance;
  private final double covariance;
  private final double spread;

  /** The cost of a jump under the squared loss, or 0. */
  public double lambda;

  /**
   * The energy is the sum of squares that a disc or ball of contrast 1 and a given diameter adds to
   * the data. The covariance is that of neighbouring residuals, per pixel of the result and in its
   * unit squared.
   */
  private Visibility(
      int axes, DoubleUnaryOperator energy, double variance, double covariance, double spread) {
    this.axes = axes;
    this.energy = energy;
    this.variance = variance;
    this.covariance = covariance;
    this.spread = spread;
  }

  /**
   * The squared chords of a disc add up to 2 d^3 / 3 in each view. A pixel is {@code side} long in
   * the unit of the values.
   */
  public static Visibility ofScan(ScanSummary scan, Raster result, double side) {
    double noise = Math.max(scan.noise, Dispersion.ofAll(scan.views)) / side;
    double covariance = scan.structure / (side * side) / result.width() / result.height();
    return new Visibility(
        2, d -> scan.views.length * 2 * d * d * d / 3, noise * noise, covariance, 1);
  }

  /** From an image's residual. A blur spreads a point over so many pixels, 1 / sum(psf^2). */
  public static Visibility ofImage(SolvedImage solved, Raster residual, double spread) {
    Raster like = solved.like();
    double squares = 0;
    double products = 0;
    double count = 0;
    for (int plane = 0; plane < like.planes(); plane += like.channels()) {
      double[] rest = residual.plane(solved.source(plane));
      squares += Arrays.stream(rest).filter(Double::isFinite).map(r -> r * r).sum();
      products += Dispersion.neighbourProducts(rest, like.width());
      count += rest.length - MissingSamples.count(rest);
    }
    int axes = solved.volume ? 3 : 2;
    Lattice lattice = solved.volume ? solved.lattice() : solved.lattice().plane();
    DoubleUnaryOperator energy =
        d -> Math.pow(lattice.ball(d / 2), 2) / (lattice.ball(d / 2) + spread - 1);
    return new Visibility(axes, energy, squares / count, products / count, spread);
  }

  /**
   * The diameter from which a feature is clear of the noise, and pays for its boundary; at least
   * two pixels.
   */
  double smallest(double contrast) {
    double diameter = 2;
    while (diameter < 1e4
        && contrast * contrast * energy.applyAsDouble(diameter)
            < Math.max(
                ROSE * ROSE * variance, 2 * lambda * Math.PI * Math.pow(diameter, axes - 1))) {
      diameter *= 1.02;
    }
    return diameter;
  }

  /**
   * The share of the result that missed features of this contrast may fill. They make neighbouring
   * residuals alike, which white noise does not. NaN if the residual is not known.
   */
  double missed(double contrast) {
    double diluted = 1 + (spread - 1) / Math.pow(smallest(contrast) / 1.5, axes);
    return UNSHARED * diluted * Math.abs(covariance) / (contrast * contrast);
  }
}
