package plateau.result;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import plateau.array.Vectors;

/** The figures of one solve, or of several together, in the data's units. */
public final class FitSummary {
  public final double lambda;
  public final double energy;
  public final double jumps;
  public final int regions;
  public final double stationarity;

  /** The energy and the stationarity after each stage, if a history was asked for. */
  public double[] energies = {};

  public double[] stationarities = {};

  public FitSummary(double lambda, double energy, double jumps, int regions, double stationarity) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.regions = regions;
    this.stationarity = stationarity;
  }

  /** The parts' sums, median lambda and worst stationarity, and the history of the richest. */
  static FitSummary ofAll(List<FitSummary> parts) {
    FitSummary all =
        new FitSummary(
            Vectors.absQuantile(parts.stream().mapToDouble(part -> part.lambda).toArray(), 0.5),
            parts.stream().mapToDouble(part -> part.energy).sum(),
            parts.stream().mapToDouble(part -> part.jumps).sum(),
            parts.stream().mapToInt(part -> part.regions).sum(),
            parts.stream().mapToDouble(part -> part.stationarity).max().orElse(0));
    FitSummary richest =
        Collections.max(
            parts, Comparator.comparingInt(part -> part.energies.length > 0 ? part.regions : 0));
    all.energies = richest.energies;
    all.stationarities = richest.stationarities;
    return all;
  }
}
