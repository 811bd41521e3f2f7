package plateau.potts.inverse;

import plateau.potts.ScaledProblem;
import plateau.potts.region.RegionFit;

/** The regions that fusion and a local search find in a nearly flat image, at one assumed noise. */
final class SearchResult {

  /** The regions before the moves, and their misfit, which sets the automatic jump cost. */
  final RegionFit fused;

  final double deviation;
  final double jumpCost;

  /** The regions after the moves, and their misfit. */
  final RegionFit improved;

  final double misfit;

  /** The description length (Rissanen, 1978) in nats, to rank results of different jump costs. */
  final double length;

  SearchResult(
      InverseProblem scan, RegionFit fused, double deviation, RegionFit improved, double misfit) {
    this.fused = fused;
    this.deviation = deviation;
    this.improved = improved;
    this.misfit = misfit;
    jumpCost = ScaledProblem.JUMP_NATS * scan.task.nat(deviation);
    double jumps = improved.regions.jumps(scan.task.differences);
    length = scan.objectRays.length * StrictMath.log(misfit) + ScaledProblem.JUMP_NATS * jumps;
  }

  /** The other one if it describes the data more briefly. */
  SearchResult or(SearchResult other) {
    return other.length < length ? other : this;
  }
}
