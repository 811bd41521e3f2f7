package plateau.problem;

import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.Loss;
import plateau.operator.LinearOperator;

/** Minimise {@code loss(Ax) + penalty(x)} over a box: the paper's problem (P). */
public final class Problem {
  private final LinearOperator operator;
  private final Loss loss;
  private final Box box;
  private final JumpPenalty penalty;

  public Problem(LinearOperator operator, Loss loss, Box box, JumpPenalty penalty) {
    if (operator.range().samples() != loss.data().length
        || operator.domain().samples() != penalty.operator().domain().samples()) {
      throw new IllegalArgumentException("The operator, the data and the prior differ in size.");
    }
    this.operator = operator;
    this.loss = loss;
    this.box = box;
    this.penalty = penalty;
  }

  /** The paper's A. */
  public LinearOperator operator() {
    return operator;
  }

  /** The paper's g. */
  public Loss loss() {
    return loss;
  }

  /** The paper's f. */
  public Box box() {
    return box;
  }

  public JumpPenalty penalty() {
    return penalty;
  }

  public int unknowns() {
    return operator.domain().samples();
  }

  /** The objective at an exactly flat x inside the box. */
  public double energy(double[] x) {
    return loss.value(operator.apply(x)) + penalty.jumpCost() * penalty.jumps(x);
  }

  /** {@code A'y + B'z}, the paper's {@code Q'w}: the pull of the multipliers on each unknown. */
  public double[] pull(double[] y, double[] z) {
    return Vectors.sum(operator.applyAdjoint(y), 1, penalty.operator().applyAdjoint(z));
  }
}
