package plateau.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import plateau.array.Vectors;

/**
 * Simulated traces whose steps are known, in units of their noise. The offset is where a baseline
 * ends.
 */
public record TraceScene(double[] samples, double[] levels, double offset) {
  /** A found step may lie so many samples from the true one. */
  private static final int NEAR = 5;

  public TraceScene(double[] samples, double[] levels) {
    this(samples, levels, 0);
  }

  /** Noise alone: white, filtered, arR with neighbours that correlate by R, wander, or hum. */
  public static TraceScene noise(String kind, int length, Random random) {
    return new TraceScene(noiseOf(kind, length, random), new double[length]);
  }

  /**
   * Two states, whose dwells are exponential beyond the shortest. Filtering blurs the steps too.
   */
  public static TraceScene telegraph(
      String noise, int length, double size, int shortest, int mean, Random random) {
    double[] levels = new double[length];
    int at = 0;
    for (int state = 0; at < length; state++) {
      int end = at + shortest + (int) (random.nextExponential() * (mean - shortest));
      end = end > length - shortest ? length : end;
      Arrays.fill(levels, at, end, size * (state % 2));
      at = end;
    }
    double[] seen = noise.equals("filtered") ? lowPass(levels) : levels;
    return new TraceScene(Vectors.sum(seen, 1, noiseOf(noise, length, random)), levels);
  }

  /** Four dyes that bleach in the first half. Each adds that much variance to the noise. */
  public static TraceScene bleaching(
      String noise, int length, double size, double variance, Random random) {
    double[] levels = new double[length];
    for (int dye = 0, at = 0; dye < 4; dye++) {
      at += length / 60 + (int) (Math.min(3, random.nextExponential()) * length / 15);
      for (int i = 0; i < at; i++) {
        levels[i] += size;
      }
    }
    double[] unit = noiseOf(noise, length, random);
    return new TraceScene(
        Vectors.of(length, i -> levels[i] + Math.sqrt(1 + variance * levels[i] / size) * unit[i]),
        levels);
  }

  /** On a baseline, which is a function of the time from 0 to 1. */
  public TraceScene on(DoubleUnaryOperator baseline) {
    int length = samples.length;
    return new TraceScene(
        Vectors.of(length, i -> samples[i] + baseline.applyAsDouble((double) i / length)),
        levels,
        baseline.applyAsDouble(1 - 1.0 / length));
  }

  /** The false and the missed steps of a fit. Steps in a row that go one way count as one. */
  public int wrongSteps(double[] fit) {
    List<Integer> found = new ArrayList<>();
    for (int at : Oracle.changes(fit)) {
      if (at < 2 || (fit[at] - fit[at - 1]) * (fit[at - 1] - fit[at - 2]) <= 0) {
        found.add(at);
      }
    }
    int missed = 0;
    for (int step : Oracle.changes(levels)) {
      Optional<Integer> hit = found.stream().filter(at -> Math.abs(at - step) <= NEAR).findFirst();
      hit.ifPresent(found::remove);
      missed += hit.isPresent() ? 0 : 1;
    }
    return missed + found.size();
  }

  private static double[] noiseOf(String kind, int length, Random random) {
    double[] noise = Vectors.of(length, i -> random.nextGaussian());
    if (kind.equals("filtered")) {
      return Vectors.map(lowPass(noise), value -> value / 0.46);
    }
    if (kind.equals("hum")) {
      double period = 10 + 50 * random.nextDouble();
      return Vectors.of(length, i -> 0.5 * noise[i] + 1.22 * Math.sin(2 * Math.PI * i / period));
    }
    if (kind.equals("wander")) {
      return Vectors.sum(noise, 0.5, noiseOf("ar0.95", length, random));
    }
    double r = kind.equals("white") ? 0 : Double.parseDouble(kind.substring(2));
    for (int i = 1; i < length; i++) {
      noise[i] = r * noise[i - 1] + Math.sqrt(1 - r * r) * noise[i];
    }
    return noise;
  }

  /** A Gaussian filter at a tenth of the sampling rate. */
  private static double[] lowPass(double[] values) {
    double[] taps = Vectors.of(11, k -> Math.exp(-Math.pow((k - 5) / 1.33, 2) / 2));
    double[] out = new double[values.length];
    double total = Arrays.stream(taps).sum();
    for (int i = 0; i < out.length; i++) {
      for (int k = 0; k < taps.length; k++) {
        out[i] += taps[k] / total * values[Math.max(0, Math.min(out.length - 1, i + k - 5))];
      }
    }
    return out;
  }
}
