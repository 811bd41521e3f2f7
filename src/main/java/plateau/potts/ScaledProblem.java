package plateau.potts;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.monitor.WarningCode;
import plateau.operator.BlockDiagonal;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.OperatorNorms;
import plateau.operator.WeightedOperator;
import plateau.potts.region.DualCertificate;
import plateau.potts.region.LocalSearch;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.potts.region.SmallRegionFilter;
import plateau.settings.Settings;
import plateau.settings.Shells;
import plateau.solver.Solution;

/**
 * The Potts model in scaled units: the operator A, the data, the loss, the bounds, and the
 * differences on which jumps are counted.
 */
public final class ScaledProblem {
  /**
   * The automatic jump cost behind an operator, in nats. Against the best of 0.5 to 8, it lost at
   * most 1.8 dB on five noisy phantoms.
   */
  public static final double JUMP_NATS = 2;

  public final ScaledUnits units;
  public final Settings settings;
  public final Differences differences;

  /** The operator of one channel, with no sample left out. */
  public final ColumnOperator operator;

  /** The scaled data, with NaN where a sample is missing. */
  public final double[] data;

  /** The problem as it was asked. */
  public final RegionModel model;

  /** The root mean square length of the operator's columns. */
  public final double columnNorm;

  private final double[] weights;
  private SmallRegionFilter specks;

  /** The fit without bounds, if it was made. */
  private double @Nullable [] unbounded;

  /**
   * Scales a copy of the data, in which NaN marks a missing sample.
   *
   * @param operator that of one channel
   */
  public ScaledProblem(
      ColumnOperator operator, Differences differences, double[] given, ScaledUnits units) {
    this(operator, differences, given, Vectors.filled(given.length, 1), units);
  }

  /** The same with each sample's misfit multiplied by its factor before the loss is taken. */
  public ScaledProblem(
      ColumnOperator operator,
      Differences differences,
      double[] given,
      double[] factors,
      ScaledUnits units) {
    this(units, operator, differences, scale(operator, given, units), factors);
  }

  private ScaledProblem(
      ScaledUnits units,
      ColumnOperator operator,
      Differences differences,
      double[] data,
      double[] factors) {
    this.operator = operator;
    this.differences = differences;
    this.units = units;
    this.data = data;
    settings = units.settings;
    int channels = units.channels();
    weights = new double[data.length];
    Arrays.setAll(weights, i -> Double.isNaN(data[i]) ? 0 : factors[i]);
    ColumnOperator all = BlockDiagonal.ofColumns(operator, channels);

    boolean whole = Arrays.stream(weights).allMatch(weight -> weight == 1);
    ColumnOperator seen = whole ? all : new WeightedOperator(all, weights);
    model =
        new RegionModel(seen, differences, lossOn(data), units.lower, units.upper, units.history);
    boolean shells = settings.shells() == Shells.REMOVE;
    specks = new SmallRegionFilter(differences, settings.smallestRegion(), shells, null);
    columnNorm = OperatorNorms.ofColumns(model.operator);
  }

  private static double[] scale(ColumnOperator operator, double[] given, ScaledUnits units) {
    double[] sums = operator.apply(Vectors.filled(operator.domain().samples(), 1));
    IntFunction<double[]> channel = c -> Vectors.channel(given, c, sums.length);
    double[] data =
        Vectors.join(units.channels(), c -> units.scaling(c).scaleData(channel.apply(c), sums));
    if (units.family.isForCounts() && units.background() == 0) {
      // Counts in a sample that sees nothing would make every image infinitely unlikely.
      Arrays.setAll(data, i -> sums[i % sums.length] > 1e-9 ? data[i] : Double.NaN);
    }
    return data;
  }

  /**
   * The same problem with each scaled sample p of one channel replaced by {@code p + hardening *
   * p^2}. The scaling must have no offset.
   */
  public ScaledProblem corrected(double hardening) {
    return new ScaledProblem(
        units,
        operator,
        differences,
        Vectors.map(signal(0), p -> p + hardening * p * p + units.background()),
        weights);
  }

  /** A missing sample is given the value that costs nothing when its row is zero. */
  private Loss lossOn(double[] scaled) {
    double[] weighted = new double[scaled.length];
    Arrays.setAll(weighted, i -> weights[i] == 0 ? units.background() : weights[i] * scaled[i]);
    return units.loss(weighted);
  }

  /** Replaces the rule for small regions, which otherwise knows of no mask. */
  public void removeSpecks(SmallRegionFilter rule) {
    specks = rule;
  }

  /** One channel's scaled data less the background: what the operator should give. */
  public double[] signal(int channel) {
    return Vectors.map(
        Vectors.channel(data, channel, operator.range().samples()),
        value -> value - units.background());
  }

  public boolean isSeen(int row) {
    return weights[row] != 0;
  }

  public double weight(int row) {
    return weights[row];
  }

  /** The problem by which moves are judged, on scaled data that may have been cleaned. */
  public RegionModel searchModel(double[] scaled) {
    return model.withLoss(lossOn(scaled).forMoves());
  }

  /** What one unit of log-likelihood is worth in the loss, at that noise. */
  public double nat(double deviation) {
    return units.loss(data).nat(deviation);
  }

  /** The cost in the search's loss worth as much likelihood as this cost in the real one. */
  public double searchCost(double jumpCost, double deviation) {
    return jumpCost * (units.loss(data).forMoves().nat(deviation) / nat(deviation));
  }

  /**
   * Gives {@link #finish} a flat image that was found without the bounds, to be clipped to them.
   */
  public void offer(double[] image) {
    unbounded = image;
  }

  /**
   * Offers what a search finds without the bounds, if the data look like the image and pass them.
   */
  public void offerUnbounded(double noise, Function<ScaledProblem, RegionFit> search) {
    if (units.isBounded() && CheapCandidates.passBounds(this, noise)) {
      offer(
          search
              .apply(
                  new ScaledProblem(
                      units.from(Double.NEGATIVE_INFINITY), operator, differences, data, weights))
              .image());
    }
  }

  /**
   * Fits the values of regions that a search has found to full precision, and accounts for them, or
   * for one of the {@link CheapCandidates} if that is better.
   */
  public PottsSolution finish(RegionFit rough, double jumpCost, double deviation, Monitor monitor) {
    RegionFit fit = polish(rough, jumpCost, deviation, monitor);
    if (unbounded != null) {
      double[] clipped = model.box().clip(unbounded);
      RegionFit other =
          RegionFit.of(
              rough.model.unrecorded(), Partition.ofFlat(differences, clipped), clipped, monitor);
      fit = CheapCandidates.lower(fit, polish(other, jumpCost, deviation, monitor), jumpCost);
    }
    fit = CheapCandidates.lower(fit, CheapCandidates.constant(fit.model, monitor), jumpCost);
    return answer(fit, jumpCost, Status.CONVERGED, monitor);
  }

  private RegionFit polish(RegionFit rough, double jumpCost, double deviation, Monitor monitor) {
    RegionFit fit = LocalSearch.finish(rough, searchCost(jumpCost, deviation), monitor);
    return units.family.isSeparable() ? fit : fit.under(model, monitor);
  }

  /** Accounts for a fine fit, on the data as they were given. */
  PottsSolution answer(RegionFit found, double jumpCost, Status search, Monitor monitor) {
    RegionFit fit = specks.absorb(found, monitor);
    Solution certificate = DualCertificate.of(fit);
    double[] x = fit.image();
    Partition regions = Partition.ofFlat(differences, x);
    double loss = model.loss.value(fit.prediction());
    double jumps = regions.jumps(differences);
    FitStatistics figures = units.figures(jumpCost, loss, jumps, certificate.stationarity());
    return answer(x, regions, figures, search == Status.CONVERGED ? certificate.status() : search);
  }

  /** Accounts for a flat image whose values were not free, so that no stationarity is measured. */
  public PottsSolution answer(double[] found, double jumpCost) {
    double[] x = specks.absorb(found);
    Partition regions = Partition.ofFlat(differences, x);
    double loss = model.loss.value(model.operator.apply(x));
    FitStatistics figures = units.figures(jumpCost, loss, regions.jumps(differences), Double.NaN);
    return answer(x, regions, figures, Status.DONE);
  }

  /** Brings a scaled image back to the data's units, in place. */
  PottsSolution answer(double[] x, FitStatistics figures, Status status) {
    return answer(x, Partition.ofFlat(differences, x), figures, status);
  }

  private PottsSolution answer(
      double[] x, Partition regions, FitStatistics figures, Status status) {
    boolean held = Arrays.stream(x).anyMatch(ScaledUnits::atStandInBound);
    units.unscale(x);
    PottsSolution answer = new PottsSolution(x, regions, figures, status);
    if (held) {
      answer.warn(WarningCode.VALUES_HELD.with());
    }
    return answer;
  }
}
