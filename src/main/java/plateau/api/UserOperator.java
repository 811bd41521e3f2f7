package plateau.api;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.AbstractOperator;
import plateau.operator.Assembly;
import plateau.operator.ColumnOperator;
import plateau.operator.LinearOperator;
import plateau.operator.OperatorNorms;
import plateau.operator.Preconditioner;
import plateau.operator.SparseVector;
import plateau.potts.JumpOperator;
import plateau.potts.PottsSolution;
import plateau.potts.SettingsCheck;
import plateau.potts.ValueScale;
import plateau.potts.inverse.InverseProblem;
import plateau.potts.inverse.Measurement;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.settings.Settings;

/**
 * A caller's operator, checked, and divided by a power of two that gives its columns a length near
 * 1.
 */
final class UserOperator extends AbstractOperator implements ColumnOperator {
  private final LinearOperator operator;

  /** An image of this operator is the caller's times this. */
  private final double gain;

  private UserOperator(ImageOperator given) {
    super(given.domain, given.range);
    operator = given.map;
    double[] x = new SplittableRandom(0).doubles(domain.samples(), -1, 1).toArray();
    double scale = Vectors.norm(operator.apply(x));
    Checks.require(scale > 0, "The operator gives only zeros; check it.");
    gain = Math.scalb(1.0, Math.getExponent(scale / Vectors.norm(x)));
  }

  @Override
  public void apply(double[] x, double[] out) {
    operator.apply(x, out);
    Arrays.setAll(out, i -> out[i] / gain);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    operator.applyAdjoint(y, out);
    Arrays.setAll(out, i -> out[i] / gain);
  }

  @Override
  public void column(int index, SparseVector out) {
    if (operator instanceof ColumnOperator) {
      ((ColumnOperator) operator).column(index, out);
      out.divide(gain);
    } else {
      Assembly.probe(this, index, out);
    }
  }

  @Override
  public int columnsPerProduct() {
    return operator instanceof ColumnOperator ? ((ColumnOperator) operator).columnsPerProduct() : 1;
  }

  /** The work of {@link Plateau#solve}. */
  static SolveResult solve(
      Operator operator,
      long[] size,
      RandomAccessibleInterval<? extends RealType<?>> data,
      Settings settings,
      Monitor monitor) {
    SettingsCheck.withoutViews(settings, null);
    Grid grid = new Grid(size);
    Checks.require(
        grid.samples() > 0 && size.length >= 1 && size.length <= 3,
        "The size is %s; give one to three lengths above 0.",
        grid);
    double[] samples = Images.copy(data);
    SettingsCheck.samples(samples, settings.loss(), i -> "index " + i);
    long start = System.nanoTime();
    UserOperator scaled =
        new UserOperator(ImageOperator.of(operator, size, data.dimensionsAsLongArray()));
    ValueScale scale = new ValueScale(settings, scaled.gain);
    PottsSolution solution =
        InverseProblem.solve(
            new Measurement(scaled, Preconditioner.flat(OperatorNorms.squared(scaled)), samples),
            JumpOperator.of(grid, Vectors.filled(size.length, 1), settings),
            scale.settings(),
            monitor);
    SolveResult result =
        new SolveResult(
            Images.wrap(Vectors.map(solution.image(), scale::value), grid),
            new Summary().timed(start));
    result.summary.add(solution, scale.lambdaFactor);
    result.labels =
        ArrayImgs.ints(
            Arrays.stream(solution.regions.labels).map(label -> label + 1).toArray(), size);
    solution
        .doubt()
        .ifPresent(doubt -> result.doubt = Images.wrap(Vectors.map(doubt, scale::value), grid));
    if (settings.residual()) {
      result.residual =
          Images.wrap(
              SolveResult.residualOf(samples, scaled.apply(solution.image()), settings),
              scaled.range());
    }
    return result;
  }
}
