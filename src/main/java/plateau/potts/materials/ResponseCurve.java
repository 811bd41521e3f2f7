package plateau.potts.materials;

import java.util.Arrays;
import java.util.function.Consumer;
import plateau.array.LeastSquares;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.potts.pyramid.Resolution;

/**
 * The curve {@code k1 c + k2 c^2 + k4 c^4} that turns a sample c into the path length through the
 * material. It holds the material's value and its beam hardening (Herman, 1979) in one. The last
 * term takes up scattered light, which bends only the darkest rays. A cube did as well on the
 * discs, but only with a negative k2, and such a curve can run away.
 */
final class ResponseCurve {
  static final int TERMS = 3;

  /** The terms that a curve may have. */
  private static final int[][] SUBSETS = {{0}, {0, 1}, {0, 2}, {0, 1, 2}};

  /** The data over their peak, with gaps filled. */
  private final double[] c;

  /**
   * The powers of c from each sample's two neighbours. As instrumental variables, which share no
   * noise with the sample, they keep noise from flattening the curve.
   */
  private double[][] instruments = {};

  private double[][] damped = {};
  private double[][] gram = {};
  private final double[] sums;

  /** k1, k2 and k4. */
  final double[] coefficients;

  /** How many of them are fitted: none, one or all. */
  int free;

  ResponseCurve(Resolution level, double peak, double[] start) {
    coefficients = Arrays.copyOf(start, TERMS);
    c = Vectors.map(level.data, sample -> sample / peak);
    MissingSamples.fill(c, level.operator.range());
    sums = Vectors.of(TERMS, j -> Arrays.stream(basis(j)).sum());
  }

  private double[] basis(int term) {
    return Vectors.map(
        c, sample -> sample * (term > 0 ? sample : 1) * (term > 1 ? sample * sample : 1));
  }

  /** The length that the data's peak stands for. */
  double longest() {
    return Arrays.stream(coefficients).sum();
  }

  double length(int sample) {
    double at = c[sample];
    return at * (coefficients[0] + at * (coefficients[1] + at * at * coefficients[2]));
  }

  double total() {
    return Vectors.dot(coefficients, sums);
  }

  /** k1 and k2 of the nearest curve of two terms, in which a value and a hardening are stated. */
  double[] quadratic() {
    double[] nearest =
        coefficients[2] == 0
            ? coefficients
            : LeastSquares.fit(new double[][] {c, basis(1)}, Vectors.of(c.length, this::length));
    // A sample that is not one material may bend the curve at will.
    return nearest[0] > 0 ? nearest : new double[] {coefficients[0], 0};
  }

  /** Divides all lengths, which multiplies the material's value. */
  void shorten(double factor) {
    Arrays.setAll(coefficients, j -> coefficients[j] / factor);
  }

  /** Takes the filter of the dual steps to come, after {@link #free} has been set or raised. */
  void prepare(Consumer<double[]> damping) {
    damped = new double[free > 1 || coefficients[1] != 0 || coefficients[2] != 0 ? TERMS : 1][];
    Arrays.setAll(damped, this::basis);
    instruments = new double[free][];
    Arrays.setAll(
        instruments,
        j ->
            Vectors.of(
                c.length,
                i ->
                    (damped[j][Math.max(0, i - 1)] + damped[j][Math.min(c.length - 1, i + 1)])
                        / 2));
    Arrays.stream(damped).forEach(damping);
    gram = new double[free][];
    Arrays.setAll(gram, i -> Vectors.of(free, j -> Vectors.dot(instruments[i], damped[j])));
  }

  /**
   * Ends a dual step by subtracting the filtered lengths from y. The free coefficients are the
   * multipliers for which y then pulls on the curve as hard as the push does.
   */
  void subtract(double[] y, double push) {
    if (free > 0) {
      double[] found =
          fitted(Vectors.of(free, j -> Vectors.dot(instruments[j], y) + push * sums[j]));
      if (found[0] > 0 && Double.isFinite(found[0])) {
        System.arraycopy(found, 0, coefficients, 0, TERMS);
      }
    }
    for (int j = 0; j < damped.length; j++) {
      Vectors.add(y, -coefficients[j], damped[j], y);
    }
  }

  /**
   * Non-negative least squares, by trying each subset: hardening never makes a long path read too
   * much.
   */
  private double[] fitted(double[] pull) {
    double[] best = new double[TERMS];
    for (int[] terms : free > 1 ? SUBSETS : new int[][] {{0}}) {
      double[][] part = new double[terms.length][];
      Arrays.setAll(part, i -> Vectors.of(terms.length, j -> gram[terms[i]][terms[j]]));
      double[] found = LeastSquares.solve(part, Vectors.of(terms.length, i -> pull[terms[i]]));
      double[] all = new double[TERMS];
      for (int i = 0; i < terms.length; i++) {
        all[terms[i]] = found[i];
      }
      if (Arrays.stream(found).allMatch(k -> k > 0)
          && Vectors.dot(pull, all) > Vectors.dot(pull, best)) {
        best = all;
      }
    }
    return best;
  }
}
