package plateau.potts.composite;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.solver.History;
import plateau.solver.Iterate;
import plateau.solver.Ppsna;
import plateau.solver.Problem;
import plateau.solver.ProximalSchedule;
import plateau.solver.Solution;

/** The best values for one set of tied rows, as PPSNA finds them, with their energy. */
final class SupportFit {
  /** Of the residuals' root mean square: half a double's digits, which rounding leaves room for. */
  private static final double TOLERANCE = 1e-8;

  /** Seven to ten rounds of gamma's cycle. */
  private static final int ITERATIONS = 60;

  /** A larger gamma would magnify the rounding errors of the loss past the tolerance. */
  private static final double MOST_GAMMA = 1e5;

  /**
   * So would a larger gamma times the rows' squared length those of the ties; cycles start below.
   */
  private static final double CLEAN_STIFFNESS = 1e6;

  private final double rowLength;

  final Solution end;
  final double loss;
  final double penalty;

  private SupportFit(Problem problem, double rowLength, Solution end) {
    this.rowLength = rowLength;
    this.end = end;
    boolean[] tied = tied();
    loss = problem.loss().value(problem.operator().apply(problem.box().clip(end.iterate().x())));
    IntStream jumps = IntStream.range(0, tied.length).filter(i -> !tied[i]);
    penalty = jumps.mapToDouble(problem.penalty()::weight).sum();
  }

  /**
   * The length to give B's rows if Newton's systems are factorised. Second differences over n
   * samples have singular values down to about 9 / n^2, which the length must make up for; the cap
   * keeps the systems' condition at 1e14.
   */
  static double rowLength(int unknowns) {
    return Vectors.clamp((double) unknowns * unknowns / 300, 1e3, 3e4);
  }

  /** Fits from a start, whose own tied rows do not count. */
  static SupportFit of(
      Problem problem, double rowLength, Iterate from, boolean[] tied, Monitor monitor) {
    double[] z = new double[tied.length];
    Arrays.setAll(z, i -> tied[i] ? from.z()[i] : 0);
    double stiffness = Math.min(1, CLEAN_STIFFNESS / (rowLength * rowLength));
    ProximalSchedule schedule =
        ProximalSchedule.cyclic(stiffness, MOST_GAMMA, ITERATIONS, tolerance(problem));
    return new SupportFit(
        problem,
        rowLength,
        Ppsna.onSupport(problem, new Iterate(from.x(), from.y(), z, tied), schedule, monitor));
  }

  /** Fits other ties from this fit. */
  SupportFit refit(Problem problem, boolean[] tied, Monitor monitor) {
    return of(problem, rowLength, end.iterate(), tied, monitor.silent());
  }

  static double tolerance(Problem problem) {
    return TOLERANCE * Math.sqrt(problem.unknowns());
  }

  boolean[] tied() {
    return end.iterate().zeroRows();
  }

  boolean converged() {
    return end.status() == Status.CONVERGED;
  }

  /** An unfinished fit may break its ties or its bounds, so its energy beats no finished one. */
  boolean beats(SupportFit other) {
    if (converged() != other.converged()) {
      return converged();
    }
    return loss - other.loss + (penalty - other.penalty)
        < -TOLERANCE * Math.min(penalty, Math.abs(loss));
  }

  void note(History history) {
    history.add(loss, penalty, end.stationarity());
  }
}
