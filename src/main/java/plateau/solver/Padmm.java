package plateau.solver;

import java.util.Arrays;
import java.util.List;
import plateau.array.Vectors;
import plateau.function.EqualityConstraint;
import plateau.monitor.Monitor;

/**
 * The paper's Algorithm 3, a proximal alternating direction method of multipliers (PADMM), which
 * picks the jumps for {@link Ppsna}. It splits q = x, u = Ax and v = Bx. Its constants suit
 * unknowns between 0 and 1.
 */
public final class Padmm {
  /** The paper's growth of the penalty rho, and its cap. */
  private static final double GROWTH = 1.05;

  private static final double MAX_RHO = 1e3;

  /** An x-step ends at this share of its gradient; 0.01 and 0.001 were tried, and did no better. */
  private static final double INNER_REDUCTION = 0.1;

  private final Problem problem;
  private final double sigma;
  private final boolean[] allRows;
  private Iterate iterate;
  private double[] boxMultiplier;
  private double[] v;
  private List<double[]> state;
  private double rho = 1;
  private double lastChange = Double.POSITIVE_INFINITY;

  private Padmm(Problem problem, double sigma) {
    this.problem = problem;
    this.sigma = sigma;
    double[] x = new double[problem.unknowns()];
    double[] y = new double[problem.operator().range().samples()];
    double[] z = new double[problem.penalty().rows()];
    allRows = new boolean[z.length];
    Arrays.fill(allRows, true);
    iterate = new Iterate(x, y, z, allRows);
    boxMultiplier = x;
    v = z;
    state = Arrays.asList(x, x, y, z, x, y, z);
  }

  /**
   * Runs a fixed number of iterations from zero. The paper's stopping rule would end them before
   * the jumps have formed.
   *
   * @param sigma the weight of the proximal term
   */
  public static Padmm run(Problem problem, double sigma, int iterations, Monitor monitor) {
    Padmm padmm = new Padmm(problem, sigma);
    for (int l = 0; l < iterations; l++) {
      monitor.check();
      monitor.progress("Finding jumps", (double) l / iterations);
      padmm.step(monitor);
      if (problem.history().isOn()) {
        Iterate at = padmm.iterate();
        problem.note(at, Stationarity.of(problem, at));
      }
    }
    return padmm;
  }

  /** The last iterate, with the rows that it leaves without a jump as zero rows. */
  public Iterate iterate() {
    double[] sizes = problem.penalty().sizes(v);
    boolean[] zeroRows = new boolean[v.length];
    for (int i = 0; i < v.length; i++) {
      zeroRows[i] = sizes[i % sizes.length] == 0;
    }
    return new Iterate(iterate.x(), iterate.y(), iterate.z(), zeroRows);
  }

  /** The paper's {@code mu = beta_1 |v| + beta_2}, where beta_2 is a tiny positive floor. */
  public double[] dualCost(double beta1) {
    double[] steps = problem.penalty().operator().apply(iterate.x());
    double least = Arrays.stream(steps).map(Math::abs).filter(step -> step > 0).min().orElse(1);
    double floor = Math.max(Double.MIN_NORMAL, least / steps.length / problem.unknowns());
    return Vectors.map(problem.penalty().sizes(v), size -> beta1 * size + floor);
  }

  private void step(Monitor monitor) {
    v = threshold();
    EqualityConstraint ties = new EqualityConstraint(allRows, v);
    ProximalSubproblem sub =
        new ProximalSubproblem(problem, iterate, boxMultiplier, ties, rho, sigma);
    double goal = INNER_REDUCTION * Vectors.norm(sub.gradient);
    SemismoothNewton.minimise(
        sub, LineSearch.ARMIJO, () -> Vectors.norm(sub.gradient) <= goal, monitor);

    Iterate next = sub.iterate(allRows);
    double[] p = sub.box.multiplier;
    double[] q = Vectors.sum(next.x(), 1 / rho, Vectors.sum(boxMultiplier, -1, p));
    double[] u = Vectors.sum(sub.loss.image, 1 / rho, Vectors.sum(iterate.y(), -1, next.y()));
    adaptRho(Arrays.asList(next.x(), q, u, v, p, next.y(), next.z()));
    iterate = next;
    boxMultiplier = p;
  }

  /** The v-step (29), a hard threshold: it keeps the rows that are worth their jump. */
  private double[] threshold() {
    JumpPenalty cost = problem.penalty();
    double[] kept = Vectors.sum(cost.operator().apply(iterate.x()), 1 / rho, iterate.z());
    double[] sizes = cost.sizes(kept);
    for (int i = 0; i < kept.length; i++) {
      int group = i % sizes.length;
      if (rho * sizes[group] * sizes[group] / 2 <= cost.jumpCost() * cost.weight(group)) {
        kept[i] = 0;
      }
    }
    return kept;
  }

  /** Raises rho whenever the state moved more than it did the time before. */
  private void adaptRho(List<double[]> next) {
    double moved = 0;
    double size = 0;
    for (int part = 0; part < next.size(); part++) {
      moved += Vectors.squaredDistance(next.get(part), state.get(part));
      size += Vectors.dot(state.get(part), state.get(part));
    }
    double change = Math.sqrt(moved) / (1 + Math.sqrt(size));
    if (change > lastChange) {
      rho = Math.min(MAX_RHO, GROWTH * rho);
    }
    lastChange = change;
    state = next;
  }
}
