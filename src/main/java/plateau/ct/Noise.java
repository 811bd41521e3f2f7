package plateau.ct;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/** The noise level of a scan and its faulty samples, judged by what a smooth fit leaves over. */
final class Noise {
  private static final int ROUNDS = 4;
  private static final int ITERATIONS_PER_ROUND = 40;

  /** The median of the magnitude of a standard normal variable. */
  private static final double MEDIAN_DEVIATION = 0.6745;

  private final Scan scan;
  private double level;
  private double[] data;
  private int faults;

  /** Estimates the noise in turns with the fit, whose state it leaves in {@code start}. */
  Noise(Scan scan, TvStart start, Monitor monitor) {
    this.scan = scan;
    level = Math.max(scan.noiseFloor(), roughness());
    data = scan.data();
    for (int round = 0; round < ROUNDS; round++) {
      start.smooth(
          data,
          level,
          ITERATIONS_PER_ROUND,
          monitor.part((double) round / ROUNDS, (round + 1.0) / ROUNDS));
      double[] prediction = scan.radon().apply(start.image());
      double[] residuals = scan.objectResiduals(prediction, scan.data());
      level = Math.max(scan.noiseFloor(), Vectors.absQuantile(residuals, 0.5) / MEDIAN_DEVIATION);
      clipFaults(prediction, Vectors.dot(residuals, residuals));
    }
  }

  /** The standard deviation, in the scan's scaled units. It includes the model's own error. */
  double level() {
    return level;
  }

  /** The scaled data, with the faulty samples pulled toward the fit. */
  double[] data() {
    return data;
  }

  int faults() {
    return faults;
  }

  /** A first guess from fourth differences along the detector, which cancel smooth signal. */
  private double roughness() {
    double[] c = scan.data();
    int bins = scan.radon().geometry().bins();
    double[] fourth =
        IntStream.range(0, c.length)
            .filter(i -> i % bins >= 4)
            .mapToDouble(i -> c[i] - 4 * c[i - 1] + 6 * c[i - 2] - 4 * c[i - 3] + c[i - 4])
            .toArray();
    return Vectors.absQuantile(fourth, 0.5) / MEDIAN_DEVIATION / Math.sqrt(70);
  }

  /**
   * A sample is faulty if it is off by more than noise, or three misplaced pixels, can explain. The
   * data stay as given unless such samples make up a twentieth of the misfit.
   */
  private void clipFaults(double[] prediction, double misfit) {
    double limit = Math.max(6 * level, 3);
    double[] excess =
        Vectors.map(
            scan.seen(Vectors.sum(scan.data(), -1, prediction)),
            residual -> Math.copySign(Math.max(0, Math.abs(residual) - limit), residual));
    boolean matters = Vectors.dot(excess, excess) > misfit / 20;
    data = matters ? Vectors.sum(scan.data(), -1, excess) : scan.data();
    faults = matters ? (int) Arrays.stream(excess).filter(value -> value != 0).count() : 0;
  }
}
