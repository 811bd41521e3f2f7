package plateau.restore;

import java.util.Arrays;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.function.LossFamily;
import plateau.function.SeparableLoss;
import plateau.noise.ImageNoiseEstimator;
import plateau.noise.NoiseModel;
import plateau.operator.Differences;
import plateau.potts.ScaledUnits;
import plateau.settings.Settings;

/**
 * What all blocks of a volume share: each channel's weight, and the even units in which misfits are
 * half squares.
 */
public final class ChannelWeights {
  final Settings settings;
  final NoiseModel model;

  /** Each channel's deviation. */
  final double[] noises;

  final ImageNoiseEstimator[] estimators;
  private final double[] weights;

  /** The sample is a plane of each channel. If there is a guide, only that channel counts. */
  public ChannelWeights(
      Settings settings, ImageNoiseEstimator[] estimators, double[] sample, Grid plane, int guide) {
    this.estimators = estimators;
    this.settings = settings;
    noises = new double[estimators.length];
    Arrays.setAll(noises, c -> estimators[c].deviation(sample, c, plane));
    double[] ratios = ScaledUnits.ratios(settings, noises.length, c -> noises[c]);
    weights = new double[noises.length];
    Arrays.setAll(weights, c -> guide < 0 ? 1 / ratios[c] : c == guide ? 1 : 0);
    double noise = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(weightedNoises()));
    model = new NoiseModel(settings.loss().family(), sample, noise, settings.background());
  }

  private double[] weightedNoises() {
    return Arrays.stream(counted()).mapToDouble(c -> weights[c] * noises[c]).toArray();
  }

  /** The channels that have a say in the regions. */
  public int[] counted() {
    return Vectors.indices(noises.length, c -> weights[c] > 0);
  }

  /** The price of a jump in even units. */
  public double price(double lambda) {
    return model.price(lambda);
  }

  /** The price for the guide of a volume with that many samples and gaps. */
  public double guidePrice(double lambda, double samples, double gaps) {
    return NoiseModel.repeats(samples, gaps) * price(lambda);
  }

  /** A channel's fitted values in even units. */
  double[] even(int channel, double[] values) {
    return Vectors.map(model.even(values), value -> weights[channel] * value);
  }

  /** A channel's samples in even units, with gaps filled. */
  public double[] standIn(int channel, double[] data, Differences differences, double lambda) {
    double[] weighted = Vectors.map(data, value -> weights[channel] * value);
    return model.stabilise(weighted, differences.domain(), lambda * differences.pixelWeight());
  }

  /** A channel's share of the loss; NaN in either array is left out. */
  public double loss(int channel, double[] prediction, double[] data) {
    LossFamily family = settings.loss().family();
    double noise = weights[channel] > 0 ? Dispersion.ofAll(weightedNoises()) / weights[channel] : 0;
    SeparableLoss terms = family.on(data, settings.background(), noise).forMoves();
    double sum = 0;
    for (int i = 0; i < data.length; i++) {
      sum += Double.isNaN(prediction[i] + data[i]) ? 0 : terms.at(prediction[i], data[i]);
    }
    return sum * Math.pow(weights[channel], family.degree());
  }
}
