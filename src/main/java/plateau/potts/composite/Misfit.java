package plateau.potts.composite;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.function.DataTerm;
import plateau.function.LossFamily;
import plateau.monitor.Monitor;

/** A loss with the data that it draws the prediction to. */
public final class Misfit {
  final double[] data;

  /** The loss on the data less a shift; null if only its argument can be shifted. */
  final @Nullable Function<double[], DataTerm> shifted;

  final DataTerm loss;

  private Misfit(DataTerm loss, double[] data, @Nullable Function<double[], DataTerm> shifted) {
    this.loss = loss;
    this.data = data;
    this.shifted = shifted;
  }

  /** A built-in loss, for noise of that standard deviation. */
  public static Misfit of(LossFamily family, double[] data, double noise) {
    return new Misfit(
        family.on(data, 0, noise),
        data,
        family.isForCounts() ? null : shift -> family.on(Vectors.sum(data, -1, shift), 0, noise));
  }

  /** A caller's loss on that many samples. */
  public static Misfit of(ProxLoss loss, int samples, Monitor monitor) {
    return new Misfit(loss, loss.minimiser(samples, monitor), null);
  }

  /**
   * The energy that gives the loss a slope of about 1 at residuals of that size, or NaN if it has
   * no such slope, as a constraint has none. It is {@code size^2 / (3 t)} for the step t whose prox
   * takes a quarter off those residuals, which makes it {@code size^2} for squares.
   */
  double energyAt(double size) {
    double[] spread = new SplittableRandom(0).doubles(data.length, 0, 2).toArray();
    double goal = size * Vectors.norm(spread) / 4;
    // A loss may be flat, or end, on one side of its data.
    for (int side = 1; side >= -1; side -= 2) {
      double[] v = Vectors.sum(data, side * size, spread);
      double step = root(t -> move(v, t) - goal, size);
      if (step > 0) {
        if (loss instanceof ProxLoss) {
          ((ProxLoss) loss).check(v, step);
        }
        return size / (3 * step) * size;
      }
    }
    return Double.NaN;
  }

  /** How far the prox of that step moves v. */
  private double move(double[] v, double step) {
    double[] y = new double[v.length];
    loss.dualStep(v, new double[v.length], 1 / step, y);
    return step * Vectors.norm(y);
  }

  /** The positive root of a rising function, by bisection of its logarithm; NaN if it has none. */
  private static double root(DoubleUnaryOperator rising, double guess) {
    double low = guess;
    while (low > 1e-150 && !(rising.applyAsDouble(low) < 0)) {
      low /= CompositeUnits.LADDER;
    }
    while (low < 1e150 && rising.applyAsDouble(low * CompositeUnits.LADDER) < 0) {
      low *= CompositeUnits.LADDER;
    }
    if (!(rising.applyAsDouble(low) < 0
        && rising.applyAsDouble(low * CompositeUnits.LADDER) >= 0)) {
      return Double.NaN;
    }
    // To full precision, so that the data's unit has no say in the result.
    for (double factor = Math.sqrt(CompositeUnits.LADDER);
        factor > 1 + 1e-15;
        factor = Math.sqrt(factor)) {
      low *= rising.applyAsDouble(low * factor) < 0 ? factor : 1;
    }
    return low;
  }
}
