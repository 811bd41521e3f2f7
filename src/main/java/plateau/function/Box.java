package plateau.function;

import java.util.Arrays;
import plateau.array.Parallel;

/** Finite bounds on each unknown, as the function that is 0 inside them and infinite outside. */
public final class Box implements ConvexFunction {
  private final double[] lower;
  private final double[] upper;

  /** All ones, or zero if every unknown shares the bounds at index 0. */
  private final int mask;

  /** The same bounds for every unknown. */
  public Box(double lower, double upper) {
    this(new double[] {lower}, new double[] {upper});
  }

  /** Bounds for each unknown; the box keeps the arrays. */
  public Box(double[] lower, double[] upper) {
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i] && Double.isFinite(upper[i] - lower[i]))) {
        throw new IllegalArgumentException("Not a finite box: " + lower[i] + " to " + upper[i]);
      }
    }
    this.lower = lower;
    this.upper = upper;
    mask = lower.length == 1 ? 0 : -1;
  }

  public double lower(int i) {
    return lower[i & mask];
  }

  public double upper(int i) {
    return upper[i & mask];
  }

  public double clip(int i, double value) {
    return value < lower(i) ? lower(i) : value > upper(i) ? upper(i) : value;
  }

  /** A new array with the nearest point of the box. */
  public double[] clip(double[] x) {
    double[] out = new double[x.length];
    Arrays.setAll(out, i -> clip(i, x[i]));
    return out;
  }

  /** One unknown's term of the conjugate. */
  public double conjugate(int i, double q) {
    return q * (q > 0 ? upper(i) : lower(i));
  }

  /** {@code f*(q) - q.x} for x in the box: never negative, and zero if q is a normal at x. */
  public double fenchelGap(double[] x, double[] q) {
    return Parallel.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += q[i] * ((q[i] > 0 ? upper(i) : lower(i)) - x[i]);
          }
          return sum;
        });
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = step(i, u[i], y[i], gamma);
          }
        });
  }

  private double step(int i, double u, double y, double gamma) {
    double below = y + gamma * (u - lower(i));
    double above = y + gamma * (u - upper(i));
    return below < 0 ? below : above > 0 ? above : 0;
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    return ProxJacobian.separable(u.length, i -> step(i, u[i], y[i], gamma) == 0 ? 0 : gamma);
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Parallel.sum(
        from.length,
        (start, end) -> {
          double sum = 0;
          for (int i = start; i < end; i++) {
            boolean sameSide = (from[i] > 0) == (to[i] > 0);
            sum +=
                sameSide
                    ? (to[i] - from[i]) * (to[i] > 0 ? upper(i) : lower(i))
                    : conjugate(i, to[i]) - conjugate(i, from[i]);
          }
          return sum;
        });
  }
}
