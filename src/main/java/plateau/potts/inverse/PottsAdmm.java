package plateau.potts.inverse;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import plateau.array.BufferPool;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.LinearOperator;
import plateau.potts.EdgeSmoothing;
import plateau.potts.region.UnivariatePotts;

/**
 * A start for very few views, where total variation fails: the Potts ADMM of Storath, Weinmann,
 * Frikel and Unser (2015), between the data and step fits along every line of every direction. The
 * height of a step that is worth its jump falls slowly, so that the strongest edges settle first.
 * Left alone, they settle ragged and too thin or thick, so at first the image is also drawn toward
 * a copy that is smoothed along its edges.
 */
final class PottsAdmm {
  // In the values' scale: from above any step down to a faint one.
  private static final double FIRST_HEIGHT = 1.5;
  private static final double LAST_HEIGHT = 0.05;

  /**
   * How far the image is drawn toward its smoothed copy at first, and the share of the run over
   * which that fades.
   */
  private static final double GUIDANCE = 0.6;

  private static final double GUIDED_SHARE = 0.8;

  // These three save time: smoothing is dear, a line fit may forget old starts, and tasks have
  // overhead.
  private static final int SMOOTH_EVERY = 5;
  private static final int MEMORY = 32;
  private static final int LINES_PER_TASK = 16;

  private final InverseProblem scan;
  private final Differences differences;
  private final double[] data;
  private final double[] x;
  private final double[] y;
  private final double[][] fits;

  /** Divided by the coupling. */
  private final double[][] multipliers;

  private final int[][] heads;
  private final int[][] lengths;
  private final BufferPool<UnivariatePotts> pool;

  /** The data must be complete. */
  PottsAdmm(InverseProblem scan, double[] data) {
    this.scan = scan;
    this.data = data;
    differences = scan.task.differences;
    x = new double[differences.domain().samples()];
    y = new double[data.length];
    fits = new double[differences.directions()][x.length];
    multipliers = new double[fits.length][x.length];
    heads = new int[fits.length][];
    lengths = new int[fits.length][];
    for (int d = 0; d < fits.length; d++) {
      int direction = d;
      IntPredicate first =
          p -> !differences.hasNeighbour(direction, p - differences.offset(direction));
      heads[d] = Vectors.indices(x.length, first);
      lengths[d] = Arrays.stream(heads[d]).map(head -> length(direction, head)).toArray();
    }
    int longest = Arrays.stream(lengths).flatMapToInt(Arrays::stream).max().orElse(1);
    double lower = scan.task.units.lower[0];
    double upper = scan.task.units.upper[0];
    pool = new BufferPool<>(() -> new UnivariatePotts(longest, 1, MEMORY).within(lower, upper));
  }

  private int length(int direction, int head) {
    int length = 1;
    while (differences.hasNeighbour(
        direction, head + (length - 1) * differences.offset(direction))) {
      length++;
    }
    return length;
  }

  /** The price is that of a jump in half squares. */
  double[] run(double price, int iterations, Monitor monitor) {
    double fall = StrictMath.pow(LAST_HEIGHT / FIRST_HEIGHT, 1.0 / iterations);
    double[] smooth = x;
    double[] mean = new double[x.length];
    double[] pull = new double[x.length];
    for (int k = 0; k < iterations; k++) {
      monitor.check();
      monitor.progress("Searching thoroughly", (double) k / iterations);
      double height = FIRST_HEIGHT * StrictMath.pow(fall, k);
      for (int d = 0; d < fits.length; d++) {
        fitLines(d, height * height * differences.weight(d));
      }
      Parallel.blocks(x.length, (from, to) -> average(mean, from, to));
      double guidance = GUIDANCE * (1 - k / (GUIDED_SHARE * iterations));
      if (guidance > 0) {
        if (k % SMOOTH_EVERY == 0) {
          smooth = EdgeSmoothing.boldly(consensus(), differences.domain());
        }
        for (int p = 0; p < x.length; p++) {
          mean[p] += guidance * (smooth[p] - mean[p]);
        }
      }
      meetData(mean, pull, fits.length * price / (height * height));
      Parallel.blocks(x.length, (from, to) -> updateMultipliers(fall * fall, from, to));
    }
    return consensus();
  }

  private double[] consensus() {
    double[] mean = new double[x.length];
    for (double[] fit : fits) {
      Vectors.add(mean, 1.0 / fits.length, fit, mean);
    }
    return mean;
  }

  private void fitLines(int direction, double jumpCost) {
    int offset = differences.offset(direction);
    double[] multiplier = multipliers[direction];
    double[] out = fits[direction];
    Parallel.blocks(
        heads[direction].length,
        LINES_PER_TASK,
        (from, to) ->
            pool.borrow(
                fit -> {
                  double[] line = fit.values;
                  for (int index = from; index < to; index++) {
                    int length = lengths[direction][index];
                    for (int i = 0, p = heads[direction][index]; i < length; i++, p += offset) {
                      line[i] = x[p] + multiplier[p];
                    }
                    fit.fit(length, jumpCost);
                    for (int i = 0, p = heads[direction][index]; i < length; i++, p += offset) {
                      out[p] = line[i];
                    }
                  }
                }));
  }

  private void average(double[] mean, int from, int to) {
    Arrays.fill(mean, from, to, 0);
    double share = 1.0 / fits.length;
    for (int d = 0; d < fits.length; d++) {
      double[] fit = fits[d];
      double[] multiplier = multipliers[d];
      for (int p = from; p < to; p++) {
        mean[p] += share * (fit[p] - multiplier[p]);
      }
    }
  }

  /**
   * Two preconditioned steps on the dual of {@code |Ax - c|^2 / 2 + coupling |x - mean|^2 / 2}. The
   * pull is A'y throughout.
   */
  private void meetData(double[] mean, double[] pull, double coupling) {
    LinearOperator operator = scan.task.operator;
    Consumer<double[]> damping = scan.given.preconditioner.filter(h -> 1 / (1 + h / coupling));
    double[] residual = new double[y.length];
    Vectors.add(mean, -1 / coupling, pull, x);
    for (int step = 0; step < 2; step++) {
      operator.apply(x, residual);
      for (int i = 0; i < y.length; i++) {
        residual[i] -= data[i] + y[i];
      }
      damping.accept(residual);
      Vectors.add(y, 1, residual, y);
      operator.applyAdjoint(y, pull);
      Vectors.add(mean, -1 / coupling, pull, x);
    }
  }

  private void updateMultipliers(double shrink, int from, int to) {
    for (int d = 0; d < fits.length; d++) {
      double[] fit = fits[d];
      double[] multiplier = multipliers[d];
      for (int p = from; p < to; p++) {
        multiplier[p] = shrink * (multiplier[p] + x[p] - fit[p]);
      }
    }
  }
}
