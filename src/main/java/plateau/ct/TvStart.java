package plateau.ct;

import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.region.RegionModel;
import plateau.tomo.ViewFilter;

/**
 * Primal-dual steps toward the minimum of {@code |Ax - c|^2 / 2 + alpha * weighted TV}, whose edges
 * are where the regions start from. The state carries over from one run to the next.
 */
final class TvStart {
  /** Jumps of this share of the value scale pay half as much when sharpening. */
  private static final double EDGE = 0.1;

  private static final int REWEIGHT_EVERY = 10;

  private final RegionModel model;
  private final Differences differences;
  private final Scan scan;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] extrapolated;
  private final double[] pull;
  private final double[] residual;
  private final float[] limits;

  TvStart(Scan scan, RegionModel model) {
    this.model = model;
    this.scan = scan;
    differences = model.differences();
    x = new double[differences.domain().samples()];
    y = new double[model.operator().range().samples()];
    z = new double[differences.range().samples()];
    extrapolated = new double[x.length];
    pull = new double[x.length];
    residual = new double[y.length];
    limits = new float[z.length];
  }

  /** The current image, which later runs overwrite. */
  double[] image() {
    return x;
  }

  void restart(double[] image) {
    System.arraycopy(image, 0, x, 0, x.length);
  }

  /** Plain total variation, with the weight that suits noise of that standard deviation. */
  void smooth(double[] data, double noise, int iterations, Monitor monitor) {
    double alpha = weight(noise);
    setLimits(alpha, 0);
    run(scan.seen(data), 0.04 / alpha, iterations, () -> {}, monitor);
  }

  /**
   * Reweighted total variation: large jumps cost ever less, which is nearly counting them.
   *
   * @param stride 1 at first, and less when the image is already close
   */
  void sharpen(double[] data, double noise, double stride, int iterations, Monitor monitor) {
    double alpha = weight(noise);
    Runnable reweight = () -> setLimits(1.4 * alpha, 1 / EDGE);
    run(scan.seen(data), 0.02 * stride / alpha, iterations, reweight, monitor);
  }

  /** Twice the noise that back projection leaves in a pixel. */
  private double weight(double noise) {
    return 2 * noise * scan.columnNorm();
  }

  private void run(double[] data, double tau, int iterations, Runnable reweight, Monitor monitor) {
    // Each dual step is half of what convergence allows. |B|^2 is 8, or 12 with the diagonals.
    ViewFilter damping = scan.ramp().filter(h -> 1 / (1 + 2 * tau * h));
    double sigma = 1 / (2 * tau * (4 + 2 * differences.directions()));
    System.arraycopy(x, 0, extrapolated, 0, x.length);
    for (int k = 0; k < iterations; k++) {
      monitor.check();
      monitor.progress("Finding edges", (double) k / iterations);
      if (k % REWEIGHT_EVERY == 0) {
        reweight.run();
      }
      model.operator().apply(extrapolated, residual);
      Vectors.add(residual, -1, data, residual);
      Vectors.add(residual, -1, y, residual);
      damping.apply(residual);
      Vectors.add(y, 1, residual, y);
      differences.forEachLine(line -> dualStep(line, sigma));
      model.operator().applyAdjoint(y, pull);
      differences.forEachLine(line -> primalStep(line, tau));
    }
  }

  private void setLimits(double alpha, double relief) {
    differences.forEachLine(
        line -> {
          for (int d = 0; d < differences.directions(); d++) {
            double full = alpha * differences.weight(d);
            int offset = differences.offset(d);
            for (int p = differences.start(d, line), end = differences.end(d, line); p < end; p++) {
              limits[d * x.length + p] =
                  (float) (full / (1 + relief * Math.abs(x[p + offset] - x[p])));
            }
          }
        });
  }

  private void dualStep(int line, double sigma) {
    for (int d = 0; d < differences.directions(); d++) {
      int base = d * x.length;
      int offset = differences.offset(d);
      for (int p = differences.start(d, line), end = differences.end(d, line); p < end; p++) {
        double free = z[base + p] + sigma * (extrapolated[p + offset] - extrapolated[p]);
        double limit = limits[base + p];
        // Clamps to the limit with no branch to mispredict.
        z[base + p] = 0.5 * (Math.abs(free + limit) - Math.abs(free - limit));
      }
    }
  }

  private void primalStep(int line, double tau) {
    differences.addAdjoint(z, line, pull);
    int width = differences.domain().size(0);
    double lower = model.lower();
    double upper = model.upper();
    for (int p = line * width, end = p + width; p < end; p++) {
      double old = x[p];
      double next = Math.max(lower, Math.min(upper, old - tau * pull[p]));
      x[p] = next;
      extrapolated[p] = 2 * next - old;
    }
  }
}
