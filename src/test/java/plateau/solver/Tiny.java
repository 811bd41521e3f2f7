package plateau.solver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.array.Grid;
import plateau.function.AbsoluteLoss;
import plateau.function.Box;
import plateau.function.EqualityConstraint;
import plateau.function.SquaredLoss;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.operator.SparseMatrix;
import plateau.operator.SparseVector;
import plateau.testing.Oracle;

/** A random problem of 3 x 2 unknowns in [0, 1], with the paper's formulas written out plainly. */
final class Tiny {
  static final int RAYS = 8;

  final boolean squared;
  final double[] data;
  final Problem problem;
  final Iterate start;
  final double[] qtw;
  final double[] dualCost;

  Tiny(int seed, boolean squared) {
    this.squared = squared;
    SplittableRandom random = new SplittableRandom(seed);
    List<SparseVector> columns = Stream.generate(SparseVector::new).limit(6).toList();
    columns.forEach(
        column -> IntStream.range(0, RAYS).forEach(i -> column.add(i, random.nextDouble(-0.5, 1))));
    data = random.doubles(RAYS, -0.5, 2).toArray();
    Differences differences = new Differences(new Grid(3, 2), Neighbourhood.axial(2));
    problem =
        new Problem(
            SparseMatrix.ofColumns(new Grid(RAYS), columns),
            squared ? new SquaredLoss(data) : new AbsoluteLoss(data),
            new Box(0, 1),
            JumpPenalty.of(differences, 1, 0.05));
    double[] z = differences.apply(random.doubles(6, -1, 1).toArray());
    boolean[] tied = new boolean[z.length];
    IntStream.range(0, z.length).forEach(i -> tied[i] = z[i] != 0);
    start =
        new Iterate(
            random.doubles(6, -0.3, 1.3).toArray(), random.doubles(RAYS, -1, 1).toArray(), z, tied);
    qtw = problem.adjoint(start.y(), z);
    dualCost = random.doubles(z.length, 0.001, 0.2).toArray();
  }

  static Stream<Tiny> all() {
    return IntStream.range(0, 24).mapToObj(seed -> new Tiny(seed, seed % 2 == 0));
  }

  ProximalSubproblem subproblem(double[] x, boolean[] tied, double gamma) {
    Iterate at = new Iterate(x, start.y(), start.z(), tied);
    return new ProximalSubproblem(
        problem,
        at,
        Oracle.times(-1, qtw),
        new EqualityConstraint(tied, new double[tied.length]),
        gamma,
        0);
  }

  /** The paper's Psi: the objective of the subproblem at the start. */
  double psi(double[] x, boolean[] tied, double gamma) {
    double[] prediction = problem.operator().apply(x);
    double[] steps = problem.penalty().operator().apply(x);
    double sum =
        -Oracle.dot(qtw, qtw) - Oracle.dot(start.y(), start.y()) - Oracle.dot(start.z(), start.z());
    for (int j = 0; j < x.length; j++) {
      double r = x[j] - qtw[j] / gamma;
      sum += Math.pow(gamma * (r - Math.max(0, Math.min(1, r))), 2);
    }
    for (int i = 0; i < RAYS; i++) {
      double u = gamma * (prediction[i] - data[i]) + start.y()[i];
      double y = squared ? u / (1 + gamma) : Math.max(-1, Math.min(1, u));
      sum += squared ? y * u : y * (2 * u - y);
    }
    for (int i = 0; i < steps.length; i++) {
      sum += tied[i] ? Math.pow(start.z()[i] + gamma * steps[i], 2) : 0;
    }
    return sum / (2 * gamma);
  }

  /** The smooth part of the dual objective. */
  double conjugates(double[] y, double[] z) {
    double box = Arrays.stream(problem.adjoint(y, z)).map(s -> Math.max(0, -s)).sum();
    return box + Oracle.dot(data, y) + (squared ? Oracle.dot(y, y) / 2 : 0);
  }

  /** The squared distance from the start, in the paper's norm M. */
  double distance(double[] y, double[] z) {
    return Stream.of(
            Oracle.plus(problem.adjoint(y, z), -1, qtw),
            Oracle.plus(y, -1, start.y()),
            Oracle.plus(z, -1, start.z()))
        .mapToDouble(step -> Oracle.dot(step, step))
        .sum();
  }

  /** What the tied rows cost. */
  double rent(double[] z) {
    return IntStream.range(0, z.length).mapToDouble(i -> z[i] == 0 ? 0 : dualCost[i]).sum();
  }
}
