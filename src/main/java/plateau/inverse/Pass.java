package plateau.inverse;

import plateau.array.Spread;
import plateau.monitor.Monitor;
import plateau.recipe.Task;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.region.RegionSearch;
import plateau.settings.Effort;

/** One search for regions from a nearly flat image, at one assumed noise level. */
final class Pass {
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
  Pass(Scan scan, RegionModel model, double[] data, double[] image, double level, Monitor monitor) {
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
            ? Spread.ofMedian(residuals)
            : Spread.ofAll(residuals));
  }

  double misfitOf(double[] image) {
    return misfit(scan, image, data);
  }

  private static RegionFit improve(Task task, RegionFit start, double cost, Monitor monitor) {
    RegionFit fit = RegionSearch.improve(start, cost, monitor);
    if (task.settings().effort() == Effort.NORMAL) {
      return fit;
    }
    Monitor quiet = monitor.silent();
    return RegionSearch.improve(RegionSearch.shift(fit, cost, true, quiet), cost, quiet);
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
