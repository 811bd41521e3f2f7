package plateau.api;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Dispersion;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.composite.CompositeSolver;
import plateau.potts.composite.Misfit;
import plateau.potts.composite.ProxLoss;
import plateau.settings.LossType;

/**
 * The composite cardinality problem (P) of Zhang, Xiu and Qi:
 *
 * <pre>minimise loss(Ax) + sum of lambda_i [(Bx)_i != 0]  subject to  lower &lt;= x &lt;= upper
 * </pre>
 *
 * It needs a loss and a lambda; bounds are optional. Immutable: each {@code with} method returns a
 * changed copy, and copies the images that it is given.
 */
public final class CardinalityProblem {
  /**
   * Beyond this, or below its inverse, the squares of data and of their duals leave the doubles.
   */
  private static final double LARGEST = 1e100;

  private final ImageOperator a;
  private final ImageOperator b;
  private @Nullable Function<Monitor, Misfit> misfit;
  private double @Nullable [] lambda;
  private double[] lower;
  private double[] upper;

  private CardinalityProblem(ImageOperator a, ImageOperator b, double[] lower, double[] upper) {
    this.a = a;
    this.b = b;
    this.lower = lower;
    this.upper = upper;
  }

  /** A predicts the data, and the rows of B are counted. They have the same domain. */
  public static CardinalityProblem of(ImageOperator a, ImageOperator b) {
    Checks.require(
        a.domain.equals(b.domain),
        "A takes %s but B takes %s; give them the same domain.",
        a.domain,
        b.domain);
    int n = a.domain.samples();
    return new CardinalityProblem(
        a,
        b,
        Vectors.filled(n, Double.NEGATIVE_INFINITY),
        Vectors.filled(n, Double.POSITIVE_INFINITY));
  }

  private CardinalityProblem with(Consumer<CardinalityProblem> change) {
    CardinalityProblem copy = new CardinalityProblem(a, b, lower, upper);
    copy.misfit = misfit;
    copy.lambda = lambda;
    change.accept(copy);
    return copy;
  }

  /**
   * A built-in loss on data of the size of A's range. A loss that needs the noise, as Huber's does
   * for its knee, takes it from the second differences of the samples.
   */
  public CardinalityProblem withLoss(
      LossType type, RandomAccessibleInterval<? extends RealType<?>> data) {
    double[] samples = samples(type, data);
    double[] bends = new double[Math.max(0, samples.length - 2)];
    Arrays.setAll(bends, i -> samples[i] - 2 * samples[i + 1] + samples[i + 2]);
    double noise = Dispersion.trimmed(bends) / Math.sqrt(6);
    // Data with no noise have no scale of their own but their size.
    return withLoss(
        type, data, noise > 0 ? noise : Math.max(1 / LARGEST, 1e-6 * Vectors.maxAbs(samples)));
  }

  /** The same for noise of that standard deviation. */
  public CardinalityProblem withLoss(
      LossType type, RandomAccessibleInterval<? extends RealType<?>> data, double noise) {
    Checks.require(
        noise > 0 && Double.isFinite(noise), "The noise is %s; give a deviation above 0.", noise);
    Misfit builtIn = Misfit.of(type.family(), samples(type, data), noise);
    return with(copy -> copy.misfit = monitor -> builtIn);
  }

  /** A loss of your own. */
  public CardinalityProblem withLoss(ConvexLoss loss) {
    return with(
        copy -> copy.misfit = monitor -> Misfit.of(new OwnLoss(loss), a.range.samples(), monitor));
  }

  private double[] samples(LossType type, RandomAccessibleInterval<? extends RealType<?>> data) {
    double[] samples = ImageOperator.read("The data", data, "A's range", a.range);
    double least = type.family().isForCounts() ? 0 : -LARGEST;
    for (int i = 0; i < samples.length; i++) {
      if (!(samples[i] >= least && samples[i] <= LARGEST)) {
        throw Checks.refusal(
            "Sample %s of the data is %s; give values from %s to %s, and leave missing ones out of"
                + " A.",
            i, samples[i], least, LARGEST);
      }
    }
    double size = Vectors.maxAbs(samples);
    Checks.require(
        size == 0 || size >= 1 / LARGEST,
        "The data are at most %s; give them in a smaller unit.",
        size);
    return samples;
  }

  /** One cost for every row of B, in the unit of the loss. */
  public CardinalityProblem withLambda(double cost) {
    return withLambda(Images.wrap(Vectors.filled(b.range.samples(), cost), b.range));
  }

  /** A cost for each row, as an image of the size of B's range. A row of cost 0 is free. */
  public CardinalityProblem withLambda(RandomAccessibleInterval<? extends RealType<?>> costs) {
    double[] values = ImageOperator.read("Lambda", costs, "B's range", b.range);
    for (double cost : values) {
      Checks.require(
          cost >= 0 && Double.isFinite(cost),
          "A lambda is %s; give finite costs of 0 or more.",
          cost);
    }
    return with(copy -> copy.lambda = values);
  }

  /** The same bounds for every unknown. Either may be infinite. */
  public CardinalityProblem withBounds(double min, double max) {
    return withBounds(
        Images.wrap(Vectors.filled(lower.length, min), a.domain),
        Images.wrap(Vectors.filled(lower.length, max), a.domain));
  }

  /** Bounds for each unknown, as images of the size of the domain. Equal ones fix an unknown. */
  public CardinalityProblem withBounds(
      RandomAccessibleInterval<? extends RealType<?>> min,
      RandomAccessibleInterval<? extends RealType<?>> max) {
    double[] low = ImageOperator.read("The lower bound", min, "the domain", a.domain);
    double[] high = ImageOperator.read("The upper bound", max, "the domain", a.domain);
    for (int j = 0; j < low.length; j++) {
      Checks.require(
          low[j] <= high[j] && low[j] <= LARGEST && high[j] >= -LARGEST,
          "Unknown %s has the bounds %s to %s; give a range with a number in it.",
          j,
          low[j],
          high[j]);
    }
    return with(
        copy -> {
          copy.lower = low;
          copy.upper = high;
        });
  }

  /**
   * Finds a local minimum by PADMM and PPSNA. Cancelling through the monitor throws {@link
   * CancellationException}.
   */
  public CardinalitySolution solve(Monitor monitor) {
    Function<Monitor, Misfit> loss = misfit;
    double[] costs = lambda;
    if (loss == null || costs == null) {
      throw Checks.refusal(
          "The problem is not complete; call %s.", loss == null ? "withLoss" : "withLambda");
    }
    return new CardinalitySolution(
        ImageOperator.onAllCores(
            () ->
                CompositeSolver.solve(
                    a.map, b.map, loss.apply(monitor), costs, lower, upper, monitor)),
        a,
        b);
  }

  /** Hands the caller's loss copies, and checks what it returns. */
  private static final class OwnLoss extends ProxLoss {
    private final ConvexLoss loss;

    OwnLoss(ConvexLoss loss) {
      this.loss = loss;
    }

    @Override
    protected double at(double[] u) {
      return loss.value(u.clone());
    }

    @Override
    protected double[] prox(double[] v, double step) {
      return checked("prox", loss.prox(v.clone(), step), v.length);
    }

    @Override
    protected double @Nullable [] derivative(double[] v, double step, double[] direction) {
      double[] product = loss.proxDerivative(v.clone(), step, direction.clone());
      return product == null ? null : checked("proxDerivative", product, v.length);
    }

    private static double[] checked(String method, double[] result, int length) {
      Checks.require(
          result != null && result.length == length,
          "The loss's %s must return %s values, one for each sample.",
          method,
          length);
      return result.clone();
    }
  }
}
