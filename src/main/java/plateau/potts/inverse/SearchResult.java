package plateau.potts.inverse;

import plateau.array.Dispersion;
import plateau.monitor.Monitor;
import plateau.potts.ScaledProblem;
import plateau.potts.region.LocalSearch;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.settings.Effort;

/** One search for regions from a nearly flat image, at one assumed noise level. */
final class SearchResult {
  /** The automatic cost of a jump, in units of log-likelihood. */
  static final double JUMP_NATS = 2;

  final RegionFit improved;
  final double misfit;

  /** The misfit before the moves, which sets their cost. */
  final double deviation;

  /** The description length of the data: it can rank results that have different jump costs. */
  final double length;

  private final Scan scan;
  private final double[] data;
  private final RegionFit fused;

  /** The data are those of the model, less the background and with NaN where missing. */
  SearchResult(
      Scan scan, RegionModel model, double[] data, double[] image, double level, Monitor monitor) {
    this.scan = scan;
    this.data = data;
    fused = scan.fuse(model, image, level, monitor);
    deviation = misfit(scan, fused.image(), data);
    improved =
        improve(
            scan.task(),
            fused,
            scan.task().searchCost(JUMP_NATS * scan.task().nat(deviation), deviation),
            monitor);
    misfit = misfit(scan, improved.image(), data);
    length =
        scan.objectRayCount() * StrictMath.log(misfit)
            + JUMP_NATS * improved.regions().jumps(model.differences());
  }

  static double misfit(Scan scan, double[] image, double[] data) {
    double[] residuals = scan.objectResiduals(scan.task().operator().apply(image), data);
    return Math.max(
        scan.noiseFloor(),
        scan.task().model().loss().isRobust()
            ? Dispersion.ofMedian(residuals)
            : Dispersion.ofAll(residuals));
  }

  double misfitOf(double[] image) {
    return misfit(scan, image, data);
  }

  private static RegionFit improve(
      ScaledProblem task, RegionFit start, double cost, Monitor monitor) {
    RegionFit fit = LocalSearch.improve(start, cost, monitor);
    if (task.settings().effort() == Effort.NORMAL) {
      return fit;
    }
    Monitor quiet = monitor.silent();
    return LocalSearch.improve(LocalSearch.shift(fit, cost, true, quiet), cost, quiet);
  }

  double jumpCost() {
    return JUMP_NATS * scan.task().nat(deviation);
  }

  /** The regions at a jump cost. The automatic one, given back, yields the same regions. */
  RegionFit at(double cost, Monitor monitor) {
    boolean automatic = Math.abs(cost - jumpCost()) <= 1e-9 * jumpCost();
    return automatic
        ? improved
        : improve(scan.task(), fused, scan.task().searchCost(cost, deviation), monitor);
  }
}
