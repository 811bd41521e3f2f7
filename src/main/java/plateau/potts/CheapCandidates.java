package plateau.potts;

import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.monitor.WarningCode;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.solver.JumpPenalty;
import plateau.solver.Problem;
import plateau.solver.Stationarity;

/**
 * The safeguard of the methods, none of which is sure to find the global minimum: a result must not
 * have a higher energy than a candidate that costs little to try. Those are the best constant, and
 * the fit without bounds, clipped to them.
 */
final class CheapCandidates {
  /** Energies that differ by a smaller share are equal, as far as the solvers' tolerance tells. */
  private static final double SLACK = Stationarity.TOLERANCE;

  /** A bound is judged on means of so many samples in a row: a small region's width. */
  private static final int RUN = 8;

  private CheapCandidates() {}

  static boolean isClearlyBelow(FitStatistics candidate, FitStatistics found) {
    return candidate.energy < found.energy - SLACK * (found.energy + found.lambda);
  }

  /** The best constant in each channel. */
  static RegionFit constant(RegionModel model, Monitor monitor) {
    int pixels = model.differences.domain().samples();
    // Half the values' scale is a start from which a loss for counts is finite.
    return RegionFit.of(
            model.unrecorded(),
            Partition.whole(pixels),
            Vectors.filled(pixels * model.channels(), 0.5),
            monitor)
        .refine(monitor);
  }

  /** The second fit if its energy is clearly lower, and else the first. */
  static RegionFit lower(RegionFit found, RegionFit other, double jumpCost) {
    double energy = energy(found, jumpCost);
    return energy(other, jumpCost) < energy - SLACK * (energy + jumpCost) ? other : found;
  }

  private static double energy(RegionFit fit, double jumpCost) {
    return fit.model.loss.value(fit.prediction())
        + jumpCost * fit.regions.jumps(fit.model.differences);
  }

  /**
   * Whether data that look like the image pass a bound by more than their noise explains: the
   * largest of n normal values is about sqrt(2 log n).
   */
  static boolean passBounds(ScaledProblem task, double noise) {
    double margin = noise * (1 + Math.sqrt(2 * StrictMath.log(task.data.length))) / Math.sqrt(RUN);
    for (int c = 0; c < task.units.channels(); c++) {
      double[] signal = task.signal(c);
      MissingSamples.fill(signal, task.operator.range());
      double sum = 0;
      for (int i = 0; i < signal.length; i++) {
        sum += signal[i] - (i < RUN ? 0 : signal[i - RUN]);
        if (i >= RUN - 1
            && (sum / RUN > task.units.upper[c] + margin
                || sum / RUN < task.units.lower[c] - margin)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * For a method that works on every pixel. If it has lost to a constant it has failed, and the
   * job's own search is tried as well.
   */
  static PottsSolution guard(
      PottsSolution found,
      PottsProblem given,
      ScaledProblem task,
      Problem problem,
      Monitor monitor) {
    double[] best = constant(task.model, monitor).image();
    if (!isClearlyBelow(figures(task, problem, best), found.figures)) {
      return found;
    }
    double[] flat = given.search(monitor).image();
    task.units.scale(flat);
    best = figures(task, problem, flat).energy < figures(task, problem, best).energy ? flat : best;
    PottsSolution answer = task.answer(best, figures(task, problem, best), Status.DONE);
    answer.warn(WarningCode.WORSE_THAN_CONSTANT.with());
    return answer;
  }

  /** The stationarity is not measured. */
  private static FitStatistics figures(ScaledProblem task, Problem problem, double[] x) {
    JumpPenalty penalty = problem.penalty();
    double[] sizes = penalty.sizes(penalty.operator().apply(x));
    double jumps = penalty.total(group -> sizes[group] < FrameMethod.ZERO ? 0 : 1);
    return task.units.figures(
        penalty.jumpCost(), problem.loss().value(problem.operator().apply(x)), jumps, Double.NaN);
  }
}
