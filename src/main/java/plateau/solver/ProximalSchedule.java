package plateau.solver;

import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How PPSNA's step gamma grows, when a subproblem counts as solved, and when PPSNA ends. */
public final class ProximalSchedule {
  private static final double MAX_GAMMA = 1e7;

  private final IntToDoubleFunction gamma;
  private final BiPredicate<StoppingCriteria, Double> accepts;
  private final LineSearch lineSearch;
  private final int iterations;
  private final double tolerance;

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
        k ->
            Math.scalb(
                1.0, (int) IntStream.rangeClosed(1, k).filter(ProximalSchedule::doublesAt).count());
    return new ProximalSchedule(
        gamma, StoppingCriteria::published, LineSearch.ARMIJO, iterations, tolerance);
  }

  /** For one unknown per region, where a large gamma does no harm: it grows fivefold each step. */
  public static ProximalSchedule steep(double firstGamma, int iterations, double tolerance) {
    return new ProximalSchedule(
        k -> firstGamma * StrictMath.pow(5, k),
        StoppingCriteria::smallGradient,
        LineSearch.MINIMUM,
        iterations,
        tolerance);
  }

  private static boolean doublesAt(int k) {
    return k % (k < 10 ? 2 : k < 20 ? 3 : k < 100 ? 5 : 10) == 0;
  }

  double gamma(int iteration) {
    return Math.min(MAX_GAMMA, gamma.applyAsDouble(iteration));
  }

  boolean accepts(StoppingCriteria criteria, int iteration) {
    return accepts.test(criteria, StrictMath.pow(1.05, -iteration));
  }

  LineSearch lineSearch() {
    return lineSearch;
  }

  int iterations() {
    return iterations;
  }

  double tolerance() {
    return tolerance;
  }
}
