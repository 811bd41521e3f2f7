package plateau.api;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import plateau.Internal;
import plateau.array.Vectors;

/** The figures of a solve. */
public final class Fit {
  private final double lambda;
  private final double energy;
  private final double jumps;
  private final int regions;
  private final double stationarity;
  private double[] energies = {};
  private double[] stationarities = {};

  @Internal
  public Fit(double lambda, double energy, double jumps, int regions, double stationarity) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.regions = regions;
    this.stationarity = stationarity;
  }

  /** The sums of the parts' figures, with their median lambda and their worst stationarity. */
  @Internal
  public static Fit ofAll(List<Fit> parts) {
    Fit all =
        new Fit(
            Vectors.absQuantile(parts.stream().mapToDouble(Fit::lambda).toArray(), 0.5),
            parts.stream().mapToDouble(Fit::energy).sum(),
            parts.stream().mapToDouble(Fit::jumps).sum(),
            parts.stream().mapToInt(Fit::regions).sum(),
            parts.stream().mapToDouble(Fit::stationarity).max().orElse(0));
    Fit richest =
        Collections.max(
            parts, Comparator.comparingInt(part -> part.energies.length > 0 ? part.regions : 0));
    return all.withCourse(richest.energies, richest.stationarities);
  }

  Fit withCourse(double[] energiesSoFar, double[] stationaritiesSoFar) {
    energies = energiesSoFar;
    stationarities = stationaritiesSoFar;
    return this;
  }

  /** The cost of one jump that was used, or the weight of total variation. */
  public double lambda() {
    return lambda;
  }

  /**
   * {@code loss(Ax - data) + lambda * jumps}, in the data's units; for TV, with the variation in
   * place of the jumps.
   */
  public double energy() {
    return energy;
  }

  /** The weighted count of unequal neighbours, or of frame coefficients that are not zero. */
  public double jumps() {
    return jumps;
  }

  /** The connected sets of equal pixels. */
  public int regions() {
    return regions;
  }

  /** Near zero if the values are the best for these jumps. It does not judge the jumps. */
  public double stationarity() {
    return stationarity;
  }

  /**
   * The energy, at the final lambda, after each stage of the solve, if a history was asked for. Of
   * several parts, that of the one with the most regions.
   */
  public double[] energies() {
    return energies.clone();
  }

  /** The stationarity after the same stages. */
  public double[] stationarities() {
    return stationarities.clone();
  }
}
