package plateau.operator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Vectors;

/** A caller's two products as an operator. They are called one at a time, on an output of zeros. */
public final class CallbackOperator extends AbstractOperator {
  private final BiConsumer<double[], double[]> forward;
  private final BiConsumer<double[], double[]> backward;

  private CallbackOperator(
      BiConsumer<double[], double[]> forward,
      BiConsumer<double[], double[]> backward,
      Grid domain,
      Grid range) {
    super(domain, range);
    this.forward = forward;
    this.backward = backward;
  }

  /** Refuses a pair that fails the dot-product test, by more than single precision explains. */
  public static CallbackOperator checked(
      BiConsumer<double[], double[]> forward,
      BiConsumer<double[], double[]> backward,
      Grid domain,
      Grid range) {
    CallbackOperator operator = new CallbackOperator(forward, backward, domain, range);
    SplittableRandom random = new SplittableRandom(0);
    double[] x = random.doubles(domain.samples(), -1, 1).toArray();
    double[] y = random.doubles(range.samples(), -1, 1).toArray();
    double[] image = operator.apply(x);
    double scale = Vectors.norm(image);
    Checks.require(
        scale > 0 && Double.isFinite(scale),
        "The operator gives only zeros, or NaN; check its apply.");
    Checks.require(
        Math.abs(Vectors.dot(image, y) - Vectors.dot(x, operator.applyAdjoint(y))) <= 1e-4 * scale,
        "The operator's applyAdjoint is not the transpose of its apply; make <Ax, y> equal <x,"
            + " A'y>.");
    return operator;
  }

  @Override
  public synchronized void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    forward.accept(x, out);
  }

  @Override
  public synchronized void applyAdjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    backward.accept(y, out);
  }
}
