package plateau.potts.materials;

import java.util.Arrays;
import java.util.function.Consumer;
import plateau.array.LeastSquares;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.potts.pyramid.Resolution;

/**
 * The curve {@code k1 c + k2 c^2} that turns a sample c into the path length through the material.
 * It holds the material's value and its beam hardening (Herman, 1979) in one.
 */
final class ResponseCurve {
  /** The data over their peak, with gaps filled, and their squares. */
  private final double[][] basis;

  /**
   * The same from each sample's two neighbours. As instrumental variables, which share no noise
   * with the sample, they keep noise from flattening the curve.
   */
  private final double[][] instruments = new double[2][];

  private final double[][] damped = new double[2][];
  private final double[][] gram = new double[2][];
  private final double[] sums;

  /** k1 and k2. */
  final double[] coefficients;

  /** How many of them are fitted. */
  int free;

  ResponseCurve(Resolution level, double peak, double[] coefficients) {
    this.coefficients = coefficients;
    double[] c = Vectors.map(level.data, sample -> sample / peak);
    MissingSamples.fill(c, level.operator.range());
    basis = new double[][] {c, Vectors.map(c, sample -> sample * sample)};
    Arrays.setAll(
        instruments,
        j ->
            Vectors.of(
                c.length,
                i -> (basis[j][Math.max(0, i - 1)] + basis[j][Math.min(c.length - 1, i + 1)]) / 2));
    sums = Vectors.of(2, j -> Arrays.stream(basis[j]).sum());
  }

  /** The length that the data's peak stands for. */
  double longest() {
    return coefficients[0] + coefficients[1];
  }

  double length(int sample) {
    return coefficients[0] * basis[0][sample] + coefficients[1] * basis[1][sample];
  }

  double total() {
    return Vectors.dot(coefficients, sums);
  }

  /** Divides all lengths, which multiplies the material's value. */
  void shorten(double factor) {
    Arrays.setAll(coefficients, j -> coefficients[j] / factor);
  }

  /** Takes the filter of the dual steps to come. */
  void prepare(Consumer<double[]> damping) {
    for (int j = 0; j < 2; j++) {
      damped[j] = basis[j].clone();
      damping.accept(damped[j]);
    }
    Arrays.setAll(gram, i -> Vectors.of(2, j -> Vectors.dot(instruments[i], damped[j])));
  }

  /**
   * Ends a dual step by subtracting the filtered lengths from y. The free coefficients are the
   * multipliers for which y then pulls on the curve as hard as the push does.
   */
  void subtract(double[] y, double push) {
    if (free > 0) {
      double[] pull = Vectors.of(2, j -> Vectors.dot(instruments[j], y) + push * sums[j]);
      double[] found = LeastSquares.solve(gram, pull);
      // Hardening never makes a long path read too much.
      found =
          free == 2 && found[0] > 0 && found[1] > 0
              ? found
              : new double[] {pull[0] / gram[0][0], 0};
      if (found[0] > 0 && Double.isFinite(found[0])) {
        System.arraycopy(found, 0, coefficients, 0, 2);
      }
    }
    Vectors.add(y, -coefficients[0], damped[0], y);
    Vectors.add(y, -coefficients[1], damped[1], y);
  }
}
