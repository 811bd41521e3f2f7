package plateau.solver;

import java.util.ArrayList;
import java.util.List;

/** The convergence history of one solve, in its scaled units: a point for each fit or iteration. */
public final class History {
  /** Keeps nothing. */
  public static final History NONE = new History();

  private final List<double[]> points = new ArrayList<>();

  /** Whether points are kept, and so worth computing. */
  public boolean isOn() {
    return !equals(NONE);
  }

  /** The count is that of the jumps, or the total variation. */
  public void add(double loss, double count, double stationarity) {
    points.add(new double[] {loss, count, stationarity});
  }

  /** At one cost, so that the points of searches at other costs can be compared. */
  public double[] energies(double cost) {
    return points.stream().mapToDouble(point -> point[0] + cost * point[1]).toArray();
  }

  public double[] stationarities() {
    return points.stream().mapToDouble(point -> point[2]).toArray();
  }
}
