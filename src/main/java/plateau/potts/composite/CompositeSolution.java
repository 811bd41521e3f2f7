package plateau.potts.composite;

import plateau.solver.Solution;

/** Where {@link CompositeSolver} ended, in the caller's units. */
public final class CompositeSolution {
  public final Solution end;

  /** After each stage; the last are the result's. */
  public final double[] energies;

  public final double[] stationarities;

  CompositeSolution(Solution end, double[] energies, double[] stationarities) {
    this.end = end;
    this.energies = energies;
    this.stationarities = stationarities;
  }
}
