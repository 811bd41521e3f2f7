package plateau.restore;

import java.util.Arrays;
import plateau.array.BufferPool;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.UnivariatePotts;

/**
 * A rough picture of the regions, from a few rounds of the Potts ADMM (Storath and Weinmann, 2014)
 * between step fits along each axis.
 */
public final class AxialAdmm {
  /** Geometric. On four noisy images, twelve rounds lowered the energy by at most 0.6 % more. */
  private static final double[] COUPLINGS = {0.2, 0.43, 0.93, 2};

  public static final int ROUNDS = COUPLINGS.length;

  /**
   * How soon a line fit forgets weak starts. Keeping all gained at most 0.3 %, at up to six times
   * the time.
   */
  private static final int MEMORY = 64;

  /** Enough to outweigh a task's overhead. */
  private static final int SAMPLES_PER_TASK = 1 << 13;

  private final Differences differences;
  private final Grid grid;
  private final double[] data;
  private final int channels;
  private final float[][] fits;
  private final float[][] multipliers;

  /** Starts from the data, which must be complete. */
  public AxialAdmm(Differences differences, double[] data) {
    this(differences, data, new float[2 * differences.domain().axes()][data.length]);
    for (float[] fit : fits) {
      for (int i = 0; i < data.length; i++) {
        fit[i] = (float) data[i];
      }
    }
  }

  /** Goes on from these arrays of {@link #state}, which are kept and changed. */
  public AxialAdmm(Differences differences, double[] data, float[][] state) {
    this.differences = differences;
    this.data = data;
    grid = differences.domain();
    channels = data.length / grid.samples();
    fits = Arrays.copyOf(state, grid.axes());
    multipliers = Arrays.copyOfRange(state, grid.axes(), state.length);
  }

  /** The price is that of a jump in half squares. */
  static double[] of(Differences differences, double[] data, double price, Monitor monitor) {
    return mean(new AxialAdmm(differences, data).run(price, monitor));
  }

  /** Returns the fits alone, so that the multipliers can go before their mean is made. */
  private float[][] run(double price, Monitor monitor) {
    int axes = grid.axes();
    for (int round = 0; round < ROUNDS; round++) {
      for (int axis = 0; axis < axes; axis++) {
        monitor.progress("Finding edges", (round + (double) axis / axes) / ROUNDS);
        fit(round, axis, price, monitor);
      }
      if (round + 1 < ROUNDS) {
        couple(round);
      }
    }
    return fits;
  }

  /**
   * The first regions of a guide, which is overwritten. They fuse only up to a fifth of the price,
   * in shares chosen on the same images as the couplings.
   */
  public static Partition fuse(
      Differences differences, double[] guide, double price, Monitor monitor) {
    double last = price / 5;
    RegionFusion fusion = RegionFusion.ofPixels(differences, guide);
    fusion.round(last / 16, true);
    monitor.check();
    fusion.round(last / 4, true);
    monitor.check();
    return fusion.finish(last);
  }

  /** The fit along each axis, and then the multiplier of each. */
  public float[] state(int array) {
    return array < fits.length ? fits[array] : multipliers[array - fits.length];
  }

  public double[] mean() {
    return mean(fits);
  }

  private static double[] mean(float[][] fits) {
    double[] mean = new double[fits[0].length];
    for (float[] fit : fits) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += fit[i] / (double) fits.length;
      }
    }
    return mean;
  }

  /** Ends a round by charging each fit for its distance from the others. */
  public void couple(int round) {
    Parallel.blocks(data.length, (from, to) -> updateMultipliers(COUPLINGS[round], from, to));
  }

  /** Fits all lines along an axis. */
  public void fit(int round, int axis, double price, Monitor monitor) {
    double coupling = COUPLINGS[round];
    double cost = price * differences.faceWeight(axis);
    int length = grid.size(axis);
    int stride = grid.stride(axis);
    BufferPool<UnivariatePotts> pool =
        new BufferPool<>(() -> new UnivariatePotts(length, channels, MEMORY));
    Parallel.blocks(
        grid.samples() / length,
        Math.max(1, SAMPLES_PER_TASK / length),
        (from, to) ->
            pool.borrow(
                fit -> {
                  monitor.check();
                  for (int line = from; line < to; line++) {
                    int first = line % stride + line / stride * stride * length;
                    fitLine(fit, axis, first, coupling, cost);
                  }
                }));
  }

  private void fitLine(UnivariatePotts fit, int axis, int first, double coupling, double price) {
    int axes = grid.axes();
    int length = grid.size(axis);
    int stride = grid.stride(axis);
    double weight = 1.0 / axes + coupling * (axes - 1);
    double[] line = fit.values;
    float[] next = fits[(axis + 1) % axes];
    float[] last = fits[(axis + axes - 1) % axes];
    float[] multiplier = multipliers[axis];
    // With two axes, the next and the last are the same one.
    double pull = coupling * (axes - 1) / 2 / weight;
    double own = 1 / (axes * weight);
    double inverse = 1 / weight;
    for (int c = 0; c < channels; c++) {
      for (int i = 0, p = c * grid.samples() + first; i < length; i++, p += stride) {
        line[i * channels + c] =
            own * data[p] + pull * (next[p] + last[p]) - inverse * multiplier[p];
      }
    }
    fit.fit(length, price / weight);
    for (int c = 0; c < channels; c++) {
      for (int i = 0, p = c * grid.samples() + first; i < length; i++, p += stride) {
        fits[axis][p] = (float) line[i * channels + c];
      }
    }
  }

  private void updateMultipliers(double coupling, int from, int to) {
    for (int axis = 0; axis < fits.length; axis++) {
      for (int other = 0; other < fits.length; other++) {
        if (other != axis) {
          addDifference((float) coupling, fits[axis], fits[other], multipliers[axis], from, to);
        }
      }
    }
  }

  private static void addDifference(
      float factor, float[] a, float[] b, float[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * (a[i] - b[i]);
    }
  }
}
