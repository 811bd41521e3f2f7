package plateau.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.function.SeparableLoss;
import plateau.recipe.Units;
import plateau.region.Partition;
import plateau.region.Seams;
import plateau.settings.LossType;
import plateau.settings.Settings;

/**
 * The regions that the cores of a volume's blocks have found, numbered from 1 over all of them, and
 * their joining. Values are in the data's units.
 */
public final class Patchwork {
  private static final int MOST = 1 << 24;

  private final Settings settings;
  private final double[] weights;
  private final double noise;
  private final int channels;

  /**
   * For each block: its regions' sizes; and then for each channel their fitted values, their
   * samples' means and the counts of those.
   */
  private final List<double[][]> blocks = new ArrayList<>();

  private int pieces = 1;
  private double jumps;
  private Partition joined = Partition.ofRuns(new int[] {0, 1});
  private double[] values = {};

  /** The noises are each channel's deviation. If there is a guide, only that channel counts. */
  public Patchwork(Settings settings, double[] noises, int guide) {
    this.settings = settings;
    channels = noises.length;
    double[] ratios = Units.ratios(settings, channels, c -> noises[c]);
    weights =
        IntStream.range(0, channels)
            .mapToDouble(c -> guide < 0 ? 1 / ratios[c] : c == guide ? 1 : 0)
            .toArray();
    noise =
        Math.max(
            Double.MIN_NORMAL,
            IntStream.range(0, channels).mapToDouble(c -> weights[c] * noises[c]).max().orElse(0));
    blocks.add(new double[1 + 3 * channels][1]);
  }

  /**
   * Takes a core's labels, which get their new numbers in place, with its result and its data by
   * channel.
   */
  public void add(double[] labels, double[] fit, double[] data) {
    int[] numbers = new int[(int) Vectors.maxAbs(labels) + 1];
    int count = 0;
    for (double label : labels) {
      numbers[(int) label] =
          label > 0 && numbers[(int) label] == 0 ? ++count : numbers[(int) label];
    }
    Checks.require(
        pieces + (long) count <= MOST, "The blocks have over " + MOST + " regions; raise factor.");
    double[][] sums = new double[1 + 3 * channels][count];
    for (int p = 0; p < labels.length; p++) {
      int k = numbers[(int) labels[p]] - 1;
      labels[p] = k < 0 ? 0 : pieces + k;
      for (int c = 0, i = p; c < channels && k >= 0; c++, i += labels.length) {
        sums[0][k] += c == 0 ? 1 : 0;
        sums[1 + c][k] = fit[i];
        if (!Double.isNaN(data[i])) {
          sums[1 + channels + c][k] +=
              (data[i] - sums[1 + channels + c][k]) / ++sums[1 + 2 * channels + c][k];
        }
      }
    }
    pieces += count;
    blocks.add(sums);
  }

  private double[] column(int index) {
    return blocks.stream().flatMapToDouble(sums -> Arrays.stream(sums[index])).toArray();
  }

  /**
   * Without a blur, and but for l1, the values become the samples' means; else the means of the
   * blocks' own values.
   */
  public void join(Seams seams, Settings rules, boolean sharp) {
    double lambda = rules.lambda().orElse(0);
    double[] sizes = column(0);
    LossType loss = settings.loss();
    double[] even =
        Vectors.join(
            channels,
            c ->
                Vectors.map(
                    column(1 + c),
                    value ->
                        weights[c]
                            * (loss == LossType.KL
                                ? 2 * Math.sqrt(value + settings.background())
                                : value)));
    joined =
        seams.join(
            even,
            sizes,
            loss == LossType.L1 ? lambda * noise : lambda,
            loss == LossType.L1 ? noise : Double.POSITIVE_INFINITY,
            rules);
    jumps = seams.jumps();
    values =
        Vectors.join(
            channels,
            c -> {
              double[] fitted = joined.means(column(1 + c), sizes);
              double[] means = joined.means(column(1 + channels + c), column(1 + 2 * channels + c));
              double least =
                  Math.max(settings.min(), loss == LossType.KL ? 0 : Double.NEGATIVE_INFINITY);
              Arrays.setAll(
                  fitted,
                  k ->
                      sharp && loss != LossType.L1 && !Double.isNaN(means[k])
                          ? Vectors.clamp(means[k] - settings.background(), least, settings.max())
                          : fitted[k]);
              return fitted;
            });
  }

  public double jumps() {
    return jumps;
  }

  public int count() {
    return joined.count() - 1;
  }

  /** The joined region of each of these. */
  public double[] labels(double[] numbers) {
    return Vectors.map(numbers, number -> joined.label((int) number));
  }

  /** NaN for region 0, which has no size. */
  public double[] values(int channel, double[] numbers) {
    return Vectors.map(
        numbers, number -> values[channel * joined.count() + joined.label((int) number)]);
  }

  /** A channel's share of the loss; NaN in either array is left out. */
  public double loss(int channel, double[] prediction, double[] data) {
    SeparableLoss terms = Units.loss(settings.loss(), data, settings.background()).forMoves();
    double sum = 0;
    for (int i = 0; i < data.length; i++) {
      sum += Double.isNaN(prediction[i] + data[i]) ? 0 : terms.at(prediction[i], data[i]);
    }
    return sum * Math.pow(weights[channel], terms.degree());
  }
}
