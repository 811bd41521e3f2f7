package plateau.potts;

import plateau.function.Box;
import plateau.function.Loss;
import plateau.function.SeparableLoss;
import plateau.operator.Differences;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionValues;

/**
 * The Potts model with A = I, in scaled units, where each region's value has a closed form. NaN
 * marks a missing sample.
 */
public final class DenoisingProblem {
  public final double[] data;
  public final ScaledUnits units;
  public final Differences differences;
  public final Loss loss;
  private final Box bounds;

  /** Scales the array in place, and keeps it. */
  public DenoisingProblem(double[] data, ScaledUnits units, Differences differences) {
    units.scale(data);
    this.data = data;
    this.units = units;
    this.differences = differences;
    bounds = new Box(units.lower, units.upper);
    loss = units.loss(data);
  }

  public RegionValues levels(Partition regions) {
    return RegionValues.fit(regions, data, loss.level(), bounds, units.background());
  }

  /** The levels that the regions would have with no bounds. */
  public RegionValues freeLevels(Partition regions) {
    return RegionValues.fit(
        regions,
        data,
        loss.level(),
        new Box(Math.max(units.family.lowest(), -Double.MAX_VALUE / 2), Double.MAX_VALUE / 2),
        units.background());
  }

  /** The figures of the regions at their levels. */
  public FitStatistics figures(Partition regions, RegionValues levels, double jumpCost) {
    double jumps = regions.jumps(differences);
    return units.figures(jumpCost, misfit(regions, levels), jumps, levels.stationarity());
  }

  /** Whether a single region has a lower energy than a result with these figures. */
  public boolean losesToConstant(FitStatistics found, double jumpCost) {
    Partition one = Partition.whole(differences.domain().samples());
    return CheapCandidates.isClearlyBelow(
        units.figures(jumpCost, misfit(one, levels(one)), 0, 0), found);
  }

  /** Adds the regions to the history, if one is kept. */
  public void note(Partition regions) {
    if (units.history.isOn()) {
      RegionValues levels = levels(regions);
      double jumps = regions.jumps(differences);
      units.history.add(misfit(regions, levels), jumps, levels.stationarity());
    }
  }

  private double misfit(Partition regions, RegionValues levels) {
    SeparableLoss terms = loss.forMoves();
    int[] labels = regions.labels;
    double sum = 0;
    double worst = 0;
    for (int c = 0; c < units.channels(); c++) {
      for (int p = 0; p < labels.length; p++) {
        double sample = data[c * labels.length + p];
        double value = levels.values[c * regions.count + labels[p]];
        sum += Double.isNaN(sample) ? 0 : terms.at(value, sample);
        worst = Math.abs(value - sample) > worst ? Math.abs(value - sample) : worst;
      }
    }
    return units.family.isSeparable() ? sum : worst;
  }
}
