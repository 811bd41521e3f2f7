package plateau.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Fft;
import plateau.array.Vectors;

/**
 * The frequencies of the sines that a trace may hold, such as mains hum and its harmonics. They are
 * the peaks in the periodogram of its differences, which are clipped to keep steps out.
 */
public final class SpectralLines {
  private static final int MOST_SAMPLES = 1 << 15;
  private static final int MOST_LINES = 4;

  /** Anything slower is a drift. */
  private static final int FEWEST_PERIODS = 4;

  /** A peak is compared with the bins that lie up to so far away. */
  private static final int AROUND = 12;

  /** So many traces of plain noise get a peak, which then seldom has an amplitude. */
  private static final double CHANCE = 0.05;

  private SpectralLines() {}

  /** In radians a sample, the weightiest first. The trace has NaN where a sample is missing. */
  public static double[] of(double[] trace) {
    double[] slopes = Dispersion.clipped(differences(trace), 3, 0);
    double mean = mean(slopes, 0, slopes.length);
    Arrays.setAll(slopes, i -> Double.isNaN(slopes[i]) ? 0 : slopes[i] - mean);
    double[] power = periodogram(slopes);
    double bin = Math.PI / power.length;
    int first = Math.max(4, 2 * FEWEST_PERIODS * power.length / Math.max(1, slopes.length));
    return IntStream.range(first, power.length - 1)
        .filter(k -> isPeak(power, k))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -power[k] / k / k / k))
        .limit(MOST_LINES)
        .mapToDouble(k -> summit(slopes, k * bin, bin))
        .toArray();
  }

  /** The same without the large steps among these cuts. The small ones may follow a sine. */
  public static double[] within(double[] trace, int[] cuts) {
    double[] left = Arrays.copyOf(trace, Math.min(trace.length, MOST_SAMPLES + 1));
    int levels = Vectors.indices(cuts.length, k -> cuts[k] < left.length).length;
    double[] means = Vectors.of(levels, k -> mean(trace, cuts[k], cuts[k + 1]));
    double usual = UsualStep.of(Vectors.of(levels - 1, k -> Math.abs(means[k + 1] - means[k])));
    double shift = 0;
    for (int k = 1; k < levels; k++) {
      shift += Math.abs(means[k] - means[k - 1]) > usual / 2 ? means[k] - means[k - 1] : 0;
      for (int i = cuts[k]; i < Math.min(left.length, cuts[k + 1]); i++) {
        left[i] -= shift;
      }
    }
    return of(left);
  }

  /** Each reaches back across any gap, so that slow noise cancels in their sums. */
  private static double[] differences(double[] trace) {
    double[] slopes = new double[Math.min(MOST_SAMPLES, trace.length - 1)];
    double last = trace[0];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = trace[i + 1] - last;
      last = Double.isNaN(trace[i + 1]) ? last : trace[i + 1];
    }
    return slopes;
  }

  private static double mean(double[] values, int from, int to) {
    return Arrays.stream(values, from, to)
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(0);
  }

  private static double[] periodogram(double[] values) {
    Fft fft = new Fft(Math.max(2, values.length));
    double[] re = Arrays.copyOf(values, fft.length);
    double[] im = new double[fft.length];
    fft.forward(re, im);
    double[] power = new double[fft.length / 2];
    for (int place = 0; place < fft.length; place += 2) {
      power[fft.frequencyAt(place)] = re[place] * re[place] + im[place] * im[place];
    }
    return power;
  }

  private static boolean isPeak(double[] power, int bin) {
    if (power[bin] <= power[bin - 1] || power[bin] < power[bin + 1]) {
      return false;
    }
    int reach = Math.min(AROUND, bin - 1);
    double sum = 0;
    for (int away = 2; away <= reach; away++) {
      sum += power[bin - away] + power[Math.min(bin + away, 2 * power.length - 1 - bin - away)];
    }
    // The ratio to the mean of the others has Fisher's F distribution.
    double others = 2 * AROUND - 2;
    return power[bin] > 4 * sum / (2 * reach - 2)
        && StrictMath.pow(1 + power[bin] / sum * (2 * reach - 2) / others, others)
            > power.length / CHANCE;
  }

  /** The frequency of the greatest power, by halving the step of a search around it. */
  private static double summit(double[] values, double start, double bin) {
    double best = start;
    double most = power(values, start);
    for (double step = bin / 2; step > bin / 100; step /= 2) {
      for (double tried : new double[] {best - step, best + step}) {
        double power = power(values, tried);
        best = power > most ? tried : best;
        most = Math.max(most, power);
      }
    }
    return best;
  }

  /** By Goertzel's recurrence. */
  private static double power(double[] values, double frequency) {
    double twice = 2 * StrictMath.cos(frequency);
    double last = 0;
    double before = 0;
    for (double value : values) {
      double next = value + twice * last - before;
      before = last;
      last = next;
    }
    return last * last + before * before - twice * last * before;
  }
}
