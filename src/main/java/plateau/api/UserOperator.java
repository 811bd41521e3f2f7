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
import plateau.operator.ColumnOperator;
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
final class UserOperator implements ColumnOperator {
  private final Operator operator;
  private final Grid domain;
  private final Grid range;

  /** An image of this operator is the caller's times this. */
  private double gain = 1;

  UserOperator(Operator operator, Grid domain, Grid range) {
    this.operator = operator;
    this.domain = domain;
    this.range = range;
    SplittableRandom random = new SplittableRandom(0);
    double[] x = random.doubles(domain.samples(), -1, 1).toArray();
    double[] y = random.doubles(range.samples(), -1, 1).toArray();
    double[] image = apply(x);
    double scale = Vectors.norm(image);
    Checks.require(
        scale > 0 && Double.isFinite(scale),
        "The operator gives only zeros, or NaN; check its apply.");
    Checks.require(
        Math.abs(Vectors.dot(image, y) - Vectors.dot(x, applyAdjoint(y))) <= 1e-4 * scale,
        "The operator's applyAdjoint is not the transpose of its apply; make <Ax, y> equal <x,"
            + " A'y>.");
    gain = Math.scalb(1.0, Math.getExponent(scale / Vectors.norm(x)));
  }

  @Override
  public Grid domain() {
    return domain;
  }

  @Override
  public Grid range() {
    return range;
  }

  @Override
  public synchronized void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    operator.apply(x, out);
    Arrays.setAll(out, i -> out[i] / gain);
  }

  @Override
  public synchronized void applyAdjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    operator.applyAdjoint(y, out);
    Arrays.setAll(out, i -> out[i] / gain);
  }

  @Override
  public void column(int index, SparseVector out) {
    double[] unit = new double[domain.samples()];
    unit[index] = 1;
    double[] column = apply(unit);
    out.clear();
    for (int row = 0; row < column.length; row++) {
      if (column[row] != 0) {
        out.add(row, column[row]);
      }
    }
  }

  @Override
  public int columnsPerProduct() {
    return 1;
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
    UserOperator scaled = new UserOperator(operator, grid, Images.grid(data));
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
    result.summary.add(solution, scale.lambdaFactor());
    result.labels =
        ArrayImgs.ints(
            Arrays.stream(solution.regions().labels()).map(label -> label + 1).toArray(), size);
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
