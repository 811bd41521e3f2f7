package plateau.recipe;

import java.util.function.Consumer;
import plateau.array.Gaps;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.LinearOperator;
import plateau.operator.Whitening;

/** Primal-dual steps toward the minimum of {@code |Ax - c|^2 / 2 + alpha * weighted TV} in one channel, whose edges are where the regions start from. The state carries over from one run to the next. */
public final class TvStart {
/** Jumps of this share of the value scale pay half as much when sharpening. */
private static final double EDGE = 0.1;
private static final int RENEW_EVERY = 10;

private final LinearOperator operator;
private final Whitening whitening;
private final Differences differences;
private final double lower;
private final double upper;
private final double[] x;
private final double[] y;
private final double[] z;
private final double[] extrapolated;
private final double[] pull;
private final double[] residual;
private final float[] limits;
private double[] data;
private double[] target;
private double trust = Double.POSITIVE_INFINITY;

/** Starts from zero. */
public TvStart(Task task, Whitening whitening, int channel) {
 operator = task.operator();
 this.whitening = whitening;
 differences = task.differences();
 lower = task.model().lower(channel);
 upper = task.model().upper(channel);
 x = new double[differences.domain().samples()];
 y = new double[operator.range().samples()];
 z = new double[differences.range().samples()];
 extrapolated = new double[x.length];
 pull = new double[x.length];
 residual = new double[y.length];
 limits = new float[z.length];
 data = task.signal(channel);
 target = data.clone();
 Gaps.fill(target, operator.range());
}

/** The current image, which later runs overwrite. */
public double[] image() { return x; }

public void restart(double[] image) { System.arraycopy(image, 0, x, 0, x.length); }

/** Fits other data from now on. Missing samples, and those farther than {@code reach} from the fit, follow the fit instead of pulling on it. */
public void aim(double[] others, double reach) {
 data = others;
 trust = reach;
 renewTarget();
}

private void renewTarget() {
 boolean follows = trust < Double.POSITIVE_INFINITY || Gaps.count(data) > 0;
 double[] fit = follows ? operator.apply(x) : data;
 target = follows ? fit : data;
 for (int i = 0; follows && i < fit.length; i++) { fit[i] += Double.isNaN(data[i]) ? 0 : Vectors.clamp(data[i] - fit[i], -trust, trust); }
}

/** Plain total variation. The primal step is {@code stride / alpha}. */
public void smooth(double alpha, double stride, int iterations, Monitor monitor) {
 setLimits(alpha, 0);
 run(stride / alpha, iterations, () -> {}, monitor);
}

/** Reweighted total variation: large jumps cost ever less, which is nearly counting them. */
public void sharpen(double alpha, double stride, int iterations, Monitor monitor) {
 run(stride / alpha, iterations, () -> setLimits(1.4 * alpha, 1 / EDGE), monitor);
}

private void run(double tau, int iterations, Runnable reweight, Monitor monitor) {
 // Each dual step is half of what convergence allows.
 Consumer<double[]> damping = whitening.filter(h -> 1 / (1 + 2 * tau * h));
 double sigma = 1 / (2 * tau * (2 * differences.domain().axes() + 2 * differences.directions()));
 System.arraycopy(x, 0, extrapolated, 0, x.length);
 for (int k = 0; k < iterations; k++) {
  monitor.check();
  monitor.progress("Finding edges", (double) k / iterations);
  if (k % RENEW_EVERY == 0) { reweight.run(); }
  operator.apply(extrapolated, residual);
  Vectors.add(residual, -1, target, residual);
  Vectors.add(residual, -1, y, residual);
  damping.accept(residual);
  Vectors.add(y, 1, residual, y);
  differences.forEachLine(line -> dualStep(line, sigma));
  operator.applyAdjoint(y, pull);
  differences.forEachLine(line -> primalStep(line, tau));
  if ((k + 1) % RENEW_EVERY == 0) { renewTarget(); }
 }
}

private void setLimits(double alpha, double relief) {
 differences.forEachLine(line -> {
  for (int d = 0; d < differences.directions(); d++) {
   double full = alpha * differences.weight(d);
   int offset = differences.offset(d);
   for (int p = differences.start(d, line), end = differences.end(d, line); p < end; p++) { limits[d * x.length + p] = (float) (full / (1 + relief * Math.abs(x[p + offset] - x[p]))); }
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
 for (int p = line * width, end = p + width; p < end; p++) {
  double old = x[p];
  double next = Math.max(lower, Math.min(upper, old - tau * pull[p]));
  x[p] = next;
  extrapolated[p] = 2 * next - old;
 }
}
}
