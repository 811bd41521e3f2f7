package plateau.potts;

import plateau.function.Box;
import plateau.function.Loss;
import plateau.function.SeparableLoss;
import plateau.operator.Differences;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionValues;

/**
 * Scaled data that no operator has touched, in which NaN marks a missing sample: the task of
 * denoising.
 */
public final class DenoisingProblem {
  private final double[] data;
  private final ScaledUnits units;
  private final Differences differences;
  private final Box bounds;

  /** Scales the array in place, and keeps it. */
  public DenoisingProblem(double[] data, ScaledUnits units, Differences differences) {
    units.scale(data);
    this.data = data;
    this.units = units;
    this.differences = differences;
    double[] lower = new double[units.channels()];
    double[] upper = new double[units.channels()];
    for (int c = 0; c < lower.length; c++) {
      lower[c] = units.lower(c);
      upper[c] = units.upper(c);
    }
    bounds = new Box(lower, upper);
  }

  public double[] data() {
    return data;
  }

  public ScaledUnits units() {
    return units;
  }

  public Differences differences() {
    return differences;
  }

  public Loss loss() {
    return units.loss(data);
  }

  public RegionValues levels(Partition regions) {
    return RegionValues.fit(regions, data, loss().level(), bounds, units.background());
  }

  /** The figures of the regions at their levels. */
  public FitStatistics figures(Partition regions, RegionValues levels, double jumpCost) {
    return units.figures(
        jumpCost, misfit(regions, levels), regions.jumps(differences), levels.stationarity());
  }

  /** Adds the regions to the history, if one is kept. */
  public void note(Partition regions) {
    if (units.history().isOn()) {
      RegionValues levels = levels(regions);
      units
          .history()
          .add(misfit(regions, levels), regions.jumps(differences), levels.stationarity());
    }
  }

  private double misfit(Partition regions, RegionValues levels) {
    SeparableLoss terms = loss().forMoves();
    int[] labels = regions.labels();
    double sum = 0;
    double worst = 0;
    for (int c = 0; c < units.channels(); c++) {
      for (int p = 0; p < labels.length; p++) {
        double sample = data[c * labels.length + p];
        double value = levels.values()[c * regions.count() + labels[p]];
        sum += Double.isNaN(sample) ? 0 : terms.at(value, sample);
        worst = Math.abs(value - sample) > worst ? Math.abs(value - sample) : worst;
      }
    }
    return units.family().isSeparable() ? sum : worst;
  }
}
