package plateau.function;

import plateau.array.Parallel;
import plateau.array.Vectors;

/** The constraint {@code u = target} on the chosen rows, with the other rows free. */
public final class EqualityConstraint implements ConvexFunction {
  private final boolean[] rows;
  private final double[] target;

  /** Keeps both arrays. */
  public EqualityConstraint(boolean[] rows, double[] target) {
    this.rows = rows;
    this.target = target;
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = rows[i] ? y[i] + gamma * (u[i] - target[i]) : 0;
          }
        });
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    return ProxJacobian.separable(u.length, i -> rows[i] ? gamma : 0);
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return Vectors.dot(to, target) - Vectors.dot(from, target);
  }
}
