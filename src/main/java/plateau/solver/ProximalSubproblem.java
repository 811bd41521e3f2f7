package plateau.solver;

import java.util.Arrays;
import java.util.List;
import plateau.array.Vectors;
import plateau.function.EqualityConstraint;
import plateau.operator.Identity;

/**
 * The smooth convex function that {@link SemismoothNewton} minimises, at a current point: the
 * envelopes of the box, the loss and the ties, plus {@code sigma / 2 |x - start|^2}. With sigma = 0
 * and ties to zero it is the paper's (P_k); with all rows tied to v it is PADMM's x-step (30).
 */
final class ProximalSubproblem {
  final MoreauEnvelope box;
  final MoreauEnvelope loss;
  final MoreauEnvelope ties;
  private final List<MoreauEnvelope> terms;
  private final double sigma;
  private final int bandwidth;
  private final double[] start;
  final double[] gradient;
  private final double[] scratch;

  /** Starts at {@code from.x()}, centred on its multipliers and on the box's multiplier p. */
  ProximalSubproblem(
      Problem problem,
      Iterate from,
      double[] p,
      EqualityConstraint tied,
      double gamma,
      double sigma) {
    start = from.x();
    box =
        new MoreauEnvelope(
            new Identity(problem.operator().domain()), problem.box(), p, gamma, start);
    loss = new MoreauEnvelope(problem.operator(), problem.loss(), from.y(), gamma, start);
    ties = new MoreauEnvelope(problem.penalty().operator(), tied, from.z(), gamma, start);
    terms = Arrays.asList(box, loss, ties);
    this.sigma = sigma;
    bandwidth = problem.bandwidth;
    gradient = new double[start.length];
    scratch = new double[start.length];
    updateGradient();
  }

  /** The current point; overwritten by later steps. */
  double[] x() {
    return box.image;
  }

  /** Q'w for the multipliers that the current point implies, if sigma is 0. */
  double[] qtw() {
    return Vectors.sum(gradient, -1, box.multiplier);
  }

  /** The current point with the multipliers that it implies. */
  Iterate iterate(boolean[] zeroRows) {
    return new Iterate(x(), loss.multiplier, ties.multiplier, zeroRows);
  }

  /** The generalised Hessian at the current point, with {@code ridge} added to its diagonal. */
  GeneralisedHessian hessian(double ridge) {
    return new GeneralisedHessian(terms, sigma + ridge, bandwidth);
  }

  /** Begins a line search along d. */
  Line along(double[] d) {
    terms.forEach(term -> term.along(d));
    return new Line(d);
  }

  /** Moves to the step last tried. */
  void acceptStep() {
    terms.forEach(MoreauEnvelope::acceptStep);
    updateGradient();
  }

  private void updateGradient() {
    Arrays.setAll(gradient, i -> sigma * (x()[i] - start[i]));
    for (MoreauEnvelope term : terms) {
      term.operator.applyAdjoint(term.multiplier, scratch);
      Vectors.add(gradient, 1, scratch, gradient);
    }
  }

  /** The function along one direction from the current point. */
  final class Line {
    final double firstSlope;
    private final double proximalSlope;
    private final double proximalCurvature;
    private double length;

    private Line(double[] d) {
      firstSlope = Vectors.dot(gradient, d);
      Vectors.add(x(), -1, start, scratch);
      proximalSlope = sigma * Vectors.dot(d, scratch);
      proximalCurvature = sigma * Vectors.dot(d, d);
    }

    void tryStep(double stepLength) {
      length = stepLength;
      terms.forEach(term -> term.tryStep(length));
    }

    /** The change in value over the step last tried. */
    double change() {
      double change = length * (proximalSlope + length * proximalCurvature / 2);
      for (MoreauEnvelope term : terms) {
        change += term.trialChange(length);
      }
      return change;
    }

    /** The slope at the end of the step last tried. */
    double slope() {
      double slope = proximalSlope + length * proximalCurvature;
      for (MoreauEnvelope term : terms) {
        slope += term.trialSlope();
      }
      return slope;
    }
  }
}
