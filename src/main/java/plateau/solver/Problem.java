package plateau.solver;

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
  private final History history;

  public Problem(LinearOperator operator, Loss loss, Box box, JumpPenalty penalty) {
    this(operator, loss, box, penalty, History.NONE);
  }

  private Problem(
      LinearOperator operator, Loss loss, Box box, JumpPenalty penalty, History history) {
    if (operator.range().samples() != loss.data().length
        || operator.domain().samples() != penalty.operator().domain().samples()) {
      throw new IllegalArgumentException("The operator, the data and the prior differ in size.");
    }
    this.operator = operator;
    this.loss = loss;
    this.box = box;
    this.penalty = penalty;
    this.history = history;
  }

  /** The same problem, whose solvers note their course there. */
  public Problem notedIn(History other) {
    return new Problem(operator, loss, box, penalty, other);
  }

  public History history() {
    return history;
  }

  /** Notes an iterate, whose jumps are the rows that are neither tied nor zero. */
  public void note(Iterate at, double stationarity) {
    double[] sizes = penalty.sizes(penalty.operator().apply(at.x()));
    history.add(
        loss.value(operator.apply(at.x())),
        penalty.total(group -> at.zeroRows()[group] || sizes[group] == 0 ? 0 : 1),
        stationarity);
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
