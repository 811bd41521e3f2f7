package plateau.potts.region;

import plateau.array.Sorting;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.operator.SparseVector;

/**
 * One round of greedy region merging (as in Koepfler, Lopez and Morel, 1994), through the operator.
 * A merge is made only if it lowers the energy with all other values held, so the cost of a round
 * grows with the borders, not with the square of the regions. A region moves at most once a round,
 * but one that keeps its value can take in many.
 */
final class RegionMerging {
  /** A region with a column so many times its partner's would barely move, so it stays. */
  private static final double DOMINANCE = 4;

  /** A round that removes a smaller share of the regions is not worth its refit, and is last. */
  private static final double FEW = 0.005;

  private final RegionFit fit;
  private final Loss loss;
  private final int count;
  private final double[] values;
  private final double[] common;
  private final double[] prediction;
  private final UnionFind sets;
  private final boolean[] moved;
  private final boolean[] anchored;
  private final SparseVector minorColumn = new SparseVector();
  private final SparseVector majorColumn = new SparseVector();

  private RegionMerging(RegionFit fit) {
    this.fit = fit;
    loss = fit.model.loss;
    count = fit.regions.count;
    values = fit.values();
    common = new double[fit.model.channels()];
    prediction = fit.prediction();
    sets = new UnionFind(count);
    moved = new boolean[count];
    anchored = new boolean[count];
  }

  /** Merges and refits until no merge lowers the energy, or too few do to be worth a refit. */
  static RegionFit apply(RegionFit start, double jumpCost, Monitor monitor) {
    RegionFit fit = start;
    RegionAdjacencyGraph borders = RegionAdjacencyGraph.of(fit.model.differences, fit.regions);
    while (true) {
      RegionMerging round = new RegionMerging(fit);
      for (int border : round.cheapestFirst(borders)) {
        monitor.check();
        round.offer(borders.low(border), borders.high(border), jumpCost * borders.weight(border));
      }
      Partition joined = round.sets.partition();
      if (joined.count == fit.regions.count) {
        return fit;
      }
      borders = borders.coarsen(joined);
      fit = fit.merge(joined, round.values, monitor);
      if (joined.count > (1 - FEW) * round.count) {
        return fit;
      }
    }
  }

  private int[] cheapestFirst(RegionAdjacencyGraph borders) {
    double[] costs = new double[borders.count()];
    for (int i = 0; i < costs.length; i++) {
      for (int at = 0; at < values.length; at += count) {
        int a = at + borders.low(i);
        int b = at + borders.high(i);
        double step = (values[a] - values[b]) * Math.min(fit.norm(a), fit.norm(b));
        costs[i] += step * step / borders.weight(i);
      }
    }
    return Sorting.rising(costs);
  }

  private void offer(int a, int b, double saving) {
    int major = fit.norm(a) >= fit.norm(b) ? a : b;
    int minor = a + b - major;
    if (moved[minor] || anchored[minor] || moved[major]) {
      return;
    }
    double change = 0;
    for (int c = 0; c < common.length; c++) {
      common[c] = values[c * count + major];
      fit.columns.column(c * count + minor, minorColumn);
      change += loss.change(prediction, minorColumn, common[c] - values[c * count + minor]);
    }
    if (change <= saving) {
      move(minor);
      anchored[major] = true;
      sets.join(minor, major);
    } else if (!anchored[major]
        && fit.norm(major) < DOMINANCE * fit.norm(minor)
        && compromise(minor, major) <= saving) {
      move(minor);
      move(major);
      sets.join(minor, major);
    }
  }

  /** Finds the common values that change the prediction least, and returns the loss's change. */
  private double compromise(int minor, int major) {
    double change = 0;
    for (int c = 0; c < common.length; c++) {
      int a = c * count + minor;
      int b = c * count + major;
      fit.columns.column(a, minorColumn);
      fit.columns.column(b, majorColumn);
      double overlap = Math.max(0, minorColumn.dot(majorColumn));
      double minorShare = fit.norm(a) * fit.norm(a) + overlap;
      double majorShare = fit.norm(b) * fit.norm(b) + overlap;
      common[c] = values[a] + (values[b] - values[a]) * majorShare / (minorShare + majorShare);
      change += loss.change(prediction, minorColumn, common[c] - values[a]);
      minorColumn.addTo(prediction, common[c] - values[a]);
      change += loss.change(prediction, majorColumn, common[c] - values[b]);
      minorColumn.addTo(prediction, values[a] - common[c]);
    }
    return change;
  }

  private void move(int region) {
    for (int c = 0; c < common.length; c++) {
      fit.columns.column(c * count + region, minorColumn);
      minorColumn.addTo(prediction, common[c] - values[c * count + region]);
      values[c * count + region] = common[c];
    }
    moved[region] = true;
  }
}
