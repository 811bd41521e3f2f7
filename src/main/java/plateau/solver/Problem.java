package plateau.solver;

import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.DataTerm;
import plateau.function.Loss;
import plateau.operator.LinearOperator;

/**
 * The paper's problem (P): minimise {@code f(x) + g(Ax) + sum of lambda_i [(Bx)_i != 0]}, where f
 * is the indicator of a box and g a convex loss. With differences as B it is the Potts model.
 */
public final class Problem {
  private final LinearOperator operator;
  private final DataTerm loss;
  private final Box box;
  private final JumpPenalty penalty;
  private History history = History.NONE;

  /** How far apart the unknowns of a row of A or B can lie, or -1 if no use is to be made of it. */
  int bandwidth = -1;

  /** Whether {@link Stationarity} takes the residuals as they are. */
  boolean absolute;

  public Problem(LinearOperator operator, DataTerm loss, Box box, JumpPenalty penalty) {
    Checks.require(
        operator.domain().samples() == penalty.operator().domain().samples()
            && !(loss instanceof Loss && ((Loss) loss).data().length != operator.range().samples()),
        "The operator, the data and the prior differ in size.");

    this.operator = operator;
    this.loss = loss;
    this.box = box;
    this.penalty = penalty;
  }

  /** The same problem, whose solvers note their course there. */
  public Problem notedIn(History other) {
    Problem copy = new Problem(operator, loss, box, penalty);
    copy.history = other;
    copy.bandwidth = bandwidth;
    copy.absolute = absolute;
    return copy;
  }

  /**
   * The same problem, judged by absolute residuals. The paper's relative ones also shrink when the
   * multipliers grow without end, as they do if the ties and the box contradict each other.
   *
   * @param width the bandwidth with which Newton's systems are factorised, or -1
   */
  public Problem strict(int width) {
    Problem copy = notedIn(history);
    copy.bandwidth = width;
    copy.absolute = true;
    return copy;
  }

  public History history() {
    return history;
  }

  /** Notes an iterate, whose jumps are the rows that are neither tied nor zero. */
  void note(Iterate at, double stationarity) {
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
  public DataTerm loss() {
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

  /** {@code Q'w = A'y + B'z}. */
  public double[] adjoint(double[] y, double[] z) {
    return Vectors.sum(operator.applyAdjoint(y), 1, penalty.operator().applyAdjoint(z));
  }
}
