package plateau.potts;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** What a result costs, in the data's units. */
public final class FitStatistics {
  private final double lambda;
  private final double energy;
  private final double jumps;
  private final double stationarity;
  private double[] energies = {};
  private double[] stationarities = {};

  public FitStatistics(double lambda, double energy, double jumps, double stationarity) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.stationarity = stationarity;
  }

  /** A copy whose course is those points, and then these figures. */
  FitStatistics after(double[] earlierEnergies, double[] earlierStationarities) {
    FitStatistics copy = new FitStatistics(lambda, energy, jumps, stationarity);
    copy.energies =
        DoubleStream.concat(Arrays.stream(earlierEnergies), DoubleStream.of(energy)).toArray();
    copy.stationarities =
        DoubleStream.concat(Arrays.stream(earlierStationarities), DoubleStream.of(stationarity))
            .toArray();
    return copy;
  }

  /** The course of the solve; empty unless it was asked for. */
  public double[] energies() {
    return energies;
  }

  public double[] stationarities() {
    return stationarities;
  }

  public double lambda() {
    return lambda;
  }

  public double energy() {
    return energy;
  }

  public double jumps() {
    return jumps;
  }

  public double stationarity() {
    return stationarity;
  }
}
