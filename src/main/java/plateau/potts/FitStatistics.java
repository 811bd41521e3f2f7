package plateau.potts;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import plateau.monitor.Status;
import plateau.solver.History;
import plateau.solver.Stationarity;

/** What a solution costs, in the data's units. */
public final class FitStatistics {
  public final double lambda;
  public final double energy;
  public final double jumps;
  public final double stationarity;

  /** The course of the solve, up to these figures; empty unless it was asked for. */
  public final double[] energies;

  public final double[] stationarities;

  /** The earlier points are the history's, whose energies are given in the data's units. */
  FitStatistics(
      double lambda,
      double energy,
      double jumps,
      double stationarity,
      History history,
      double[] past) {
    this.lambda = lambda;
    this.energy = energy;
    this.jumps = jumps;
    this.stationarity = stationarity;
    energies = history.isOn() ? append(past, energy) : past;
    stationarities = history.isOn() ? append(history.stationarities(), stationarity) : past;
  }

  private static double[] append(double[] earlier, double last) {
    return DoubleStream.concat(Arrays.stream(earlier), DoubleStream.of(last)).toArray();
  }

  /** Converged only if the stationarity that was measured says so. */
  public Status status() {
    return stationarity < Stationarity.TOLERANCE ? Status.CONVERGED : Status.STALLED;
  }
}
