package plateau.solver;

import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.DataTerm;
import plateau.function.SquaredLoss;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.LinearOperator;
import plateau.operator.OperatorNorms;

/**
 * Minimises {@code loss(Ax) + sum of limit_i |(Bx)_i|} over the box by PD3O, the primal-dual
 * three-operator splitting (Yan, 2018). With differences as B, that is total variation. With
 * channels, |.| is the length of a group.
 *
 * <p>The squared loss is PD3O's smooth term as long as the step is short enough for that.
 * Otherwise, and for the other losses, the loss joins B in the composite term.
 */
public final class Pd3o {
  /** Of the move between two checks; a tenth of PPSNA's, since a slow method moves little. */
  public static final double TOLERANCE = 1e-5;

  /** A check copies the multipliers and restarts the extrapolation, so it is kept rare. */
  private static final int CHECK_EVERY = 50;

  private final Problem problem;
  private final double normA;
  private final double normB;
  private final double[] y;
  private final double[] z;
  private double[] x;
  private double tau;
  private double residual = Double.POSITIVE_INFINITY;

  /** Starts from x, whose values are of about size 1. */
  public Pd3o(Problem problem, double[] start) {
    this.problem = problem;
    normA = OperatorNorms.squared(problem.operator());
    normB = OperatorNorms.squared(problem.penalty().operator());
    x = problem.box().clip(start);
    y = new double[problem.operator().range().samples()];
    z = new double[problem.penalty().rows()];
  }

  public double[] x() {
    return x;
  }

  /** The point with its multipliers. A group is tied if its multiplier is inside its ball. */
  public Iterate iterate(double[] limits) {
    double[] sizes = problem.penalty().sizes(z);
    boolean[] tied = new boolean[z.length];
    for (int i = 0; i < z.length; i++) {
      tied[i] = sizes[i % sizes.length] < (1 - 1e-9) * limits[i % sizes.length];
    }
    return new Iterate(x, y.clone(), z.clone(), tied);
  }

  /** The last move of the point and of the multipliers, relative to their sizes. */
  public double residual() {
    return residual;
  }

  /** Goes on from the last run, with a limit for each group, and says whether it converged. */
  public Status run(double[] limits, int iterations, Monitor monitor) {
    if (tau == 0) {
      // The first step lets a multiplier at its limit move a value by 0.02; it adapts below.
      tau = 0.02 / Math.max(1e-6, Math.min(1e6, Vectors.maxAbs(limits)));
    }
    residual = Double.POSITIVE_INFINITY;
    for (int done = 0; done < iterations && residual > TOLERANCE; done += CHECK_EVERY) {
      monitor.progress("Total variation", (double) done / iterations);
      double[] oldX = x;
      double[] oldY = y.clone();
      double[] oldZ = z.clone();
      steps(limits, monitor);
      double primal = Math.sqrt(Vectors.squaredDistance(x, oldX));
      double dual =
          Math.sqrt(
              normA * Vectors.squaredDistance(y, oldY) + normB * Vectors.squaredDistance(z, oldZ));
      double dualSize = Math.sqrt(normA * Vectors.dot(y, y) + normB * Vectors.dot(z, z));
      double size = Math.sqrt(x.length) + Vectors.norm(x);
      // Multipliers settle long after the point, so they count a hundredth, above a small floor.
      residual = Math.max(primal / size, dual / (dualSize + 1e-3 * size / tau) / 100);
      if (problem.history().isOn()) {
        JumpPenalty penalty = problem.penalty();
        double[] sizes = penalty.sizes(penalty.operator().apply(x));
        double loss = problem.loss().value(problem.operator().apply(x));
        problem.history().add(loss, penalty.total(group -> sizes[group]), residual);
      }
      if (primal > 0 && dual > 0) {
        // The step leans toward the side that still moves: tenfold at most, and ever less.
        tau *=
            StrictMath.pow(Vectors.clamp(primal / dual / tau, 0.01, 100), 0.5 / (1 + done / 500.0));
      }
    }
    return residual > TOLERANCE ? Status.LIMIT : Status.CONVERGED;
  }

  private void steps(double[] limits, Monitor monitor) {
    LinearOperator a = problem.operator();
    DataTerm loss = problem.loss();
    // A gradient step converges for tau |A|^2 < 2. Two dual steps must share their bound.
    boolean smooth = loss instanceof SquaredLoss && tau * normA < 1.9;
    double share = smooth ? 1 : 0.5;
    double[] prediction = new double[y.length];
    double[] gradient = new double[x.length];
    double[] ahead = x.clone();
    double[] steps = new double[z.length];
    for (int k = 0; k < CHECK_EVERY; k++) {
      monitor.check();
      if (smooth) {
        // PD3O's correction: the extrapolated point also follows the change of the gradient.
        Vectors.add(ahead, k == 0 ? 0 : tau, gradient, ahead);
        a.apply(x, prediction);
        Vectors.add(prediction, -1, ((SquaredLoss) loss).data(), y);
        a.applyAdjoint(y, gradient);
        Vectors.add(ahead, k == 0 ? 0 : -tau, gradient, ahead);
      } else {
        a.apply(ahead, prediction);
        loss.dualStep(prediction, y.clone(), share / (tau * normA), y);
        a.applyAdjoint(y, gradient);
      }
      problem.penalty().operator().apply(ahead, steps);
      Vectors.add(z, share / (tau * normB), steps, z);
      project(limits);
      problem.penalty().operator().applyAdjoint(z, ahead);
      descend(gradient, ahead, k == 0);
    }
  }

  /** Takes the primal step, and replaces B'z by the extrapolated point. */
  private void descend(double[] gradient, double[] btz, boolean fresh) {
    double[] old = x;
    double[] next = fresh ? new double[old.length] : old;
    Box box = problem.box();
    Parallel.blocks(
        old.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double before = old[i];
            next[i] = box.clip(i, before - tau * (gradient[i] + btz[i]));
            btz[i] = 2 * next[i] - before;
          }
        });
    x = next;
  }

  /** Projects each group of z onto the ball of its limit. */
  private void project(double[] limits) {
    int groups = limits.length;
    Parallel.blocks(
        groups,
        (from, to) -> {
          for (int group = from; group < to; group++) {
            double squares = 0;
            for (int i = group; i < z.length; i += groups) {
              squares += z[i] * z[i];
            }
            if (squares > limits[group] * limits[group]) {
              double factor = limits[group] / Math.sqrt(squares);
              for (int i = group; i < z.length; i += groups) {
                z[i] *= factor;
              }
            }
          }
        });
  }
}
