package plateau.solver;

import plateau.monitor.Status;

/** Where a solver ended, and why. */
public final class Solution {
  private final Iterate iterate;
  private final double stationarity;
  private final Status status;

  public Solution(Iterate iterate, double stationarity, Status status) {
    this.iterate = iterate;
    this.stationarity = stationarity;
    this.status = status;
  }

  public Iterate iterate() {
    return iterate;
  }

  /** The paper's VDO: zero when the values are the best for their regions. */
  public double stationarity() {
    return stationarity;
  }

  public Status status() {
    return status;
  }
}
