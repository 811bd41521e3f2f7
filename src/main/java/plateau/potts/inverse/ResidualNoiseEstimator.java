package plateau.potts.inverse;

import java.util.Arrays;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.noise.NoiseModel;
import plateau.potts.TvStart;
import plateau.potts.region.RegionModel;

/** The noise level of a scan and its faulty samples, judged by what a smooth fit leaves over. */
final class ResidualNoiseEstimator {
  private static final int ROUNDS = 4;
  private static final int ITERATIONS_PER_ROUND = 40;

  private final Scan scan;
  private double level;
  private double[] data;
  private int faults;
  private final double roughness;

  /** Estimates the noise in turns with the fit, whose state it leaves in {@code start}. */
  ResidualNoiseEstimator(Scan scan, TvStart start, Monitor monitor) {
    this.scan = scan;
    roughness = roughness(scan);
    level = Math.max(scan.noiseFloor(), roughness);
    data = scan.signal();
    boolean robust = scan.task().model().loss().isRobust();
    for (int round = 0; round < ROUNDS; round++) {
      start.smooth(
          scan.smoothing(level),
          0.04,
          ITERATIONS_PER_ROUND,
          monitor.part((double) round / ROUNDS, (round + 1.0) / ROUNDS));
      double[] prediction = scan.task().operator().apply(start.image());
      double[] residuals = scan.objectResiduals(prediction, scan.signal());
      level = Math.max(scan.noiseFloor(), Dispersion.ofMedian(residuals));
      if (robust) {
        start.aim(scan.seen(data), 3 * level);
      } else if (scan.task().units().family().isSquares()) {
        clipFaults(prediction, Vectors.dot(residuals, residuals));
        start.aim(scan.seen(data), Double.POSITIVE_INFINITY);
      }
    }
  }

  /** The standard deviation, in the scan's scaled units. It includes the model's own error. */
  double level() {
    return level;
  }

  /** The scaled data less the background, with the faulty samples pulled toward the fit. */
  double[] data() {
    return data;
  }

  /** The problem by which moves are judged, with the faulty samples clipped if there are any. */
  RegionModel searchModel() {
    return scan.task().searchModel(faults > 0 ? data : scan.task().data());
  }

  int faults() {
    return faults;
  }

  /** The noise alone, without the error of any model. */
  double roughness() {
    return roughness;
  }

  private static double roughness(Scan scan) {
    double rough = NoiseModel.ofLines(scan.signal(), scan.task().operator().range());
    // A smooth fit of data that are rough by nature, as behind a random operator, would be flat.
    return Math.min(rough, 2 * scan.task().columnNorm());
  }

  /**
   * A sample is faulty if it is off by more than noise, or three misplaced pixels, can explain. The
   * data stay as given unless such samples make up a twentieth of the misfit.
   */
  private void clipFaults(double[] prediction, double misfit) {
    double limit = Math.max(6 * level, 3);
    double[] excess =
        Vectors.map(
            scan.seen(Vectors.sum(scan.signal(), -1, prediction)),
            residual -> Math.abs(residual) > limit ? residual - Math.copySign(limit, residual) : 0);
    boolean matters = Vectors.dot(excess, excess) > misfit / 20;
    data = matters ? Vectors.sum(scan.signal(), -1, excess) : scan.signal();
    faults = matters ? (int) Arrays.stream(excess).filter(value -> value != 0).count() : 0;
  }
}
