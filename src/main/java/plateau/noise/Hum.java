package plateau.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Vectors;

/**
 * The sines in the noise of a step fit. They are fitted within its levels, so a true square wave
 * has none. The limits were chosen on simulated traces like those of the benchmark.
 */
public final class Hum {
  /** The mains keep their phase for about so many periods, so a sine is fitted in such blocks. */
  private static final int PERIODS = 64;

  /** An amplitude counts from this square of its standard score on. */
  private static final double SIGNIFICANT = 12;

  /** Cutting out a sine's crest gains this share of amplitude^2 x period, in half squares. */
  private static final double CREST = 0.115;

  /** The residuals without the sines; NaN where a sample is missing. */
  public final double[] rest;

  /** The sum of the sines at each sample; empty if there are none. */
  final double[] curve;

  /** How the rest correlates. */
  public final Autocovariance noise;

  private final int[] cuts;
  private final double[] frequencies;

  // Of each sine in a block, on average: its squared amplitude, and the squares that it explains.
  private final double[] squares;
  private final double[] explained;

  private Hum(double[] trace, int[] cuts, double[] frequencies) {
    this.cuts = cuts;
    this.frequencies = frequencies;
    squares = new double[frequencies.length];
    explained = new double[frequencies.length];
    curve = new double[frequencies.length == 0 ? 0 : trace.length];
    rest = frequencies.length == 0 ? trace : trace.clone();
    for (int line = 0; line < frequencies.length; line++) {
      double frequency = frequencies[line];
      int blocks = (int) Math.ceil(trace.length * frequency / (2 * Math.PI * PERIODS));
      double[] cos = Vectors.of(trace.length / blocks + 1, i -> StrictMath.cos(frequency * i));
      double[] sin = Vectors.of(cos.length, i -> StrictMath.sin(frequency * i));
      for (long block = 0; block < blocks; block++) {
        int from = (int) (block * trace.length / blocks);
        int to = (int) ((block + 1) * trace.length / blocks);
        double[] found = subtract(rest, from, to, cos, sin);
        squares[line] += found[0] / blocks;
        explained[line] += found[1] / blocks;
      }
    }
    noise = Autocovariance.of(rest, cuts);
  }

  /**
   * Of those frequencies that prove to have an amplitude.
   *
   * @param trace NaN where a sample is missing
   * @param cuts the first sample of each level, and then the length
   * @param frequencies as from {@link SpectralLines}
   */
  public static Hum of(double[] trace, int[] cuts, double[] frequencies) {
    Hum all = new Hum(trace, cuts, frequencies);
    double[] proven =
        IntStream.range(0, frequencies.length)
            .filter(line -> all.explained[line] > SIGNIFICANT * all.noise.longRun())
            .mapToDouble(line -> frequencies[line])
            .toArray();
    return proven.length == frequencies.length ? all : new Hum(trace, cuts, proven);
  }

  /** Takes the best sine off a block; returns its squared amplitude and the squares it explains. */
  private double[] subtract(double[] trace, int from, int to, double[] cosines, double[] sines) {
    double[] block = Arrays.copyOfRange(trace, from, to);
    double[] values = centred(block, from, block);
    double[] cos = centred(block, from, cosines);
    double[] sin = centred(block, from, sines);
    double cc = Vectors.dot(cos, cos);
    double cs = Vectors.dot(cos, sin);
    double ss = Vectors.dot(sin, sin);
    double cy = Vectors.dot(cos, values);
    double sy = Vectors.dot(sin, values);
    double determinant = cc * ss - cs * cs;
    if (!(determinant > 1)) {
      return new double[2];
    }
    double a = (ss * cy - cs * sy) / determinant;
    double b = (cc * sy - cs * cy) / determinant;
    for (int i = 0; i < block.length; i++) {
      trace[from + i] -= a * cos[i] + b * sin[i];
      curve[from + i] += a * cosines[i] + b * sines[i];
    }
    return new double[] {a * a + b * b, a * cy + b * sy};
  }

  /** The values less their mean in each level, and 0 where the block's sample is missing. */
  private double[] centred(double[] block, int start, double[] values) {
    double[] out = new double[block.length];
    int next = Math.abs(Arrays.binarySearch(cuts, start) + 1);
    for (int from = 0; from < block.length; next++) {
      int to = Math.min(block.length, cuts[next] - start);
      double sum = 0;
      int seen = 0;
      for (int i = from; i < to; i++) {
        sum += Double.isNaN(block[i]) ? 0 : values[i];
        seen += Double.isNaN(block[i]) ? 0 : 1;
      }
      for (; from < to; from++) {
        out[from] = Double.isNaN(block[from]) ? 0 : values[from] - sum / seen;
      }
    }
    return out;
  }

  /** The most that a step can gain from the sines, in half squares. */
  public double gain() {
    double root = 0;
    for (int line = 0; line < squares.length; line++) {
      root += Math.sqrt(CREST * squares[line] * 2 * Math.PI / frequencies[line]);
    }
    return root * root;
  }

  /** What they add to the variance of a mean of so many samples. */
  public double ofMean(int samples) {
    double sum = 0;
    for (int line = 0; line < squares.length; line++) {
      double half = frequencies[line] / 2;
      double share = StrictMath.sin(samples * half) / (samples * StrictMath.sin(half));
      sum += squares[line] * share * share / 2;
    }
    return sum;
  }
}
