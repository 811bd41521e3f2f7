package plateau.potts.region;

import java.util.BitSet;
import plateau.array.Vectors;
import plateau.monitor.Status;
import plateau.operator.Differences;
import plateau.solver.Iterate;
import plateau.solver.Solution;
import plateau.solver.Stationarity;

/**
 * Lifts a fit of region values to the full problem, by constructing the multipliers z of the tied
 * differences, and measures the paper's stationarity there.
 */
public final class DualCertificate {
  private DualCertificate() {}

  /**
   * Keeps the fit's multiplier y, and finds the z that evens out the pull {@code A'y} within each
   * region, as a flow from the leaves of a spanning tree to its root.
   */
  public static Solution of(RegionFit fit) {
    RegionModel model = fit.model;
    Differences differences = model.differences;
    Partition regions = fit.regions;
    double[] y = fit.reduced.iterate().y();
    double[] pull = model.operator.applyAdjoint(y);
    double[] surplus = Vectors.sum(pull, -1, regions.spread(regions.means(pull)));
    int pixels = differences.domain().samples();
    int rows = differences.range().samples();
    boolean[] zeroRows = new boolean[rows * model.channels()];
    differences.forEachPair(
        (d, p, q) -> zeroRows[d * pixels + p] = regions.label(p) == regions.label(q));
    int[] parentRow = new int[pixels];
    int[] order = breadthFirst(differences, zeroRows, parentRow);
    double[] z = new double[zeroRows.length];
    for (int c = 0; c < model.channels(); c++) {
      System.arraycopy(zeroRows, 0, zeroRows, c * rows, rows);
      for (int i = pixels - 1; i >= 0; i--) {
        int row = parentRow[order[i]];
        if (row >= 0) {
          boolean isTail = row % pixels == order[i];
          double flow = surplus[c * pixels + order[i]];
          z[c * rows + row] = isTail ? flow : -flow;
          int parent = isTail ? order[i] + differences.offset(row / pixels) : row % pixels;
          surplus[c * pixels + parent] += flow;
        }
      }
    }
    Iterate iterate = new Iterate(fit.image(), y, z, zeroRows);
    double stationarity = Stationarity.of(model.problem(0), iterate);
    Status failure = fit.reduced.status() == Status.LIMIT ? Status.LIMIT : Status.STALLED;
    return new Solution(
        iterate, stationarity, stationarity < Stationarity.TOLERANCE ? Status.CONVERGED : failure);
  }

  /** Orders the pixels parents first, and writes the row that leads to each parent, or -1. */
  private static int[] breadthFirst(Differences differences, boolean[] zeroRows, int[] parentRow) {
    int pixels = parentRow.length;
    int[] order = new int[pixels];
    BitSet seen = new BitSet(pixels);
    int found = 0;
    for (int done = 0, root = 0; done < pixels; done++) {
      if (done == found) {
        root = seen.nextClearBit(root);
        seen.set(root);
        parentRow[root] = -1;
        order[found++] = root;
      }
      int pixel = order[done];
      for (int side = 0; side < 2 * differences.directions(); side++) {
        int next = pixel + (side % 2 == 0 ? 1 : -1) * differences.offset(side / 2);
        int tail = side % 2 == 0 ? pixel : next;
        int row = side / 2 * pixels + tail;
        if (differences.hasNeighbour(side / 2, tail) && zeroRows[row] && !seen.get(next)) {
          seen.set(next);
          parentRow[next] = row;
          order[found++] = next;
        }
      }
    }
    return order;
  }
}
