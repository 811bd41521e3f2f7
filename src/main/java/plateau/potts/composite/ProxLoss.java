package plateau.potts.composite;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.function.DataTerm;
import plateau.function.ProxJacobian;
import plateau.monitor.Monitor;

/**
 * A convex loss g that is known by its value and its proximal map. Moreau's identity gives the map
 * of the conjugate, and central differences stand in for a Jacobian that is not given.
 */
public abstract class ProxLoss implements DataTerm {
  /** The shortest and the longest step that is tried; their squares are still doubles. */
  private static final double LEAST_STEP = 1e-150;

  private static final double MOST_STEP = 1e150;

  /** Differences span this share of the prox's move, which is how far apart its kinks lie. */
  private static final double SPAN = 1e-3;

  /** They span at least this share of the argument, so as to keep five digits. */
  private static final double LEAST_SPAN = 1e-11;

  /** The loss, which is infinite outside its domain. */
  protected abstract double at(double[] u);

  /** The u that minimises {@code g(u) + |u - v|^2 / (2 step)}. */
  protected abstract double[] prox(double[] v, double step);

  /** The product of a generalised Jacobian of that map with a direction, if it is known. */
  protected abstract double @Nullable [] derivative(double[] v, double step, double[] direction);

  /**
   * A fit ends within rounding of the domain; just outside, it counts as the nearest point inside.
   */
  @Override
  public final double value(double[] u) {
    double value = at(u);
    return Double.isFinite(value) ? value : at(prox(u, LEAST_STEP));
  }

  @Override
  public final void dualStep(double[] u, double[] y, double gamma, double[] out) {
    double[] v = Vectors.sum(u, 1 / gamma, y);
    double[] p = prox(v, 1 / gamma);
    Arrays.setAll(out, i -> gamma * (v[i] - p[i]));
  }

  @Override
  public final double conjugateChange(double[] from, double[] to) {
    return Double.NaN;
  }

  /**
   * Two products tell whether the Jacobian is diagonal. If not, each product calls the loss anew.
   */
  @Override
  public final ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    double[] v = Vectors.sum(u, 1 / gamma, y);
    double move = Vectors.maxAbs(Vectors.sum(v, -1, prox(v, 1 / gamma)));
    double span = Math.max(SPAN * move, Math.max(LEAST_SPAN * Vectors.maxAbs(v), LEAST_STEP));
    UnaryOperator<double[]> product =
        d -> Vectors.map(Vectors.sum(d, -1, slope(v, 1 / gamma, d, span)), value -> gamma * value);
    double[] signs = CompositeUnits.signs(v.length, 0);
    double[] sums = product.apply(Vectors.filled(v.length, 1));
    double[] probed = product.apply(signs);
    Vectors.multiply(probed, signs, probed);
    // For a diagonal Jacobian the two agree but for rounding.
    if (Vectors.maxAbs(Vectors.sum(sums, -1, probed)) <= 1e-6 * Vectors.maxAbs(sums)) {
      return ProxJacobian.separable(v.length, i -> Vectors.clamp(sums[i], 0, gamma));
    }
    double[] diagonal =
        Vectors.filled(v.length, Math.max(0, Arrays.stream(probed).sum() / v.length));
    return new ProxJacobian() {
      @Override
      public void multiply(double[] vector) {
        System.arraycopy(product.apply(vector), 0, vector, 0, vector.length);
      }

      @Override
      public double[] diagonal() {
        return diagonal;
      }
    };
  }

  private double[] slope(double[] v, double step, double[] direction, double span) {
    double[] given = derivative(v, step, direction);
    if (given != null) {
      return given;
    }
    double h = span / Math.max(LEAST_STEP, Vectors.maxAbs(direction));
    double[] ahead = prox(Vectors.sum(v, h, direction), step);
    double[] behind = prox(Vectors.sum(v, -h, direction), step);
    return Vectors.map(Vectors.sum(ahead, -1, behind), change -> change / (2 * h));
  }

  /**
   * The prediction that the loss likes best, which stands for its data: the lowest of the proximal
   * points of 0 over all steps. It is 0 if they run away.
   */
  double[] minimiser(int samples, Monitor monitor) {
    double[] zero = new double[samples];
    double[] best = zero;
    double least = Double.POSITIVE_INFINITY;
    boolean runsAway = false;
    for (double step = LEAST_STEP; step < MOST_STEP; step *= CompositeUnits.LADDER) {
      monitor.check();
      double[] p = prox(zero, step);
      double value = Double.isFinite(Arrays.stream(p).sum()) ? at(p) : Double.NaN;
      runsAway = value < least && Vectors.maxAbs(p) > 2 * Vectors.maxAbs(best);
      if (value < least) {
        least = value;
        best = p;
      }
    }
    Checks.require(
        least < Double.POSITIVE_INFINITY,
        "The loss's prox gives NaN, or no point of a finite value; check value and prox.");
    return runsAway ? zero : best;
  }

  /** Refuses a prox that a nearby point beats, as when it takes its step in another sense. */
  void check(double[] v, double step) {
    double[] p = prox(v, step);
    double[] move = Vectors.sum(v, -1, p);
    double quadratic = Vectors.dot(move, move) / (2 * step);
    double value = at(p);
    // A twentieth of the move shows an error of a few percent, and a millionth is rounding.
    for (double share : new double[] {-0.05, 0.05}) {
      double gain = value - at(Vectors.sum(p, share, move)) + quadratic * share * (2 - share);
      Checks.require(
          gain <= 1e-6 * quadratic + 1e-12 * Math.abs(value),
          "The loss's prox does not match its value; make it minimise value(u) + |u - v|^2 / (2"
              + " step).");
    }
  }
}
