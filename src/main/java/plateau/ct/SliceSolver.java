package plateau.ct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.Differences;
import plateau.problem.Problem;
import plateau.problem.Solution;
import plateau.region.Certificate;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.region.RegionSearch;
import plateau.solver.Padmm;
import plateau.solver.Ppsna;
import plateau.solver.Schedule;
import plateau.solver.Stationarity;

/** Minimises the energy of one slice, in the data's own units, by either of two routes. */
public final class SliceSolver {
  /** The paper's constants for CT. */
  private static final double PADMM_SIGMA = 10;

  private static final double BETA_1 = 100;

  /** Below about this scaled cost PADMM forms no jumps, so its automatic cost is never lower. */
  private static final double PADMM_LEAST_COST = 0.01;

  private static final int PADMM_ITERATIONS = 200;
  private static final int PPSNA_ITERATIONS = 200;

  private final Scan scan;
  private final RegionModel model;
  private final double energyUnit;
  private final double factor;
  private final OptionalDouble lambda;

  /**
   * Sets the problem up; {@code loss} gives the kind of loss only.
   *
   * @param lambda the cost of a jump, or empty for {@code factor} times the automatic one
   */
  public SliceSolver(
      Scan scan, Differences differences, Loss loss, OptionalDouble lambda, double factor) {
    this.scan = scan;
    this.lambda = lambda;
    this.factor = factor;
    model = scan.model(differences, loss);
    energyUnit = scan.scaling().energyUnit(loss);
  }

  /** A start from total variation, region moves, and PPSNA on one unknown per region. */
  public Slice best(Monitor monitor) {
    Survey survey = new Survey(scan, model, monitor.part(0, 0.9));
    double cost = lambda.isPresent() ? scaled(lambda.getAsDouble()) : factor * survey.jumpCost();
    RegionFit fit = RegionSearch.finish(survey.regions(cost, monitor.part(0.9, 1)), cost, monitor);
    return slice(fit, cost, survey.clippedSamples(), Status.CONVERGED);
  }

  /** PADMM and then PPSNA on every pixel, as published. */
  public Slice paper(Monitor monitor) {
    double cost =
        lambda.isPresent()
            ? scaled(lambda.getAsDouble())
            : factor
                * Math.max(
                    PADMM_LEAST_COST, new Survey(scan, model, monitor.part(0, 0.1)).jumpCost());
    Problem problem = model.problem(cost);
    Padmm start = Padmm.run(problem, PADMM_SIGMA, PADMM_ITERATIONS, monitor.part(0.1, 0.6));
    Schedule schedule = Schedule.published(PPSNA_ITERATIONS, Stationarity.TOLERANCE);
    Solution end =
        Ppsna.solve(
            problem, start.iterate(), start.dualCost(BETA_1), schedule, monitor.part(0.6, 1));
    // PPSNA's x is only nearly flat, and one stray tied row would join two regions: hence fusion.
    double floor = scan.noiseFloor() * scan.noiseFloor();
    RegionFit fit =
        scan.fuse(model, end.iterate().x(), Math.max(floor, Math.min(cost, 1)), monitor);
    return slice(fit.refine(monitor), cost, 0, end.status());
  }

  /** Far beyond the cost at which one region remains, a cap keeps sums of costs finite. */
  private double scaled(double jumpCost) {
    return Math.min(1e200, jumpCost / energyUnit);
  }

  private Slice slice(RegionFit fit, double cost, int clippedSamples, Status search) {
    Solution certificate = Certificate.of(fit);
    Status status = search == Status.CONVERGED ? certificate.status() : search;
    double[] scaled = fit.image();
    List<String> warnings = new ArrayList<>();
    if (clippedSamples > 0) {
      warnings.add(
          clippedSamples
              + " samples lay far from any fit and were clipped as faulty detector readings;"
              + " loss=l1 fits the data as given.");
    }
    if (Arrays.stream(scaled).anyMatch(Scan::atStandInBound)) {
      warnings.add(
          "Some values ran to 100 times the slice's scale and were held there; set min and max.");
    }
    if (status != Status.CONVERGED) {
      warnings.add(
          "The solver "
              + (status == Status.LIMIT ? "stopped at its iteration limit" : "stalled")
              + " before it converged; the result may be improvable.");
    }
    return new Slice(
        Vectors.map(scaled, scan.scaling()::unscale),
        lambda.orElse(cost * energyUnit),
        certificate.stationarity(),
        status,
        warnings);
  }
}
