package plateau.region;

import plateau.array.Order;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.operator.Entries;

/**
 * One round of merging neighbouring regions. A merge is made only if it lowers the energy with all
 * other values held, so the cost of a round grows with the borders, not with the square of the
 * regions. A region moves at most once a round, but one that keeps its value can take in many.
 */
final class Merges {
  /** A region whose column is this many times as long as its partner's keeps its value. */
  private static final double DOMINANCE = 4;

  private final RegionFit fit;
  private final Loss loss;
  private final double[] values;
  private final double[] prediction;
  private final UnionFind sets;
  private final boolean[] moved;
  private final boolean[] anchored;
  private final Entries minorColumn = new Entries();
  private final Entries majorColumn = new Entries();

  private Merges(RegionFit fit) {
    this.fit = fit;
    loss = fit.model().loss();
    values = fit.values();
    prediction = fit.prediction();
    sets = new UnionFind(values.length);
    moved = new boolean[values.length];
    anchored = new boolean[values.length];
  }

  /** Merges and refits until no merge lowers the energy. */
  static RegionFit apply(RegionFit start, double jumpCost, Monitor monitor) {
    RegionFit fit = start;
    Borders borders = Borders.of(fit.model().differences(), fit.regions());
    while (true) {
      Merges round = new Merges(fit);
      for (int border : round.cheapestFirst(borders)) {
        monitor.check();
        round.offer(borders.low(border), borders.high(border), jumpCost * borders.weight(border));
      }
      Partition joined = round.sets.partition();
      if (joined.count() == fit.regions().count()) {
        return fit;
      }
      borders = borders.coarsen(joined);
      fit = fit.merge(joined, round.values, monitor);
    }
  }

  private int[] cheapestFirst(Borders borders) {
    double[] costs = new double[borders.count()];
    for (int i = 0; i < costs.length; i++) {
      int a = borders.low(i);
      int b = borders.high(i);
      double step = (values[a] - values[b]) * Math.min(fit.norm(a), fit.norm(b));
      costs[i] = step * step / borders.weight(i);
    }
    return Order.rising(costs);
  }

  private void offer(int a, int b, double saving) {
    int major = fit.norm(a) >= fit.norm(b) ? a : b;
    int minor = a + b - major;
    if (moved[minor] || anchored[minor] || moved[major]) {
      return;
    }
    fit.columns().column(minor, minorColumn);
    double gap = values[major] - values[minor];
    if (loss.change(prediction, minorColumn, gap) <= saving) {
      move(minor, minorColumn, values[major]);
      anchored[major] = true;
      sets.join(minor, major);
    } else if (!anchored[major] && fit.norm(major) < DOMINANCE * fit.norm(minor)) {
      offerCompromise(minor, major, saving);
    }
  }

  /** Tries the common value that changes the prediction least. */
  private void offerCompromise(int minor, int major, double saving) {
    fit.columns().column(major, majorColumn);
    double overlap = minorColumn.dot(majorColumn);
    double minorShare = fit.norm(minor) * fit.norm(minor) + overlap;
    double majorShare = fit.norm(major) * fit.norm(major) + overlap;
    double before = values[minor];
    double common = before + (values[major] - before) * majorShare / (minorShare + majorShare);
    double change = loss.change(prediction, minorColumn, common - before);
    move(minor, minorColumn, common);
    if (change + loss.change(prediction, majorColumn, common - values[major]) <= saving) {
      move(major, majorColumn, common);
      sets.join(minor, major);
    } else {
      move(minor, minorColumn, before);
      moved[minor] = false;
    }
  }

  private void move(int region, Entries column, double value) {
    column.addTo(prediction, value - values[region]);
    values[region] = value;
    moved[region] = true;
  }
}
