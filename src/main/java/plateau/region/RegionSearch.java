package plateau.region;

import plateau.monitor.Monitor;

/** Lowers the energy by turns of merging regions and shifting their borders, refitting between. */
public final class RegionSearch {
  private static final int MAX_ROUNDS = 8;

  private RegionSearch() {}

  public static RegionFit improve(RegionFit start, double jumpCost, Monitor monitor) {
    RegionModel model = start.model();
    RegionFit fit = Merges.apply(start, jumpCost, monitor);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      monitor.progress("Improving regions", (double) round / MAX_ROUNDS);
      double[] image = fit.image();
      if (PixelMoves.apply(fit, image, jumpCost, monitor) == 0) {
        break;
      }
      Partition regions = Partition.ofFlat(model.differences(), image);
      fit = Merges.apply(RegionFit.of(model, regions, image, monitor), jumpCost, monitor);
    }
    return fit;
  }

  /** Fits to full precision, and merges the regions whose values only that shows to be alike. */
  public static RegionFit finish(RegionFit rough, double jumpCost, Monitor monitor) {
    RegionFit fit = rough;
    int before;
    do {
      before = fit.regions().count();
      fit = Merges.apply(fit.refine(monitor), jumpCost, monitor);
    } while (fit.regions().count() < before);
    return fit;
  }
}
