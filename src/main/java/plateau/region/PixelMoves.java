package plateau.region;

import java.util.BitSet;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Entries;

/** Shifts borders: a pixel takes a neighbour's value whenever that lowers the energy. */
final class PixelMoves {
  private static final int MAX_SWEEPS = 10;

  private final RegionModel model;
  private final Differences differences;
  private final double jumpCost;
  private final double[] image;
  private final double[] prediction;
  private final BitSet pending = new BitSet();
  private final Entries column = new Entries();
  private final Entries neighbours = new Entries();

  private PixelMoves(RegionFit fit, double[] image, double jumpCost) {
    model = fit.model();
    differences = model.differences();
    this.jumpCost = jumpCost;
    this.image = image;
    prediction = fit.prediction();
  }

  /**
   * Changes the fit's image in place, and returns the number of moves. The first sweep visits every
   * border pixel, and later ones the pixels next to a move.
   */
  static int apply(RegionFit fit, double[] image, double jumpCost, Monitor monitor) {
    PixelMoves moves = new PixelMoves(fit, image, jumpCost);
    BitSet pending = moves.pending;
    moves.differences.forEachPair(
        (direction, p, q) -> {
          if (image[p] != image[q]) {
            pending.set(p);
            pending.set(q);
          }
        });
    int count = 0;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      for (int p = pending.nextSetBit(0); p >= 0; p = pending.nextSetBit(p + 1)) {
        monitor.check();
        pending.clear(p);
        count += moves.improve(p) ? 1 : 0;
      }
    }
    return count;
  }

  private boolean improve(int pixel) {
    differences.neighbours(pixel, neighbours);
    model.operator().column(pixel, column);
    double current = image[pixel];
    double kept = agreement(current, neighbours.size());
    double best = current;
    // A move must gain more than rounding could, or two equal states might swap for ever.
    double bestChange = -1e-9 * jumpCost;
    for (int k = 0; k < neighbours.size(); k++) {
      double value = image[neighbours.index(k)];
      if (value != current && agreement(value, k) == 0) {
        double change =
            model.loss().change(prediction, column, value - current)
                + jumpCost * (kept - agreement(value, neighbours.size()));
        if (change < bestChange) {
          bestChange = change;
          best = value;
        }
      }
    }
    if (best == current) {
      return false;
    }
    column.addTo(prediction, best - current);
    image[pixel] = best;
    for (int k = 0; k < neighbours.size(); k++) {
      pending.set(neighbours.index(k));
    }
    return true;
  }

  /** The weight of those among the first {@code count} neighbours that have the value. */
  private double agreement(double value, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += image[neighbours.index(k)] == value ? neighbours.value(k) : 0;
    }
    return sum;
  }
}
