package plateau.potts.materials;

import java.util.function.Consumer;
import plateau.array.Vectors;
import plateau.operator.LinearOperator;

/**
 * The negative log-likelihood of a scan or an image, if its errors are white noise plus what a
 * white texture in the sample would add to the data.
 */
final class Likelihood implements LevelSets.Misfit {
  /** The texture's deviation, as a share of the gap between materials. Chosen on the discs. */
  private static final double TEXTURE = 0.03;

  private final LinearOperator operator;
  private final Consumer<double[]> precision;

  /** The roots of the samples' weights, and the path lengths times those. */
  private final double[] roots;

  private final double[] lengths;
  private final double[] residual;
  private final double[] pull;

  /** Whether all values may be scaled by the factor that fits best. */
  boolean rescales;

  /** That factor, for the last image. */
  double scale = 1;

  /** Takes the lengths and the weights from a fit. The deviation is in its units. */
  Likelihood(Relaxation fit, double deviation) {
    operator = fit.level.operator;
    precision =
        fit.level.preconditioner.filter(h -> 1 / (deviation * deviation + TEXTURE * TEXTURE * h));
    roots = Vectors.map(fit.weights(), Math::sqrt);
    lengths = Vectors.of(roots.length, i -> roots[i] * fit.curve.length(i));
    residual = new double[roots.length];
    pull = new double[roots.length];
  }

  @Override
  public double evaluate(double[] image) {
    operator.apply(image, residual);
    Vectors.multiply(residual, roots, residual);
    scale = 1;
    if (rescales) {
      weigh();
      scale = Vectors.dot(pull, lengths) / Math.max(1e-30, Vectors.dot(pull, residual));
    }
    Vectors.add(residual, scale - 1, residual, residual);
    Vectors.add(residual, -1, lengths, residual);
    weigh();
    double cost = Vectors.dot(residual, pull) / 2;
    Vectors.multiply(pull, roots, pull);
    Vectors.add(pull, scale - 1, pull, pull);
    operator.applyAdjoint(pull, image);
    return cost;
  }

  private void weigh() {
    System.arraycopy(residual, 0, pull, 0, pull.length);
    precision.accept(pull);
  }
}
