package plateau.potts.inverse;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.noise.NoiseModel;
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

  private ResidualNoise(InverseProblem scan) {
    this.scan = scan;
    fit = new TvStart(scan.task, scan.given.preconditioner, 0);
    // A smooth fit of data that are rough by nature, as behind a random operator, would be flat.
    double rough = NoiseModel.ofLines(scan.signal, scan.task.operator.range());
    roughness = Math.min(rough, 2 * scan.task.columnNorm);
    level = Math.max(scan.noiseFloor, roughness);
    data = scan.signal;
  }

  static ResidualNoise estimate(InverseProblem scan, Monitor monitor) {
    ResidualNoise noise = new ResidualNoise(scan);
    noise.fit.aim(scan.seen(scan.signal), Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      noise.revise(monitor.part((double) round / ROUNDS, (round + 1.0) / ROUNDS));
    }
    return noise;
  }

  private void revise(Monitor monitor) {
    fit.smooth(scan.smoothing(level), TvStart.STRIDE, ITERATIONS_PER_ROUND, monitor);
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
