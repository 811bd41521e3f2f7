package plateau.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.LossFamily;
import plateau.potts.region.BlockSeams;
import plateau.potts.region.Partition;
import plateau.settings.Settings;

/**
 * The regions that the cores of a volume's blocks have found, numbered from 1 over all of them, and
 * their joining. Values are in the data's units.
 */
public final class BlockLabels {
  /** Labels are stored as 32-bit floats, which hold whole numbers up to this. */
  private static final int MOST = 1 << 24;

  private final Settings settings;
  private final ChannelWeights weights;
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

  public BlockLabels(ChannelWeights weights) {
    this.weights = weights;
    settings = weights.settings;
    channels = weights.noises.length;
    blocks.add(new double[1 + 3 * channels][1]);
  }

  /** Takes a core's labels, which are renumbered in place, with its result and data by channel. */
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
   * Without a blur, and but for a robust loss, the values become the samples' means; else the means
   * of the blocks' own values.
   */
  public void join(BlockSeams seams, Settings rules, boolean sharp) {

    double[] sizes = column(0);
    LossFamily family = settings.loss().family();
    boolean clipped =
        sharp
            && !family.isRobust()
            && (Double.isFinite(settings.min()) || Double.isFinite(settings.max()));
    double least = Math.max(settings.min(), family.lowest());
    double[] even =
        Vectors.join(channels, c -> weights.even(c, clipped ? unclipped(c) : column(1 + c)));
    double price = weights.price(rules.lambda().orElse(0));
    joined =
        seams.join(
            even,
            sizes,
            price,
            weights.model.knee(),
            clipped ? new Box(even(least), even(settings.max())) : null,
            rules);
    jumps = seams.jumps();
    values = Vectors.join(channels, c -> joined.means(column(1 + c), sizes));
    for (int c = 0; c < channels && sharp && !family.isRobust(); c++) {
      double[] means = joined.means(column(1 + channels + c), column(1 + 2 * channels + c));
      for (int k = 0, i = c * means.length; k < means.length; k++, i++) {
        double mean = Vectors.clamp(means[k] - settings.background(), least, settings.max());
        values[i] = Double.isNaN(mean) ? values[i] : mean;
      }
    }
  }

  /** The fitted values, with the samples' means for those that a bound holds. */
  private double[] unclipped(int channel) {
    double[] fitted = column(1 + channel);
    double[] means = column(1 + channels + channel);
    double[] counts = column(1 + 2 * channels + channel);
    for (int k = 0; k < fitted.length; k++) {
      boolean held = counts[k] > 0 && (fitted[k] == settings.min() || fitted[k] == settings.max());
      fitted[k] =
          held
              ? Math.max(settings.loss().family().lowest(), means[k] - settings.background())
              : fitted[k];
    }
    return fitted;
  }

  /**
   * A bound in each channel's even units. One that is missing lies far out, since a box is finite.
   */
  private double[] even(double bound) {
    return Vectors.join(
        channels, c -> weights.even(c, new double[] {Vectors.clamp(bound, -1e150, 1e150)}));
  }

  public double jumps() {
    return jumps;
  }

  public int count() {
    return joined.count - 1;
  }

  /** The joined region of each of these. */
  public double[] labels(double[] numbers) {
    return Vectors.map(numbers, number -> joined.label((int) number));
  }

  /** NaN for region 0, which has no size. */
  public double[] values(int channel, double[] numbers) {
    return Vectors.map(
        numbers, number -> values[channel * joined.count + joined.label((int) number)]);
  }
}
