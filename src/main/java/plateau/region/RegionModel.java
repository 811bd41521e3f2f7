package plateau.region;

import plateau.function.Box;
import plateau.function.Loss;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.problem.JumpPenalty;
import plateau.problem.Problem;

/** A problem whose jumps lie between neighbouring pixels, so that its solutions have regions. */
public final class RegionModel {
  private final ColumnOperator operator;
  private final Differences differences;
  private final Loss loss;
  private final double lower;
  private final double upper;

  public RegionModel(
      ColumnOperator operator, Differences differences, Loss loss, double lower, double upper) {
    this.operator = operator;
    this.differences = differences;
    this.loss = loss;
    this.lower = lower;
    this.upper = upper;
  }

  public ColumnOperator operator() {
    return operator;
  }

  public Differences differences() {
    return differences;
  }

  public Loss loss() {
    return loss;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  public RegionModel withLoss(Loss other) {
    return new RegionModel(operator, differences, other, lower, upper);
  }

  public Problem problem(double jumpCost) {
    return new Problem(
        operator, loss, new Box(lower, upper), JumpPenalty.of(differences, jumpCost));
  }
}
