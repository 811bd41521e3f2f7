package plateau.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import plateau.settings.LossType;
import plateau.settings.Settings;

/** The least energy of a short trace, from trying every set of steps. */
public final class Enumeration {
  private Enumeration() {}

  /** The loss by its definition, leaving NaN samples out. */
  public static double loss(LossType type, double[] prediction, double[] data) {
    double total = 0;
    for (int i = 0; i < data.length; i++) {
      double error = Math.abs(prediction[i] - data[i]);
      total =
          Double.isNaN(data[i])
              ? total
              : switch (type) {
                case L2 -> total + error * error / 2;
                case L1 -> total + error;
                case LINF -> Math.max(total, error);
                case KL ->
                    total
                        + prediction[i]
                        - data[i]
                        + (data[i] == 0
                            ? 0
                            : data[i] * Math.log(data[i] / Math.max(1e-300, prediction[i])));
                default ->
                    throw new IllegalArgumentException(
                        "No definition of " + type + " without the noise");
              };
    }
    return total;
  }

  /** For traces that share their steps, with no blur, under a loss that is a sum. */
  public static double least(List<double[]> traces, Settings settings, int dwell) {
    int length = traces.get(0).length;
    double[][] costs = new double[length][length + 1];
    for (int from = 0; from < length; from++) {
      for (int to = from + 1; to <= length; to++) {
        for (double[] trace : traces) {
          costs[from][to] +=
              to - from < dwell
                  ? Double.POSITIVE_INFINITY
                  : level(Arrays.copyOfRange(trace, from, to), settings);
        }
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < 1 << (length - 1); steps++) {
      double energy = settings.lambda().orElseThrow() * Integer.bitCount(steps);
      for (int from = 0, to = 1; to <= length; to++) {
        if (to == length || (steps >> (to - 1) & 1) == 1) {
          energy += costs[from][to];
          from = to;
        }
      }
      least = Math.min(least, energy);
    }
    return least;
  }

  /** The loss at the best level within the bounds and from -20 to 20. */
  public static double level(double[] samples, Settings settings) {
    DoubleUnaryOperator cost =
        level ->
            loss(
                settings.loss(),
                DoubleStream.generate(() -> level + settings.background())
                    .limit(samples.length)
                    .toArray(),
                samples);
    return cost.applyAsDouble(
        Oracle.argmin(
            cost,
            Math.max(settings.min(), settings.loss() == LossType.KL ? 0 : -20),
            Math.min(20, settings.max())));
  }
}
