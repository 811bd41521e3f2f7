package plateau.testing;

import java.util.Arrays;
import java.util.Random;
import plateau.api.Border;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.monitor.Monitor;
import plateau.settings.LossType;
import plateau.settings.Settings;

/**
 * One draw of the setting of the paper's Table 1: a blurred signal of which m samples are seen,
 * with Laplace noise.
 */
public record Draw(double[] truth, double[] kernel, double[] signal) {
  public static Draw of(int seen, int length, double deviation, int jumps, long seed) {
    Random random = new Random(seed * 7919 + 31L * seen + length);
    double[] kernel = random.doubles(41).map(s -> Math.exp(-s * s / 2)).toArray();
    double sum = Arrays.stream(kernel).sum();
    Arrays.setAll(kernel, t -> kernel[t] / sum);
    double[] truth = new double[length];
    Arrays.fill(truth, random.nextDouble());
    for (int jump : random.ints(1, length).distinct().limit(jumps).sorted().toArray()) {
      Arrays.fill(truth, jump, length, random.nextDouble());
    }
    double[] signal = new double[length];
    Arrays.fill(signal, Double.NaN);
    for (int i : random.ints(0, length).distinct().limit(seen).toArray()) {
      signal[i] = deviation / Math.sqrt(2) * Math.log(random.nextDouble() / random.nextDouble());
      for (int j = Math.max(0, i - 20); j <= Math.min(length - 1, i + 20); j++) {
        signal[i] += kernel[i - j + 20] * truth[j];
      }
    }
    return new Draw(truth, kernel, signal);
  }

  /** The paper's problem: the l1 loss, values from 0 to 1, and zeros beyond the ends. */
  public Result solve(Settings settings) {
    return Plateau.fitSteps(
        Pictures.view(signal, signal.length),
        Tracing.sharp().withKernel(kernel).withBorder(Border.ZERO),
        settings.withLoss(LossType.L1).withBounds(0, 1),
        Monitor.NONE);
  }

  /** The objective of that problem, from its definition. */
  public double energy(double[] x, double lambda) {
    double loss = 0;
    for (int i = 0; i < x.length; i++) {
      double blurred = 0;
      for (int j = Math.max(0, i - 20); j <= Math.min(x.length - 1, i + 20); j++) {
        blurred += kernel[i - j + 20] * x[j];
      }
      loss += Double.isNaN(signal[i]) ? 0 : Math.abs(blurred - signal[i]);
    }
    return loss + lambda * Oracle.changes(x).length;
  }
}
