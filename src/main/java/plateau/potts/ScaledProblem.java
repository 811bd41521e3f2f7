package plateau.potts;

import java.util.Arrays;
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

/** One solve in scaled units: an operator, its data, and the grid on which jumps are counted. */
public final class ScaledProblem {
  private final ColumnOperator operator;
  private final ScaledUnits units;
  private final double[] data;
  private final double[] weights;
  private final RegionModel model;
  private final double columnNorm;
  private SmallRegionFilter specks;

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
    this.operator = operator;
    this.units = units;
    int channels = units.channels();
    double[] sums = operator.apply(Vectors.filled(operator.domain().samples(), 1));
    data =
        Vectors.join(
            channels,
            c -> units.scaling(c).scaleData(Vectors.channel(given, c, sums.length), sums));
    if (units.family().isForCounts() && units.background() == 0) {
      // Counts in a sample that sees nothing would make every image infinitely unlikely.
      Arrays.setAll(data, i -> sums[i % sums.length] > 1e-9 ? data[i] : Double.NaN);
    }
    weights = new double[data.length];
    Arrays.setAll(weights, i -> Double.isNaN(data[i]) ? 0 : factors[i]);
    ColumnOperator all = BlockDiagonal.ofColumns(operator, channels);
    double[] lower = new double[channels];
    double[] upper = new double[channels];
    Arrays.setAll(lower, units::lower);
    Arrays.setAll(upper, units::upper);
    boolean whole = Arrays.stream(weights).allMatch(weight -> weight == 1);
    model =
        new RegionModel(
            whole ? all : new WeightedOperator(all, weights),
            differences,
            lossOn(data),
            lower,
            upper,
            units.history());
    specks =
        new SmallRegionFilter(
            differences,
            units.settings().smallestRegion(),
            units.settings().shells() == Shells.REMOVE,
            null);
    columnNorm = OperatorNorms.ofColumns(model.operator());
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

  public ScaledUnits units() {
    return units;
  }

  public Settings settings() {
    return units.settings();
  }

  /** The operator of one channel, with no sample left out. */
  public ColumnOperator operator() {
    return operator;
  }

  public Differences differences() {
    return model.differences();
  }

  /** The scaled data, with NaN where a sample is missing. */
  public double[] data() {
    return data;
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

  /** The problem as it was asked. */
  public RegionModel model() {
    return model;
  }

  /** The problem by which moves are judged, on scaled data that may have been cleaned. */
  public RegionModel searchModel(double[] scaled) {
    return model.withLoss(lossOn(scaled).forMoves());
  }

  /** What one unit of log-likelihood is worth in the loss, at that noise. */
  public double nat(double deviation) {
    return units.loss(data).nat(deviation);
  }

  /**
   * The cost in the search's loss that is worth as much likelihood as this cost in the real one.
   */
  public double searchCost(double jumpCost, double deviation) {
    return jumpCost * (units.loss(data).forMoves().nat(deviation) / nat(deviation));
  }

  /** The root mean square length of the operator's columns. */
  public double columnNorm() {
    return columnNorm;
  }

  /**
   * Fits the values of regions that a search has found to full precision, and accounts for them.
   */
  public PottsSolution finish(RegionFit rough, double jumpCost, double deviation, Monitor monitor) {
    RegionFit fit = LocalSearch.finish(rough, searchCost(jumpCost, deviation), monitor);
    return answer(
        units.family().isSeparable() ? fit : fit.under(model, monitor),
        jumpCost,
        Status.CONVERGED,
        monitor);
  }

  /** Accounts for a fine fit, on the data as they were given. */
  PottsSolution answer(RegionFit found, double jumpCost, Status search, Monitor monitor) {
    RegionFit fit = specks.absorb(found, monitor);
    Solution certificate = DualCertificate.of(fit);
    double[] x = fit.image();
    Partition regions = Partition.ofFlat(differences(), x);
    FitStatistics figures =
        units.figures(
            jumpCost,
            model.loss().value(fit.prediction()),
            regions.jumps(differences()),
            certificate.stationarity());
    return answer(x, regions, figures, search == Status.CONVERGED ? certificate.status() : search);
  }

  /** Accounts for a flat image whose values were not free. */
  public PottsSolution answer(double[] found, double jumpCost) {
    double[] x = specks.absorb(found);
    Partition regions = Partition.ofFlat(differences(), x);
    return answer(
        x,
        regions,
        units.figures(
            jumpCost,
            model.loss().value(model.operator().apply(x)),
            regions.jumps(differences()),
            0),
        Status.CONVERGED);
  }

  /** Brings a scaled image back to the data's units, in place. */
  PottsSolution answer(double[] x, Partition regions, FitStatistics figures, Status status) {
    boolean held = Arrays.stream(x).anyMatch(ScaledUnits::atStandInBound);
    units.unscale(x);
    PottsSolution answer = new PottsSolution(x, regions, figures, status);
    if (held) {
      answer.warn(WarningCode.VALUES_HELD.with());
    }
    return answer;
  }
}
