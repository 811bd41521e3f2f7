package plateau.potts.region;

import java.util.Arrays;
import plateau.monitor.Monitor;
import plateau.operator.SparseVector;

/**
 * Iterated conditional modes (Besag, 1986) on the borders: a pixel joins a neighbour's region
 * whenever that lowers the energy. One back projection a sweep bounds the gain of every move, so
 * that few columns need listing. Where few pixels wait, their columns give those bounds.
 *
 * <p>Behind a blur, two nearby pixels can each be stuck on the wrong side because the other makes
 * up for it. A pair move forces one across, lets a neighbour answer, and is undone unless it pays.
 */
final class PixelMoves {
  /** Bounds the time between refits. A sweep that adds under 1 % to the moves ends it sooner. */
  private static final int MAX_SWEEPS = 10;

  private final RegionModel model;
  private final double jumpCost;
  private final int[] labels;
  private final int count;
  private final double[] values;
  private final double[] prediction;

  /** Of the loss at the start of the sweep: by sample, and by pixel or NaN until that is needed. */
  private double[] slope = {};

  private final double[] gradient;
  private final boolean[] pending;
  private final SparseVector column = new SparseVector();
  private final SparseVector neighbours = new SparseVector();
  private final SparseVector partners = new SparseVector();

  /** The label of the move that {@link #bestMove} found last. */
  private int choice;

  /** Changes the labels and their prediction in place. */
  PixelMoves(
      RegionModel model, int[] labels, double[] values, double[] prediction, double jumpCost) {
    this.model = model;
    this.jumpCost = jumpCost;
    this.labels = labels;
    this.values = values;
    this.prediction = prediction;
    count = values.length / model.channels();
    gradient = new double[model.operator.domain().samples()];
    pending = new boolean[labels.length];
  }

  /** Sweeps over the borders until few pixels move, and returns the number of moves. */
  int run(boolean inPairs, Monitor monitor) {
    return run(inPairs, MAX_SWEEPS, monitor);
  }

  int run(boolean inPairs, int sweeps, Monitor monitor) {
    model.differences.forEachJump(
        labels,
        (direction, p, q) -> {
          pending[p] = true;
          pending[q] = true;
        });
    int total = 0;
    for (int sweep = 0, made = 1; sweep < sweeps && made > total / 100; sweep++) {
      slope = model.loss.slope(prediction);
      // Columns are listed on one thread, and a move wakes more pixels.
      if (waiting() * model.channels() < model.operator.columnsPerProduct() / 4) {
        Arrays.fill(gradient, Double.NaN);
      } else {
        model.operator.applyAdjoint(slope, gradient);
      }
      made = sweep(inPairs, monitor);
      total += made;
    }
    return total;
  }

  private int waiting() {
    int waiting = 0;
    for (boolean waits : pending) {
      waiting += waits ? 1 : 0;
    }
    return waiting;
  }

  private double gradient(int index) {
    if (Double.isNaN(gradient[index])) {
      model.operator.column(index, column);
      gradient[index] = 0;
      for (int k = 0; k < column.size(); k++) {
        gradient[index] += column.value(k) * slope[column.index(k)];
      }
    }
    return gradient[index];
  }

  private int sweep(boolean inPairs, Monitor monitor) {
    int made = 0;
    for (int p = 0; p < pending.length; p++) {
      if (pending[p]) {
        monitor.check();
        pending[p] = false;
        made += (inPairs ? improvePair(p) : improve(p)) ? 1 : 0;
      }
    }
    return made;
  }

  /** A move must gain more than rounding could, or two equal states might swap for ever. */
  private double leastGain() {
    return -1e-9 * jumpCost;
  }

  private boolean improve(int pixel) {
    if (bestMove(pixel, leastGain(), 0) >= leastGain()) {
      return false;
    }
    move(pixel, choice);
    wakeAround(pixel);
    return true;
  }

  private boolean improvePair(int pixel) {
    double first = bestMove(pixel, Double.POSITIVE_INFINITY, 0);
    pending[pixel] = false;
    int old = labels[pixel];
    int forced = choice;
    if (forced == old) {
      return false;
    }
    double curved = lowerBound(pixel, forced, model.curvature(pixel, column));
    double relief = 2 * (curved - lowerBound(pixel, forced, 0));
    move(pixel, forced);
    model.differences.neighbours(pixel, partners);
    double needed = leastGain() - first;
    int partner = -1;
    int answer = 0;
    for (int k = 0; k < partners.size() && first >= leastGain(); k++) {
      int other = partners.index(k);
      boolean waiting = pending[other];
      double change = bestMove(other, needed, relief > 0 ? relief : Double.POSITIVE_INFINITY);
      pending[other] = waiting;
      if (change < needed) {
        needed = change;
        partner = other;
        answer = choice;
      }
    }
    if (partner >= 0) {
      move(partner, answer);
      wakeAround(partner);
    } else if (first >= leastGain()) {
      move(pixel, old);
      return false;
    }
    wakeAround(pixel);
    return true;
  }

  private void wakeAround(int pixel) {
    model.differences.neighbours(pixel, neighbours);
    for (int k = 0; k < neighbours.size(); k++) {
      pending[neighbours.index(k)] = true;
    }
  }

  /**
   * The least change of energy, or the limit if none is below it. The pixel becomes pending if the
   * slope alone would pay for a move.
   *
   * @param relief the most by which a move since the back projection may have cheapened this one
   */
  private double bestMove(int pixel, double limit, double relief) {
    model.differences.neighbours(pixel, neighbours);
    int current = labels[pixel];
    double kept = agreement(current, neighbours.size());
    double least = limit;
    choice = current;
    for (int k = 0; k < neighbours.size(); k++) {
      int label = labels[neighbours.index(k)];
      if (label != current && agreement(label, k) == 0) {
        double cut = jumpCost * (kept - agreement(label, neighbours.size()));
        boolean hopeful = cut + lowerBound(pixel, label, 0) - relief < least;
        pending[pixel] |= hopeful;
        hopeful =
            hopeful
                && cut + lowerBound(pixel, label, model.curvature(pixel, column)) - relief < least;
        double change = hopeful ? cut + change(pixel, label) : least;
        if (change < least) {
          least = change;
          choice = label;
        }
      }
    }
    return least;
  }

  private double step(int pixel, int label, int channel) {
    return values[channel * count + label] - values[channel * count + labels[pixel]];
  }

  /** The least that the loss would have changed by at the start of the sweep. */
  private double lowerBound(int pixel, int label, double curvature) {
    double sum = 0;
    for (int c = 0; c < model.channels(); c++) {
      double step = step(pixel, label, c);
      sum += step * (gradient(c * labels.length + pixel) + step * curvature / 2);
    }
    return sum;
  }

  private double change(int pixel, int label) {
    double sum = 0;
    for (int c = 0; c < model.channels(); c++) {
      model.operator.column(c * labels.length + pixel, column);
      sum += model.loss.change(prediction, column, step(pixel, label, c));
    }
    return sum;
  }

  private void move(int pixel, int label) {
    for (int c = 0; c < model.channels(); c++) {
      model.operator.column(c * labels.length + pixel, column);
      column.addTo(prediction, step(pixel, label, c));
    }
    labels[pixel] = label;
  }

  /** The weight of those among the first {@code among} neighbours that have the label. */
  private double agreement(int label, int among) {
    double sum = 0;
    for (int k = 0; k < among; k++) {
      sum += labels[neighbours.index(k)] == label ? neighbours.value(k) : 0;
    }
    return sum;
  }
}
