package plateau.region;

import plateau.monitor.Monitor;
import plateau.operator.Entries;

/** Shifts borders: a pixel joins a neighbour's region whenever that lowers the energy. One back projection a sweep bounds the gain of every move, so that few columns need listing. */
final class PixelMoves {
private static final int MAX_SWEEPS = 10;

private final RegionModel model;
private final double jumpCost;
private final int[] labels;
private final int count;
private final double[] values;
private final double[] prediction;
private final double[] gradient;
private final Entries column = new Entries();

private PixelMoves(RegionFit fit, int[] labels, double jumpCost) {
 model = fit.model();
 this.jumpCost = jumpCost;
 this.labels = labels;
 count = fit.regions().count();
 values = fit.values();
 prediction = fit.prediction();
 gradient = new double[model.operator().domain().samples()];
}

/** Changes a copy of the fit's labels in place, and returns the number of moves. */
static int apply(RegionFit fit, int[] labels, double jumpCost, Monitor monitor) {
 PixelMoves moves = new PixelMoves(fit, labels, jumpCost);
 boolean[] pending = new boolean[labels.length];
 moves.model.differences().forEachJump(labels, (direction, p, q) -> { pending[p] = true; pending[q] = true; });
 int total = 0;
 for (int sweep = 0, made = 1; sweep < MAX_SWEEPS && made > total / 100; sweep++) {
  made = moves.sweep(pending, monitor);
  total += made;
 }
 return total;
}

private int sweep(boolean[] pending, Monitor monitor) {
 model.operator().applyAdjoint(model.loss().slope(prediction), gradient);
 Entries neighbours = new Entries();
 int made = 0;
 for (int p = 0; p < pending.length; p++) {
  if (pending[p]) {
   monitor.check();
   model.differences().neighbours(p, neighbours);
   pending[p] = false;
   if (improve(p, neighbours, pending)) {
    made++;
    for (int k = 0; k < neighbours.size(); k++) { pending[neighbours.index(k)] = true; }
   }
  }
 }
 return made;
}

/** A pixel stays pending if the slope alone would pay for one of its moves. */
private boolean improve(int pixel, Entries neighbours, boolean[] pending) {
 int current = labels[pixel];
 double kept = agreement(current, neighbours, neighbours.size());
 int best = current;
 // A move must gain more than rounding could, or two equal states might swap for ever.
 double bestChange = -1e-9 * jumpCost;
 for (int k = 0; k < neighbours.size(); k++) {
  int label = labels[neighbours.index(k)];
  if (label != current && agreement(label, neighbours, k) == 0) {
   double cut = jumpCost * (kept - agreement(label, neighbours, neighbours.size()));
   pending[pixel] |= cut + bound(pixel, label, 0) < 0;
   double change = pending[pixel] && cut + bound(pixel, label, model.bend(pixel, column)) < bestChange ? cut + change(pixel, label, false) : 0;
   if (change < bestChange) { bestChange = change; best = label; }
  }
 }
 if (best == current) { return false; }
 change(pixel, best, true);
 labels[pixel] = best;
 return true;
}

/** The least that the loss would have changed by at the start of the sweep. */
private double bound(int pixel, int label, double bend) {
 double sum = 0;
 for (int c = 0; c < model.channels(); c++) {
  double step = values[c * count + label] - values[c * count + labels[pixel]];
  sum += step * (gradient[c * labels.length + pixel] + step * bend / 2);
 }
 return sum;
}

private double change(int pixel, int label, boolean make) {
 double sum = 0;
 for (int c = 0; c < model.channels(); c++) {
  double step = values[c * count + label] - values[c * count + labels[pixel]];
  model.operator().column(c * labels.length + pixel, column);
  if (make) { column.addTo(prediction, step); } else { sum += model.loss().change(prediction, column, step); }
 }
 return sum;
}

/** The weight of those among the first {@code among} neighbours that have the label. */
private double agreement(int label, Entries neighbours, int among) {
 double sum = 0;
 for (int k = 0; k < among; k++) { sum += labels[neighbours.index(k)] == label ? neighbours.value(k) : 0; }
 return sum;
}
}
