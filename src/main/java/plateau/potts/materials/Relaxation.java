package plateau.potts.materials;

import java.util.Arrays;
import java.util.function.Consumer;
import plateau.array.MissingSamples;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.pyramid.Resolution;

/**
 * A phase-field relaxation of the Potts model on one grid: minimises {@code |Au - curve(data)|^2 /
 * 2 + alpha (TV(u) + beta W(u))}, where W has a well at each material and is {@code u (1 - u)}
 * between wells at 0 and 1. The solver is the primal-dual hybrid gradient method (Chambolle and
 * Pock, 2011) with a preconditioned dual step, in which W is linearised. Uneven weights and a
 * robust loss enter through a slack on each sample, which leaves that step a plain filter.
 */
final class Relaxation {
  /** The primal step times alpha. On the discs, 0.3 settled on worse shapes. */
  private static final double STRIDE = 0.1;

  /**
   * A free curve would shrink with u, to save variation. It is pushed back by this many times that
   * gain, which presses u against its bound. From 1 to 4 did alike on the discs.
   */
  private static final double PUSH = 1.5;

  /**
   * The price, over alpha, of a local mean that strays from the sample's, and the length of that
   * mean. Chosen on five discs from 30 and 40 degrees.
   */
  private static final double EVENNESS = 0.5;

  private static final double EVEN_LENGTH = 2.2;

  /** The push and the local means are renewed after so many steps. */
  private static final int RENEW_EVERY = 5;

  /** A target this far out puts its pixel on a bound. */
  private static final double FAR = 1e9;

  final Resolution level;
  final ResponseCurve curve;

  /** The image. A run replaces the array. */
  double[] u;

  /** In rising order; the first and the last bound u. */
  double[] wells = {0, 1};

  /** The residual beyond which a sample pulls no harder, over the root of alpha. */
  double knee = Double.POSITIVE_INFINITY;

  double alpha;
  private final HuberVariation variation;
  private double[] ahead;
  private final double[] target;
  private final double[] y;
  private final double[] residual;
  private final double[] slack;
  private Consumer<double[]> damping = values -> {};

  /** The slack's step over that of u: half the preconditioner's least gain, or 0 with no slack. */
  private double slackStep;

  Relaxation(Resolution level, ResponseCurve curve, double[] start) {
    this.level = level;
    this.curve = curve;
    u = start;
    ahead = start.clone();
    target = new double[start.length];
    variation = new HuberVariation(level.operator.domain(), level.aspect);
    y = new double[level.data.length];
    residual = new double[y.length];
    slack = new double[y.length];
  }

  /** Sets alpha, and with it the steps. */
  void weigh(double weight) {
    alpha = weight;
    if (level.weights != null || MissingSamples.count(level.data) > 0 || Double.isFinite(knee)) {
      double[] fastest = Vectors.of(y.length, i -> 1 - 2 * (i % 2));
      level.preconditioner.filter(h -> h).accept(fastest);
      slackStep = Vectors.absQuantile(fastest, 0.5) / 2;
    }
    damping = level.preconditioner.filter(h -> 1 / (1 + STRIDE / weight * (h + slackStep)));
    curve.prepare(damping);
  }

  /** Goes on from another image. */
  void restart(double[] image) {
    u = image;
    System.arraycopy(image, 0, ahead, 0, image.length);
  }

  /** Takes so many steps. A negative beta draws u away from the wells. */
  void run(int steps, double beta, Monitor monitor) {
    double push = 0;
    double[] crowding = {};
    for (int step = 0; step < steps; step++) {
      monitor.check();
      if (step % RENEW_EVERY == 0) {
        monitor.progress("Finding materials", (double) step / steps);
        push = curve.free > 0 ? PUSH * alpha * variation.of(u) / curve.total() : 0;
        crowding = level.even && isBounded() ? crowding() : crowding;
      }
      ascend(push);
      level.operator.applyAdjoint(y, target);
      if (crowding.length > 0) {
        Vectors.add(target, EVENNESS * alpha, crowding, target);
      }
      descend(beta);
    }
  }

  private boolean isBounded() {
    return Double.isFinite(wells[wells.length - 1]);
  }

  private double[] crowding() {
    double mean = Arrays.stream(u).sum() / Math.max(1, u.length - level.empty.cardinality());
    float[] excess = new float[u.length];
    for (int p = 0; p < u.length; p++) {
      excess[p] = level.empty.get(p) ? 0 : (float) (u[p] - mean);
    }
    new GaussianField(level.operator.domain(), level.aspect, EVEN_LENGTH).smooth(excess);
    return Vectors.of(u.length, p -> excess[p]);
  }

  private void ascend(double push) {
    level.operator.apply(ahead, residual);
    double step = slackStep * STRIDE / alpha;
    double free = step * knee * Math.sqrt(alpha);
    for (int i = 0; step > 0 && i < y.length; i++) {
      // A slack that costs w / (1 - w) times its half square leaves the weight w; one that costs
      // its size leaves Huber's loss.
      double moved = slack[i] + step * y[i];
      double weight = level.weight(i);
      double next =
          Math.max(
              Math.abs(moved) * (1 - weight) / (1 - weight + step * weight),
              Math.abs(moved) - free);
      next = Math.copySign(next, moved);
      residual[i] -= 2 * next - slack[i];
      slack[i] = next;
    }
    Vectors.add(residual, -1, y, residual);
    damping.accept(residual);
    Vectors.add(y, 1, residual, y);
    curve.subtract(y, push);
  }

  private void descend(double beta) {
    double tau = STRIDE / alpha;

    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            target[p] = u[p] - tau * target[p] - (beta == 0 ? 0 : STRIDE * beta * slope(u[p]));
          }
        });
    level.full.stream().forEach(p -> target[p] = isBounded() ? FAR : target[p]);
    sweep(2 * STRIDE * beta);
    variation.ascend(ahead, STRIDE);
    sweep(2 * STRIDE * beta);
    double[] old = u;
    u = ahead;
    ahead = old;
    Parallel.blocks(
        u.length,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            ahead[p] = 2 * u[p] - ahead[p];
          }
        });
  }

  /**
   * W has a kink at each inner well, about which a linearised step would chatter, so its proximal
   * map is taken: beyond a well, a value falls by {@code kink}, but not below it.
   */
  private void sweep(double kink) {
    int inner = wells.length - 2;
    variation.descend(target, STRIDE, wells[0], wells[inner + 1] + inner * kink, ahead);
    for (int k = 1; k <= inner && kink > 0; k++) {
      double well = wells[k];
      Parallel.blocks(
          u.length,
          (from, to) -> {
            for (int p = from; p < to; p++) {
              ahead[p] -= Vectors.clamp(ahead[p] - well, 0, kink);
            }
          });
    }
    level.empty.stream().forEach(p -> ahead[p] = 0);
  }

  /**
   * The derivative of W less its kinks. It starts at 1, and falls by 2 from each well to the next.
   */
  private double slope(double value) {
    int k = 1;
    while (k + 1 < wells.length && value > wells[k]) {
      k++;
    }
    return 3 - 2 * (k + (value - wells[k - 1]) / (wells[k] - wells[k - 1]));
  }

  /** The path lengths less those of an image, times the root of their weights. */
  double[] residuals(double[] image) {
    double[] prediction = level.operator.apply(image);
    double most = knee * Math.sqrt(alpha);
    return Vectors.of(
        y.length,
        i ->
            Math.sqrt(level.weight(i))
                * Vectors.clamp(curve.length(i) - prediction[i], -most, most));
  }

  /** An image's energy, without the wells. */
  double energy(double[] image) {
    double[] misses = residuals(image);
    return Vectors.dot(misses, misses) / 2 + alpha * variation.of(image);
  }

  /** The samples' weights, which under a robust loss are less for those that u misses by far. */
  double[] weights() {
    double[] prediction = level.operator.apply(u);
    double most = knee * Math.sqrt(alpha);
    return Vectors.of(
        y.length,
        i -> level.weight(i) * Math.min(1, most / Math.abs(curve.length(i) - prediction[i])));
  }
}
