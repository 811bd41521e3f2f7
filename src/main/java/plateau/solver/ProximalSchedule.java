package plateau.solver;

import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Step 3 of Algorithm 1: how gamma grows, when a subproblem counts as solved, and when to end. */
public final class ProximalSchedule {
  /** The paper's cap. */
  private static final double MAX_GAMMA = 1e7;

  private final IntToDoubleFunction gamma;
  private final BiPredicate<StoppingCriteria, Double> accepts;
  final LineSearch lineSearch;
  final int iterations;
  final double tolerance;

  /** A subproblem counts as solved after so many Newton steps. */
  int newtonSteps = Integer.MAX_VALUE;

  private ProximalSchedule(
      IntToDoubleFunction gamma,
      BiPredicate<StoppingCriteria, Double> accepts,
      LineSearch lineSearch,
      int iterations,
      double tolerance) {
    this.gamma = gamma;
    this.accepts = accepts;
    this.lineSearch = lineSearch;
    this.iterations = iterations;
    this.tolerance = tolerance;
  }

  /** As in the paper: gamma doubles ever more rarely from 1, and C1 to C3 decide. */
  public static ProximalSchedule published(int iterations, double tolerance) {
    IntToDoubleFunction gamma =
        k -> Math.scalb(1.0, IntStream.rangeClosed(1, k).map(i -> doublesAt(i) ? 1 : 0).sum());
    return new ProximalSchedule(
        gamma, StoppingCriteria::published, LineSearch.ARMIJO, iterations, tolerance);
  }

  /**
   * For convex fits with few unknowns, where a large gamma does no harm. Growing fivefold, it ended
   * l1 fits of blurred traces in 6 or 7 steps.
   */
  public static ProximalSchedule steep(double firstGamma, int iterations, double tolerance) {
    return new ProximalSchedule(
        k -> firstGamma * StrictMath.pow(5, k),
        StoppingCriteria::smallGradient,
        LineSearch.MINIMUM,
        iterations,
        tolerance);
  }

  /**
   * For convex fits to full precision: gamma grows tenfold from the least to about the most, and
   * starts again. A large one moves the slow modes, and a small one clears the rounding errors that
   * it leaves.
   */
  public static ProximalSchedule cyclic(
      double least, double most, int iterations, double tolerance) {
    long period = 1 + Math.round(StrictMath.log10(most / least));
    return new ProximalSchedule(
        k -> least * StrictMath.pow(10, (double) (k % period)),
        StoppingCriteria::smallGradient,
        LineSearch.ZERO_SLOPE,
        iterations,
        tolerance);
  }

  /** The same, but that it leaves each subproblem after that many Newton steps. */
  public ProximalSchedule hurried(int steps) {
    ProximalSchedule copy = new ProximalSchedule(gamma, accepts, lineSearch, iterations, tolerance);
    copy.newtonSteps = steps;
    return copy;
  }

  private static boolean doublesAt(int k) {
    return k % (k < 10 ? 2 : k < 20 ? 3 : k < 100 ? 5 : 10) == 0;
  }

  double gamma(int iteration) {
    return Math.min(MAX_GAMMA, gamma.applyAsDouble(iteration));
  }

  boolean accepts(StoppingCriteria criteria, int iteration) {
    // The paper's epsilon_k and eta_k.
    return accepts.test(criteria, StrictMath.pow(1.05, -iteration));
  }
}
