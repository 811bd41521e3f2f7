package plateau.restore;

import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Pool;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.region.LineFit;

/** A rough picture of the regions, from a few rounds of ADMM between step fits along each axis. */
final class Guide {
  private static final double[] COUPLINGS = {0.2, 0.43, 0.93, 2};
  private static final int MEMORY = 64;
  private static final int SAMPLES_PER_TASK = 1 << 13;

  private final Grid grid;
  private final double[] data;
  private final int channels;
  private final float[][] fits;
  private final float[][] multipliers;

  private Guide(Grid grid, double[] data) {
    this.grid = grid;
    this.data = data;
    channels = data.length / grid.samples();
    fits = new float[grid.axes()][data.length];
    multipliers = new float[grid.axes()][data.length];
    for (int i = 0; i < data.length; i++) {
      fits[0][i] = (float) data[i];
    }
    for (int axis = 1; axis < grid.axes(); axis++) {
      System.arraycopy(fits[0], 0, fits[axis], 0, data.length);
    }
  }

  /** The data must be complete; the price is that of a jump in half squares. */
  static double[] of(Differences differences, double[] data, double price, Monitor monitor) {
    float[][] fits = new Guide(differences.domain(), data).run(differences, price, monitor);
    double[] mean = new double[data.length];
    for (float[] fit : fits) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += fit[i] / (double) fits.length;
      }
    }
    return mean;
  }

  private float[][] run(Differences differences, double price, Monitor monitor) {
    int axes = grid.axes();
    for (int round = 0; round < COUPLINGS.length; round++) {
      for (int axis = 0; axis < axes; axis++) {
        monitor.progress("Finding edges", (round + (double) axis / axes) / COUPLINGS.length);
        fitLines(axis, COUPLINGS[round], price * differences.faceWeight(axis), monitor);
      }
      double coupling = COUPLINGS[round];
      Parallel.blocks(
          round + 1 < COUPLINGS.length ? data.length : 0,
          (from, to) -> updateMultipliers(coupling, from, to));
    }
    return fits;
  }

  private void fitLines(int axis, double coupling, double price, Monitor monitor) {
    int length = grid.size(axis);
    int stride = grid.stride(axis);
    Pool<LineFit> pool = new Pool<>(() -> new LineFit(length, channels, MEMORY));
    Parallel.blocks(
        grid.samples() / length,
        Math.max(1, SAMPLES_PER_TASK / length),
        (from, to) ->
            pool.borrow(
                fit -> {
                  monitor.check();
                  for (int line = from; line < to; line++) {
                    fitLine(
                        fit,
                        axis,
                        line % stride + line / stride * stride * length,
                        coupling,
                        price);
                  }
                }));
  }

  private void fitLine(LineFit fit, int axis, int first, double coupling, double price) {
    int axes = grid.axes();
    int length = grid.size(axis);
    int stride = grid.stride(axis);
    double weight = 1.0 / axes + coupling * (axes - 1);
    double[] line = fit.values();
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
