package plateau.potts.inverse;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.noise.NoiseModel;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.SoftEdges;
import plateau.potts.TvStart;
import plateau.potts.region.RegionModel;

/**
 * The noise of a scan and its faulty samples, from the residual of a total-variation fit whose
 * weight follows the estimate. Unlike differences between bins, this includes the model's own
 * error.
 */
final class ResidualNoise {
  // With the clipping's limits, chosen on the package's seven scans.
  private static final int ROUNDS = 4;
  private static final int ITERATIONS_PER_ROUND = 40;

  /** From a coarser solution; chosen on the molar and the porous ball. */
  private static final int ROUNDS_RESUMED = 2;

  private static final int ITERATIONS_RESUMED = 15;

  /** Flat regions with under this share of soft edges' misfit have edges that follow pixels. */
  private static final double CRISP = 0.6;

  /** The fit, from which later steps go on. */
  final TvStart fit;

  /** The noise alone, from differences between bins. */
  final double roughness;

  /** The standard deviation of the residual, in scaled units. */
  double level;

  /** The scaled data less the background, with the faulty samples pulled toward the fit. */
  double[] data;

  int faults;

  private final InverseProblem scan;

  private ResidualNoise(InverseProblem scan, TvStart fit) {
    this.scan = scan;
    this.fit = fit;
    // A smooth fit of data that are rough by nature, as behind a random operator, would be flat.
    double rough = NoiseModel.ofLines(scan.signal, scan.task.operator.range());
    roughness = Math.min(rough, 2 * scan.task.columnNorm);
    level = Math.max(scan.noiseFloor, roughness);
    data = scan.signal;
  }

  static ResidualNoise estimate(InverseProblem scan, Monitor monitor) {
    TvStart fit = new TvStart(scan.task, scan.given.preconditioner, 0);
    return new ResidualNoise(scan, fit).settle(ROUNDS, ITERATIONS_PER_ROUND, monitor);
  }

  /** The same for a large volume, from the measurement's start. */
  static ResidualNoise resume(InverseProblem scan, Monitor monitor) {
    double[] start = Objects.requireNonNull(scan.given.start).get();
    scan.task.units.scale(start);
    TvStart fit = TvStart.isotropic(scan.task, scan.given.preconditioner, start);
    return new ResidualNoise(scan, fit).settle(ROUNDS_RESUMED, ITERATIONS_RESUMED, monitor);
  }

  /** The same from zero. */
  static ResidualNoise ofVolume(InverseProblem scan, Monitor monitor) {
    double[] start = new double[scan.task.operator.domain().samples()];
    TvStart fit = TvStart.isotropic(scan.task, scan.given.preconditioner, start);
    return new ResidualNoise(scan, fit).settle(ROUNDS, ITERATIONS_PER_ROUND / 2, monitor);
  }

  /** Of a slice, from a coarser solution in scaled units. */
  static ResidualNoise from(InverseProblem scan, double[] start, Monitor monitor) {
    TvStart fit = new TvStart(scan.task, scan.given.preconditioner, 0);
    fit.restart(start);
    return new ResidualNoise(scan, fit).settle(ROUNDS_RESUMED, ITERATIONS_RESUMED, monitor);
  }

  private ResidualNoise settle(int rounds, int iterations, Monitor monitor) {
    fit.aim(scan.seen(scan.signal), Double.POSITIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      revise(iterations, monitor.part((double) round / rounds, (round + 1.0) / rounds));
    }
    return this;
  }

  private void revise(int iterations, Monitor monitor) {
    fit.smooth(scan.smoothing(level), TvStart.STRIDE, iterations, monitor);
    double[] prediction = scan.task.operator.apply(fit.image());
    double[] residuals = scan.residuals(prediction, scan.signal);
    level = Math.max(scan.noiseFloor, Dispersion.ofMedian(residuals));
    if (scan.task.units.family.isRobust()) {
      fit.aim(scan.seen(data), TvStart.ROBUST_REACH * level);
    } else if (scan.task.units.family.isSquares()) {
      clipFaults(prediction, Vectors.dot(residuals, residuals));
      fit.aim(scan.seen(data), Double.POSITIVE_INFINITY);
    }
  }

  /** Gives flat regions their soft edges, going on from a smooth image of the fit. */
  void soften(PottsSolution answer, double[] smooth, ModelCheck check, Monitor monitor) {
    ScaledProblem task = scan.task;
    double[] sharp = answer.image().clone();
    task.units.scale(sharp);
    fit.restart(smooth);
    SoftEdges way = check == ModelCheck.TERRACED ? SoftEdges.EVERYWHERE : SoftEdges.BORDERS;
    double[] soft = fit.soften(sharp, way, level * task.columnNorm, monitor);
    boolean crisp =
        way == SoftEdges.BORDERS && scan.misfit(sharp, data) < CRISP * scan.misfit(soft, data);
    answer.soften(crisp ? sharp : soft, task.units);
  }

  /** The problem by which moves are judged, with the faulty samples clipped if there are any. */
  RegionModel searchModel() {
    return scan.task.searchModel(faults > 0 ? data : scan.task.data);
  }

  /**
   * A sample is faulty if it is off by more than six deviations, and more than three misplaced
   * pixels can explain. The data stay as given unless such samples make up a twentieth of the
   * misfit.
   */
  private void clipFaults(double[] prediction, double misfit) {
    IntToDoubleFunction limit = i -> Math.max(6 * level / scan.task.weight(i), 3);
    double[] excess = scan.seen(Vectors.sum(scan.signal, -1, prediction));
    Arrays.setAll(
        excess,
        i ->
            Math.abs(excess[i]) > limit.applyAsDouble(i)
                ? excess[i] - Math.copySign(limit.applyAsDouble(i), excess[i])
                : 0);
    double[] weighted = new double[excess.length];
    Arrays.setAll(weighted, i -> scan.task.weight(i) * excess[i]);
    boolean matters = Vectors.dot(weighted, weighted) > misfit / 20;
    data = matters ? Vectors.sum(scan.signal, -1, excess) : scan.signal;
    faults = matters ? (int) Arrays.stream(excess).filter(value -> value != 0).count() : 0;
  }
}
