package plateau.potts.region;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/** Local search on the Potts energy: {@link RegionMerging} and {@link PixelMoves} by turns. */
public final class LocalSearch {
  /** Bounds the time. Chosen on four measured and three simulated scans. */
  private static final int MAX_ROUNDS = 8;

  private LocalSearch() {}

  public static RegionFit improve(RegionFit start, double jumpCost, Monitor monitor) {

    RegionFit fit = RegionMerging.apply(start, jumpCost, monitor);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      monitor.progress("Improving regions", (double) round / MAX_ROUNDS);
      RegionFit moved = shift(fit, jumpCost, false, monitor);
      if (moved.equals(fit)) {
        break;
      }
      fit = RegionMerging.apply(moved, jumpCost, monitor);
    }
    return fit;
  }

  /** Moves border pixels, singly or in pairs, and refits; returns the same fit if none moves. */
  public static RegionFit shift(RegionFit fit, double jumpCost, boolean inPairs, Monitor monitor) {
    int[] labels = fit.regions.labels.clone();
    PixelMoves moves = new PixelMoves(fit.model, labels, fit.values(), fit.prediction(), jumpCost);
    return moves.run(inPairs, monitor) == 0 ? fit : fit.relabel(labels, monitor);
  }

  /** Moves the border pixels of a flat image of one channel, and keeps its values. */
  public static double[] shiftAtFixedValues(
      RegionModel model, double[] image, double jumpCost, Monitor monitor) {
    double[] values = Arrays.stream(image).distinct().toArray();
    int[] labels = Arrays.stream(image).mapToInt(value -> Vectors.nearest(values, value)).toArray();
    PixelMoves moves = new PixelMoves(model, labels, values, model.operator.apply(image), jumpCost);
    int round = 0;
    while (round < MAX_ROUNDS && moves.run(false, monitor) > 0) {
      round++;
    }
    return Arrays.stream(labels).mapToDouble(label -> values[label]).toArray();
  }

  /** Fits to full precision, and merges the regions whose values only that shows to be alike. */
  public static RegionFit finish(RegionFit rough, double jumpCost, Monitor monitor) {
    RegionFit fit = rough;
    int before;
    do {
      before = fit.regions.count;
      fit = RegionMerging.apply(fit.refine(monitor), jumpCost, monitor);
    } while (fit.regions.count < before);
    return fit;
  }
}
