package plateau.restore;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.function.SeparableLoss;
import plateau.noise.ImageNoiseEstimator;
import plateau.noise.StabilisedData;
import plateau.operator.Differences;
import plateau.potts.ScaledUnits;
import plateau.settings.LossType;
import plateau.settings.Settings;

/**
 * What all blocks of a volume share: each channel's weight, and the even units in which misfits are
 * half squares.
 */
public final class ChannelWeights {
  final Settings settings;

  /** Each channel's deviation. */
  final double[] noises;

  private final ImageNoiseEstimator[] surveys;
  private final double[] weights;
  private final double noise;
  private final double gain;

  /** The sample is a plane of each channel. If there is a guide, only that channel counts. */
  public ChannelWeights(
      Settings settings, ImageNoiseEstimator[] surveys, double[] sample, Grid plane, int guide) {
    this.surveys = surveys;
    this.settings = settings;
    noises = new double[surveys.length];
    Arrays.setAll(noises, c -> surveys[c].deviation(sample, c, plane));
    double[] ratios = ScaledUnits.ratios(settings, channels(), c -> noises[c]);
    weights = new double[channels()];
    Arrays.setAll(weights, c -> guide < 0 ? 1 / ratios[c] : c == guide ? 1 : 0);
    noise =
        Math.max(
            Double.MIN_NORMAL,
            IntStream.range(0, channels())
                .mapToDouble(c -> weights[c] * noises[c])
                .max()
                .orElse(0));
    gain = ScaledUnits.loss(settings.loss(), sample, 0).nat(noise);
  }

  int channels() {
    return noises.length;
  }

  /** The channels that have a say in the regions. */
  public int[] counted() {
    return IntStream.range(0, channels()).filter(c -> weights[c] > 0).toArray();
  }

  /** That of a counted channel. */
  ImageNoiseEstimator survey(int index) {
    return surveys[counted()[index]];
  }

  /** The price of a jump in even units. */
  public double price(double lambda) {
    return settings.loss() == LossType.L1 ? lambda * noise : lambda;
  }

  /** The price for the guide of a volume with that many samples and gaps. */
  public double guidePrice(double lambda, double samples, double gaps) {
    return StabilisedData.repeats(samples, gaps) * price(lambda);
  }

  /** The step beyond which a misfit grows only linearly. */
  double knee() {
    return settings.loss() == LossType.L1 ? noise : Double.POSITIVE_INFINITY;
  }

  /** A channel's fitted values in even units. */
  double[] even(int channel, double[] values) {
    return Vectors.map(
        values,
        value ->
            weights[channel]
                * (settings.loss() == LossType.KL
                    ? 2 * Math.sqrt(value + settings.background())
                    : value));
  }

  /** A channel's samples as a {@link StabilisedData} in even units. */
  public double[] standIn(int channel, double[] data, Differences differences, double lambda) {
    return StabilisedData.of(
        Vectors.map(data, value -> weights[channel] * value),
        differences.domain(),
        settings.loss(),
        noise,
        lambda * differences.pixelWeight(),
        gain);
  }

  /** A channel's share of the loss; NaN in either array is left out. */
  public double loss(int channel, double[] prediction, double[] data) {
    SeparableLoss terms = ScaledUnits.loss(settings.loss(), data, settings.background()).forMoves();
    double sum = 0;
    for (int i = 0; i < data.length; i++) {
      sum += Double.isNaN(prediction[i] + data[i]) ? 0 : terms.at(prediction[i], data[i]);
    }
    return sum * Math.pow(weights[channel], terms.degree());
  }
}
