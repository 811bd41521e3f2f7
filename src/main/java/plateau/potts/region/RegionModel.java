package plateau.potts.region;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import plateau.function.Box;
import plateau.function.Loss;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.SparseVector;
import plateau.solver.History;
import plateau.solver.JumpPenalty;
import plateau.solver.Problem;

/**
 * The Potts model on a pixel grid, without its lambda: operator, loss, bounds and the neighbours
 * between which jumps count. All channels share their regions.
 */
public final class RegionModel {
  public final ColumnOperator operator;
  public final Differences differences;
  public final Loss loss;
  private final double[] lower;
  private final double[] upper;

  /** Empty until a move asks for one. Moves run on one thread. */
  private float[] squaredColumns = {};

  final History history;

  /** The operator and the loss take all channels, each with its bounds. Fits go in the history. */
  public RegionModel(
      ColumnOperator operator,
      Differences differences,
      Loss loss,
      double[] lower,
      double[] upper,
      History history) {
    this.history = history;
    this.operator = operator;
    this.differences = differences;
    this.loss = loss;
    this.lower = lower;
    this.upper = upper;
  }

  public int channels() {
    return lower.length;
  }

  public double lower(int channel) {
    return lower[channel];
  }

  public double upper(int channel) {
    return upper[channel];
  }

  /** The same, for fits that are no part of the solve's course. */
  public RegionModel unrecorded() {
    return history.isOn()
        ? new RegionModel(operator, differences, loss, lower, upper, History.NONE)
        : this;
  }

  public RegionModel withLoss(Loss other) {
    return new RegionModel(operator, differences, other, lower, upper, history);
  }

  /** The same with each channel bounded by its range in an image that keeps to the old bounds. */
  public RegionModel within(double[] image) {
    double[] low = new double[channels()];
    double[] high = new double[channels()];
    int pixels = differences.domain().samples();
    Arrays.setAll(low, c -> Arrays.stream(image, c * pixels, (c + 1) * pixels).min().orElse(0));
    Arrays.setAll(high, c -> Arrays.stream(image, c * pixels, (c + 1) * pixels).max().orElse(0));
    return new RegionModel(operator, differences, loss, low, high, history);
  }

  /** The bounds on pixels. */
  public Box box() {
    return channels() == 1
        ? new Box(lower[0], upper[0])
        : box(differences.domain().samples(), i -> 1);
  }

  /** The bounds on that many unknowns a channel, each times its factor. */
  Box box(int unknowns, IntToDoubleFunction factor) {
    double[] low = new double[unknowns * channels()];
    double[] high = new double[low.length];
    Arrays.setAll(low, i -> factor.applyAsDouble(i) * lower[i / unknowns]);
    Arrays.setAll(high, i -> factor.applyAsDouble(i) * upper[i / unknowns]);
    return new Box(low, high);
  }

  /** The least second derivative of the loss along one pixel. Its column's length is cached. */
  double curvature(int pixel, SparseVector scratch) {
    if (squaredColumns.length == 0) {
      squaredColumns = new float[differences.domain().samples()];
    }
    if (loss.leastCurvature() > 0 && squaredColumns[pixel] == 0) {
      operator.column(pixel, scratch);
      squaredColumns[pixel] = (float) scratch.squaredLength();
    }
    return loss.leastCurvature() * squaredColumns[pixel];
  }

  public Problem problem(double jumpCost) {
    return new Problem(operator, loss, box(), JumpPenalty.of(differences, channels(), jumpCost));
  }
}
