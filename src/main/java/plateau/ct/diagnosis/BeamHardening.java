package plateau.ct.diagnosis;

import java.util.Arrays;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.potts.region.Partition;

/**
 * Estimates the coefficient a of the correction {@code p + a p^2} (Herman, 1979) from the scan
 * itself. A quick reconstruction is cut along its edges into regions, each of one value, while each
 * pixel on an edge keeps a value of its own, which takes up partial volumes. Those values and a are
 * fitted to the data by least squares, so a is what makes the regions flat.
 */
public final class BeamHardening {
  /**
   * Neighbours that differ by this share of the bright values lie on an edge. Cupping is gentler.
   */
  private static final double EDGE = 0.04;

  /** Steps of conjugate gradients. The sum of squares has settled by then, though not each edge. */
  private static final int STEPS = 60;

  /** The coefficient must stand this many standard errors clear of zero. */
  private static final double CLEAR = 5;

  private final QuickTvReconstruction fit;
  private final Partition regions;

  BeamHardening(QuickTvReconstruction fit) {
    this.fit = fit;
    double[] image = fit.image;
    double step =
        EDGE * Vectors.absQuantile(Arrays.stream(image).filter(v -> v > 0).toArray(), 0.9);
    Differences pairs = new Differences(fit.radon.domain(), Neighbourhood.axial(2));
    int[] labels = new int[image.length];
    pairs.forEachPair(
        (direction, p, q) -> {
          if (Math.abs(image[p] - image[q]) > step) {
            labels[p] = p + 1;
            labels[q] = q + 1;
          }
        });
    regions = Partition.ofLabels(pairs, labels);
  }

  /**
   * How much the regions sink toward the sample's middle, as a share of the image. A plain back
   * projection, which has no streaks, says how deep a pixel lies.
   */
  double cupping() {
    double[] depth = uneven(fit.radon.applyAdjoint(fit.prediction));
    double size = Vectors.norm(depth) * Vectors.norm(fit.image);
    return size > 0 ? -Vectors.dot(uneven(fit.image), depth) / size : 0;
  }

  /** How far the pixels of the sample lie from their regions' means. */
  private double[] uneven(double[] image) {
    double[] means = regions.spread(regions.means(image));
    double[] own = regions.spread(regions.means(fit.image));
    double air = 0.1 * Vectors.absQuantile(own, 0.99);
    Arrays.setAll(means, p -> own[p] > air ? image[p] - means[p] : 0);
    return means;
  }

  /**
   * The coefficient for the data of the fit; 0 if they show none clearly, or if it leaves more than
   * that share of the misfit.
   */
  double coefficient(double most, Monitor monitor) {
    // The prediction's squares, unlike the data's, share no noise with the residual.
    double[] squares = Vectors.map(fit.prediction, p -> p * p);
    // Only their part orthogonal to the data can be told from a change of scale.
    double along =
        Vectors.dot(squares, fit.prediction) / Vectors.dot(fit.prediction, fit.prediction);
    double[] ofData = unexplained(fit.data, monitor);
    double[] ofBend = unexplained(Vectors.sum(squares, -along, fit.prediction), monitor);
    double share = -Vectors.dot(ofData, ofBend) / Vectors.dot(ofBend, ofBend);
    double error = Dispersion.ofAll(Vectors.sum(ofData, share, ofBend)) / Vectors.norm(ofBend);
    double peak = Vectors.maxAbs(fit.prediction);
    // The correction must keep rising up to the peak, and may at most quadruple it.
    boolean clear =
        Math.abs(share) > CLEAR * error
            && Vectors.norm(Vectors.sum(ofData, share, ofBend)) < most * Vectors.norm(ofData);
    return clear
        ? Vectors.clamp(share / Math.max(0.1, 1 - share * along), -0.2 / peak, 3 / peak)
        : 0;
  }

  /**
   * What no image of these regions can explain of a sinogram, by CGLS (Hestenes and Stiefel, 1952).
   */
  private double[] unexplained(double[] sinogram, Monitor monitor) {
    double[] residual = new double[sinogram.length];
    Arrays.setAll(residual, i -> Double.isNaN(fit.data[i]) ? 0 : sinogram[i]);
    int[] sizes = regions.sizes();
    double[] direction = new double[sizes.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      monitor.check();
      // A region of n pixels has a column of squared length about n^1.5.
      double[] means = regions.means(fit.radon.applyAdjoint(residual));
      double slope = 0;
      for (int k = 0; k < sizes.length; k++) {
        slope += means[k] * means[k] * Math.sqrt(sizes[k]);
        means[k] /= Math.sqrt(sizes[k]);
      }
      Vectors.add(means, slope / previous, direction, direction);
      previous = slope;
      double[] change = fit.radon.apply(regions.spread(direction));
      Arrays.setAll(change, i -> Double.isNaN(fit.data[i]) ? 0 : change[i]);
      if (!(slope > 0)) {
        break;
      }
      Vectors.add(residual, -slope / Vectors.dot(change, change), change, residual);
    }
    return residual;
  }
}
