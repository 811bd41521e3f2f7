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
 * Total-variation start for the Potts problem: min over x of {@code |Ax - c|^2 / 2 + alpha TV(x)}
 * in one channel, by the primal-dual hybrid gradient method (Chambolle and Pock, 2011) with a
 * preconditioned dual step. The state carries over from one run to the next.
 */
public final class TvStart {
  /** The usual primal step times alpha. It and the reweighting were chosen on 7 sparse scans. */
  public static final double STRIDE = 0.04;

  /** Under a robust loss, a sample pulls as if it lay at most so many deviations from the fit. */
  public static final double ROBUST_REACH = 3;

  /** Jumps of this share of the value scale pay half as much when sharpening. */
  private static final double EDGE = 0.1;

  /** Weights, targets and anchors are renewed after so many steps. */
  private static final int RENEW_EVERY = 10;

  /** How far a step goes toward the smoothed copy: more gives softer edges and rounder corners. */
  private static final double ANCHOR_SHARE = 0.57;

  private final LinearOperator operator;
  private final Preconditioner preconditioner;
  private final Differences differences;
  private final Variation variation;
  private final BufferPool<float[][]> scratch;
  private final double upper;
  private Box bounds;
  private final double[] x;
  private final double[] y;

  /** By turns the extrapolated image and A'y, which are never needed at once. */
  private final double[] work;

  private final double[] residual;
  private double anchorShare;
  private double[] data;
  private double[] target;
  private double trust = Double.POSITIVE_INFINITY;

  /** Each pixel is drawn toward this image at every step, if there is one. */
  private double @Nullable [] anchor;

  /** Starts from zero. */
  public TvStart(ScaledProblem task, Preconditioner preconditioner, int channel) {
    this(
        task,
        preconditioner,
        channel,
        new double[task.differences.domain().samples()],
        new TvDual(task.differences));
  }

  /** Takes over the image as its start, and needs a quarter of the memory in a volume. */
  public static TvStart isotropic(
      ScaledProblem task, Preconditioner preconditioner, double[] start) {
    return new TvStart(task, preconditioner, 0, start, new IsotropicVariation(task.differences));
  }

  private TvStart(
      ScaledProblem task,
      Preconditioner preconditioner,
      int channel,
      double[] start,
      Variation variation) {
    operator = task.operator;
    this.preconditioner = preconditioner;
    differences = task.differences;
    this.variation = variation;
    scratch = new BufferPool<>(variation::scratch);
    upper = task.model.upper(channel);
    bounds = new Box(task.model.lower(channel), upper);
    x = start;
    y = new double[operator.range().samples()];
    work = new double[x.length];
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

  /** Reweighted total variation (Candes, Wakin and Boyd, 2008), which nearly counts the jumps. */
  public void sharpen(double alpha, double stride, int iterations, Monitor monitor) {
    Runnable reweigh = () -> variation.limit(x, 1.4 * alpha, 1 / EDGE);
    run(stride / alpha, iterations, bounds, reweigh, monitor);
  }

  /** Goes on from the present state to the soft edges of a flat image, and returns a copy. */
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

    descend(0, box);
    for (int k = 0; k < iterations; k++) {
      monitor.check();
      monitor.progress("Finding edges", (double) k / iterations);
      if (k % RENEW_EVERY == 0) {
        renew.run();
      }
      operator.apply(work, residual);
      for (int i = 0; i < y.length; i++) {
        residual[i] -= target[i] + y[i];
      }
      damping.accept(residual);
      for (int i = 0; i < y.length; i++) {
        y[i] += residual[i];
      }
      variation.ascend(tau, work);
      operator.applyAdjoint(y, work);
      descend(tau, box);
      if ((k + 1) % RENEW_EVERY == 0) {
        renewTarget();
      }
    }
  }

  private void descend(double tau, Box box) {
    int width = differences.domain().size(0);
    // A task takes some thousands of pixels, which outweigh its overhead.
    int lines = 1 + 8192 / width;
    Parallel.blocks(
        differences.lines(),
        lines,
        (from, to) -> scratch.borrow(own -> descend(tau, box, from, to, own)));
  }

  private void descend(double tau, Box box, int from, int to, float[][] own) {
    double[] goal = anchor == null ? x : anchor;
    double share = anchor == null ? 0 : anchorShare;
    for (int line = from; line < to; line++) {
      float[] tension = variation.pull(line, own);
      for (int i = 0, p = line * tension.length; i < tension.length; i++, p++) {
        double old = x[p];
        double free = old - tau * (work[p] + tension[i]);
        double next = box.clip(p, free + share * (goal[p] - free));
        x[p] = next;
        work[p] = 2 * next - old;
      }
      variation.publish(line, work);
    }
  }
}
