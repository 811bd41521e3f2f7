package plateau.potts;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.function.LossFamily;
import plateau.settings.Channels;
import plateau.settings.Settings;
import plateau.solver.History;
import plateau.solver.Scaling;

/** The settings in units that give channels values of about 0 to 1, as solvers' constants need. */
public final class ScaledUnits {
  /** PPSNA needs a finite box; a missing or very distant bound is put this far out instead. */
  private static final double WIDE = 100;

  public final Settings settings;
  public final LossFamily family;

  /** Each channel's scaled bounds. */
  public final double[] lower;

  public final double[] upper;

  /** The standard deviation of the scaled noise, over all channels; 0 if none is known. */
  public final double noise;

  /** The course of the one solve that these units serve. */
  public final History history;

  private final Scaling[] scalings;
  private final double unit;
  private final double energyUnit;

  /** A channel's misfit is divided by the ratio of its unit to the smallest. */
  public ScaledUnits(Settings settings, Scaling... scalings) {
    this(settings, 0, scalings);
  }

  /** The same for data whose scaled noise has that standard deviation. */
  public ScaledUnits(Settings settings, double noise, Scaling... scalings) {
    // Less than this is the rounding of values of size 1.
    this.noise = noise < 1e-12 ? 0 : noise;
    this.settings = settings;
    this.scalings = scalings.clone();
    history = settings.history() ? new History() : History.NONE;
    unit = Arrays.stream(scalings).mapToDouble(Scaling::unit).min().orElse(1);
    family = settings.loss().family();
    energyUnit = StrictMath.pow(unit, family.degree());
    double least = Math.max(family.lowest(), -WIDE);
    lower = new double[scalings.length];
    upper = new double[scalings.length];
    Arrays.setAll(lower, c -> Math.max(least, scalings[c].scale(settings.min())));
    Arrays.setAll(upper, c -> Math.min(WIDE, scalings[c].scale(settings.max())));
  }

  /**
   * For data that lie where the values do, as a blurred image does. {@code noise} gives a channel's
   * deviation.
   */
  public static ScaledUnits ofRange(
      Settings settings, double[] data, int channels, IntToDoubleFunction noise) {
    boolean counts = settings.loss().family().isForCounts();
    double[] ratios = ratios(settings, channels, noise);
    double[] offsets = new double[channels];
    int length = data.length / channels;
    double span = 0;
    for (int c = 0; c < channels; c++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = c * length; i < (c + 1) * length; i++) {
        low = data[i] < low ? data[i] : low;
        high = data[i] > high ? data[i] : high;
      }
      double[] range = low <= high ? new double[] {low, high} : new double[2];
      offsets[c] = counts ? 0 : Vectors.clamp(range[0], settings.min(), settings.max());
      double reach = Math.max(Math.abs(range[1] - offsets[c]), Math.abs(range[0] - offsets[c]));
      span = Math.max(span, Math.max(reach, counts ? settings.min() : 0) / ratios[c]);
    }
    Scaling[] scalings = new Scaling[channels];
    double[] deviations = new double[channels];
    for (int c = 0; c < channels; c++) {
      scalings[c] = new Scaling(offsets[c], ratios[c] * (span > 0 ? span : 1));
      deviations[c] = noise.applyAsDouble(c) / scalings[c].unit();
    }
    return new ScaledUnits(settings, Dispersion.ofAll(deviations), scalings);
  }

  /** What divides each channel's misfit: the power of two nearest to its noise over the least. */
  public static double[] ratios(Settings settings, int channels, IntToDoubleFunction noise) {
    double[] ratios = Vectors.filled(channels, 1);
    if (channels > 1
        && settings.channels() == Channels.SHARED
        && !settings.loss().family().isForCounts()) {
      Arrays.setAll(ratios, noise);
      double least = Arrays.stream(ratios).filter(value -> value > 0).min().orElse(1);
      Arrays.setAll(ratios, c -> ratios[c] > 0 ? ratios[c] / least : 1);
      Arrays.setAll(ratios, c -> Math.scalb(1.0, Math.getExponent(ratios[c] * Math.sqrt(2))));
    }
    return ratios;
  }

  /** Whether the settings have a lowest or a highest value. */
  public boolean isBounded() {
    return Double.isFinite(settings.min()) || Double.isFinite(settings.max());
  }

  /**
   * The same units for a side solve, with no upper bound and this lower one, in the data's units.
   */
  public ScaledUnits from(double min) {
    return new ScaledUnits(
        settings.withBounds(min, Double.POSITIVE_INFINITY).withHistory(false), noise, scalings);
  }

  public int channels() {
    return scalings.length;
  }

  public Scaling scaling(int channel) {
    return scalings[channel];
  }

  /** Whether a scaled value lies on a bound that stands in for a missing one. */
  static boolean atStandInBound(double value) {
    return Math.abs(value) == WIDE;
  }

  /** What the loss expects in a sample besides the signal. */
  public double background() {
    return family.isForCounts() ? settings.background() / unit : 0;
  }

  public Loss loss(double[] scaled) {
    return family.on(scaled, background(), noise);
  }

  /** The scaled cost of a jump: the one that was set, or the factor times the automatic one. */
  public double jumpCost(DoubleSupplier automatic) {
    return cost(automatic, energyUnit);
  }

  /** The same for the weight of total variation, whose unit lacks one power of the values'. */
  double tvWeight(DoubleSupplier automatic) {
    return cost(automatic, energyUnit / unit);
  }

  /** Far beyond the cost at which one region remains, a cap keeps sums of costs finite. */
  private double cost(DoubleSupplier automatic, double costUnit) {
    if (settings.lambda().isPresent()) {
      return Math.min(1e100, settings.lambda().getAsDouble() / costUnit);
    }
    return Math.min(1e100, settings.factor() * automatic.getAsDouble());
  }

  /** The figures of a scaled result, in the data's units. */
  public FitStatistics figures(double jumpCost, double loss, double jumps, double stationarity) {
    return figures(jumpCost, loss, jumps, 1, jumps, stationarity);
  }

  /** The cost is paid on the count, which has that unit. */
  private FitStatistics figures(
      double cost, double loss, double count, double countUnit, double jumps, double stationarity) {
    double lambda = settings.lambda().orElse(cost * energyUnit / countUnit);
    double energy = loss * energyUnit + lambda * count * countUnit;
    double[] past = Vectors.map(history.energies(cost), scaled -> scaled * energyUnit);
    return new FitStatistics(lambda, energy, jumps, stationarity, history, past);
  }

  FitStatistics tvFigures(
      double weight, double loss, double variation, double jumps, double residual) {
    return figures(weight, loss, variation, unit, jumps, residual);
  }

  /** Scales values of all channels in place. */
  public void scale(double[] values) {
    int length = values.length / channels();
    for (int c = 0; c < channels(); c++) {
      for (int i = c * length; i < (c + 1) * length; i++) {
        values[i] = scalings[c].scale(values[i]);
      }
    }
  }

  /** Undoes {@link #scale} in place, and puts a value at a bound exactly on it. */
  public void unscale(double[] values) {
    int length = values.length / channels();
    for (int c = 0; c < channels(); c++) {
      double low = scalings[c].scale(settings.min());
      double high = scalings[c].scale(settings.max());
      for (int i = c * length; i < (c + 1) * length; i++) {
        double value =
            Vectors.clamp(scalings[c].unscale(values[i]), settings.min(), settings.max());
        values[i] = values[i] <= low ? settings.min() : values[i] >= high ? settings.max() : value;
      }
    }
  }
}
