package plateau.potts;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plateau.array.BufferPool;
import plateau.array.MissingSamples;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.LinearOperator;
import plateau.operator.Preconditioner;

/**
 * Primal-dual steps toward the minimum of {@code |Ax - c|^2 / 2 + alpha * weighted TV} in one
 * channel, whose edges are where the regions start from. The state carries over from one run to the
 * next.
 */
public final class TvStart {
  /** The usual primal step times alpha, chosen on seven sparse scans. */
  public static final double STRIDE = 0.04;

  /** Under a robust loss, a sample pulls as if it lay at most so many deviations from the fit. */
  public static final double ROBUST_REACH = 3;

  /** Jumps of this share of the value scale pay half as much when sharpening. */
  private static final double EDGE = 0.1;

  private static final int RENEW_EVERY = 10;
  private static final double ANCHOR_SHARE = 0.57;

  private final LinearOperator operator;
  private final Preconditioner preconditioner;
  private final Differences differences;
  private final TvDual variation;
  private final BufferPool<float[][]> scratch;
  private final double upper;
  private Box bounds;
  private final double[] x;
  private final double[] y;
  private final double[] extrapolated;
  private final double[] pull;
  private final double[] residual;
  private double anchorShare;
  private double[] data;
  private double[] target;
  private double trust = Double.POSITIVE_INFINITY;

  /** Each pixel is drawn toward this image at every step, if there is one. */
  private double @Nullable [] anchor;

  /** Starts from zero. */
  public TvStart(ScaledProblem task, Preconditioner preconditioner, int channel) {
    operator = task.operator;
    this.preconditioner = preconditioner;
    differences = task.differences;
    variation = new TvDual(differences);
    scratch = new BufferPool<>(variation::scratch);
    upper = task.model.upper(channel);
    bounds = new Box(task.model.lower(channel), upper);
    x = new double[differences.domain().samples()];
    y = new double[operator.range().samples()];
    extrapolated = new double[x.length];
    pull = new double[x.length];
    residual = new double[y.length];
    data = task.signal(channel);
    target = data.clone();
    MissingSamples.fill(target, operator.range());
  }

  /** The current image, which later runs overwrite. */
  public double[] image() {
    return x;
  }

  public void restart(double[] image) {
    System.arraycopy(image, 0, x, 0, x.length);
  }

  /** Lowers the upper bound for the runs that follow; infinity restores it. */
  public void cap(double value) {
    bounds = new Box(bounds.lower(0), Vectors.clamp(value, bounds.lower(0), upper));
  }

  /**
   * Fits other data from now on. Missing samples, and those farther than {@code reach} from the
   * fit, follow the fit instead of pulling on it.
   */
  public void aim(double[] others, double reach) {
    data = others;
    trust = reach;
    renewTarget();
  }

  private void renewTarget() {
    boolean follows = trust < Double.POSITIVE_INFINITY || MissingSamples.count(data) > 0;
    double[] fit = follows ? operator.apply(x) : data;
    target = fit;
    for (int i = 0; follows && i < fit.length; i++) {
      fit[i] += Double.isNaN(data[i]) ? 0 : Vectors.clamp(data[i] - fit[i], -trust, trust);
    }
  }

  /** Plain total variation. The primal step is {@code stride / alpha}. */
  public void smooth(double alpha, double stride, int iterations, Monitor monitor) {
    variation.limit(x, alpha, 0);
    run(stride / alpha, iterations, bounds, () -> {}, monitor);
  }

  /** Reweighted total variation: large jumps cost ever less, which is nearly counting them. */
  public void sharpen(double alpha, double stride, int iterations, Monitor monitor) {
    run(
        stride / alpha,
        iterations,
        bounds,
        () -> variation.limit(x, 1.4 * alpha, 1 / EDGE),
        monitor);
  }

  /**
   * Goes on from the present state to the soft edges of a flat image, and returns a copy of them.
   */
  public double[] soften(double[] sharp, SoftEdges way, double pixelNoise, Monitor monitor) {
    Box box = way == SoftEdges.EVERYWHERE ? bounds : SoftEdges.near(sharp, differences.domain());
    double alpha = way.weight * pixelNoise;
    restart(box.clip(x));
    anchorShare = ANCHOR_SHARE;
    Runnable renew =
        () -> {
          anchor = box.clip(EdgeSmoothing.gently(x, differences.domain(), box));
          variation.limit(x, alpha, way.relief);
        };
    run(way.stride / alpha, way.iterations, box, renew, monitor);
    anchor = null;
    return x.clone();
  }

  /** Total variation with the image drawn by that share toward a goal. */
  public void attract(double[] goal, double share, double alpha, Monitor monitor) {
    anchor = goal;
    anchorShare = share;
    smooth(alpha, STRIDE, 2 * RENEW_EVERY, monitor);
    anchor = null;
  }

  private void run(double tau, int iterations, Box box, Runnable renew, Monitor monitor) {
    // Each dual step is half of what convergence allows.
    Consumer<double[]> damping = preconditioner.filter(h -> 1 / (1 + 2 * tau * h));
    double sigma = 1 / (2 * tau * (2 * differences.domain().axes() + 2 * differences.directions()));
    descend(0, box);
    for (int k = 0; k < iterations; k++) {
      monitor.check();
      monitor.progress("Finding edges", (double) k / iterations);
      if (k % RENEW_EVERY == 0) {
        renew.run();
      }
      operator.apply(extrapolated, residual);
      for (int i = 0; i < y.length; i++) {
        residual[i] -= target[i] + y[i];
      }
      damping.accept(residual);
      for (int i = 0; i < y.length; i++) {
        y[i] += residual[i];
      }
      variation.ascend(sigma);
      operator.applyAdjoint(y, pull);
      descend(tau, box);
      if ((k + 1) % RENEW_EVERY == 0) {
        renewTarget();
      }
    }
  }

  private void descend(double tau, Box box) {
    int width = differences.domain().size(0);
    Parallel.blocks(
        differences.lines(),
        1 + 8192 / width,
        (from, to) ->
            scratch.borrow(
                work -> {
                  for (int line = from; line < to; line++) {
                    descend(
                        tau, box, line * width, variation.pull(line, work), variation.ahead(line));
                    variation.publish(line);
                  }
                }));
  }

  private void descend(double tau, Box box, int start, float[] tension, float[] ahead) {
    double[] goal = anchor == null ? x : anchor;
    double share = anchor == null ? 0 : anchorShare;
    for (int i = 0, p = start; i < ahead.length; i++, p++) {
      double old = x[p];
      double free = old - tau * (pull[p] + tension[i]);
      double next = box.clip(p, free + share * (goal[p] - free));
      x[p] = next;
      extrapolated[p] = 2 * next - old;
      ahead[i] = (float) (2 * next - old);
    }
  }
}
