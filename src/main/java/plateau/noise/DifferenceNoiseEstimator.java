package plateau.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Vectors;

/**
 * Difference-based estimates of the noise (Rice, 1984), made robust: a flat signal cancels in a
 * combination of nearby samples, and the few that straddle an edge are trimmed.
 */
final class DifferenceNoiseEstimator {
  /** More combinations than this would not make the estimate any better. */
  private static final int MOST = 1 << 15;

  /** The same for samples along lines, which are taken in runs of so many lines. */
  private static final int MOST_ALONG = 1 << 19;

  private static final int RUN = 17;

  private final double[] data;
  private final int start;
  private final Grid grid;
  private final boolean counts;

  /** The samples that are left out, as missing ones are. */
  private final BitSet constant;

  /** For one channel of the data. Noise in counts grows with them, and is given at their mean. */
  DifferenceNoiseEstimator(double[] data, int channel, Grid grid, boolean counts, BitSet constant) {
    this.data = data;
    this.grid = grid;
    start = channel * grid.samples();
    this.counts = counts;
    this.constant = constant;
  }

  /** The same without the data's {@link ConstantAreas}. */
  static DifferenceNoiseEstimator of(double[] data, int channel, Grid grid, boolean counts) {
    return new DifferenceNoiseEstimator(
        data, channel, grid, counts, ConstantAreas.of(data, channel, grid));
  }

  /**
   * For the first channel's lines; if they are very many, for runs of them that are spread evenly.
   */
  static DifferenceNoiseEstimator ofSomeLines(double[] data, Grid grid) {
    int width = grid.size(0);
    int lines = grid.samples() / width;
    int runs = Math.max(RUN, MOST_ALONG / 2 / RUN / width);
    if (grid.samples() <= MOST_ALONG || runs * RUN >= lines) {
      return new DifferenceNoiseEstimator(data, 0, grid, false, new BitSet());
    }
    double[] some =
        Vectors.join(
            runs,
            k -> {
              int first = (int) ((k + 0.5) * (lines - RUN) / runs);
              return Arrays.copyOfRange(data, first * width, (first + RUN) * width);
            });
    return new DifferenceNoiseEstimator(
        some, 0, new Grid(width, some.length / width), false, new BitSet());
  }

  /** A sample of the channel; NaN if it is left out. */
  double at(int sample) {
    return constant.get(sample) ? Double.NaN : data[start + sample];
  }

  /**
   * Combinations of the corners of squares of that side, in which ramps and straight edges along an
   * axis cancel too.
   *
   * @param before how many samples come before these slices in their volume
   * @param total the volume's samples, over which the squares are spread evenly
   */
  double[] squares(int side, long before, long total) {
    int width = grid.size(0);
    double[] values = new double[(int) Math.min(MOST, total)];
    int size = 0;
    for (int k = 0; k < values.length; k++) {
      long place = k * total / values.length - before;
      int p = (int) place;
      if (place >= 0
          && place < grid.samples()
          && p % width + side < width
          && p / width % grid.extent(1) + side < grid.extent(1)) {
        double first = at(p) + at(p + side * width + side);
        double second = at(p + side) + at(p + side * width);
        values[size] = normal(first, second, 4);
        size += Double.isNaN(values[size]) ? 0 : 1;
      }
    }
    return Arrays.copyOf(values, size);
  }

  /** From such squares, or from differences if they are too few to give it to about 10 %. */
  double ofSquares(double[] squares) {
    boolean few = squares.length < 100;
    return Dispersion.trimmed(few ? differences(1, MOST) : scaled(squares, squares.length));
  }

  /** From fourth differences along x, which cancel any smooth signal; squared weights sum to 70. */
  double alongLines() {
    IntStream ends =
        IntStream.range(start, start + grid.samples()).filter(i -> i % grid.size(0) >= 4);
    double[] fourth = ends.mapToDouble(this::fourth).filter(Double::isFinite).toArray();
    return Dispersion.ofMedian(fourth) / Math.sqrt(70);
  }

  /**
   * Differences between each sample and the one that many samples on, not counting missing ones,
   * scaled to the deviation of one sample.
   */
  double[] differences(int lag, int most) {
    int length = grid.samples();
    double[] values = new double[Math.min(most, length)];
    int size = 0;
    for (int k = 0; k < values.length; k++) {
      int p = (int) ((long) k * length / values.length);
      int q = Double.isNaN(at(p)) ? length : p;
      for (int left = lag; left > 0 && ++q < length; ) {
        left -= Double.isNaN(at(q)) ? 0 : 1;
      }
      values[size] = q < length ? normal(at(p), at(q), 2) : Double.NaN;
      size += Double.isNaN(values[size]) ? 0 : 1;
    }
    return scaled(values, size);
  }

  /** The deviation of rounding errors, if the samples are rounded to their least difference. */
  double rounding() {
    // Rounding to steps of q has the deviation q / sqrt(12), and these steps are q / sqrt(2).
    DoubleStream steps = Arrays.stream(differences(1, MOST)).map(Math::abs);
    return counts ? 0 : steps.filter(step -> step > 0).min().orElse(0) / Math.sqrt(6);
  }

  /** Given their sum, the difference of two Poisson counts has it as variance. NaN if it is 0. */
  private double normal(double first, double second, int samples) {
    return (first - second) / Math.sqrt(counts ? first + second : samples);
  }

  private double[] scaled(double[] values, int size) {
    double[] out = Arrays.copyOf(values, size);
    if (counts) {
      DoubleStream channel = Arrays.stream(data, start, start + grid.samples());
      double mean = channel.filter(count -> count >= 0).average().orElse(0);
      Vectors.add(out, Math.sqrt(mean) - 1, out, out);
    }
    return out;
  }

  /**
   * The same from the half of the places where the lines above and below are smoothest. Their noise
   * is independent, so choosing by them leaves out the sample's edges and adds no bias.
   */
  double alongSmoothLines() {
    int width = grid.size(0);
    double[] fourth = new double[grid.samples()];
    Arrays.setAll(fourth, i -> i % width < 4 ? Double.NaN : Math.abs(fourth(start + i)));
    double[] around = new double[fourth.length];
    for (int i = width + 1; i < fourth.length - width - 1; i++) {
      for (int k = -1; k <= 1; k++) {
        around[i] += fourth[i - width + k] + fourth[i + width + k];
      }
    }
    int[] usable =
        IntStream.range(width + 1, fourth.length - width - 1)
            .filter(i -> Double.isFinite(fourth[i] + around[i]))
            .toArray();
    double limit =
        Vectors.absQuantile(Arrays.stream(usable).mapToDouble(i -> around[i]).toArray(), 0.5);
    double[] quiet =
        Arrays.stream(usable).filter(i -> around[i] <= limit).mapToDouble(i -> fourth[i]).toArray();
    return quiet.length < 20 ? alongLines() : Dispersion.ofMedian(quiet) / Math.sqrt(70);
  }

  private double fourth(int i) {
    return data[i] - 4 * data[i - 1] + 6 * data[i - 2] - 4 * data[i - 3] + data[i - 4];
  }
}
