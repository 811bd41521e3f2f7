package plateau.inverse;

import plateau.array.Spread;
import plateau.monitor.Monitor;
import plateau.recipe.Answer;
import plateau.recipe.Estimate;
import plateau.recipe.Task;
import plateau.recipe.TvStart;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.region.RegionSearch;

/** Finds the regions of a slice, and the jump cost that suits them, with nothing given. Reweighted total variation shows the edges, fusion turns them into regions, their misfit sets the cost, and moves lower the energy. If that fits far better than the noise level allowed, the level was the object's own roughness, and the search goes on with a lower one. */
final class Survey {
/** The automatic cost of a jump, in units of log-likelihood. */
private static final double JUMP_NATS = 2;
private static final int SHARPEN_ITERATIONS = 60;
private static final int MAX_PASSES = 10;
private static final double LEVEL_STEP = 3;

private final Scan scan;
private final Task task;
private final TvStart edges;
private final Noise noise;
private final RegionModel model;
private Pass best;

Survey(Scan scan, Monitor monitor) {
 this.scan = scan;
 task = scan.task();
 edges = scan.start();
 noise = new Noise(scan, edges, monitor.part(0, 0.45));
 model = task.searchModel(noise.faults() > 0 ? noise.data() : task.data());
 best = sharpened(noise.level(), 1, monitor.part(0.45, 0.8));
 boolean promising = best.misfit < 0.9 * noise.level();
 for (int pass = 1; pass < MAX_PASSES && promising && best.misfit > scan.noiseFloor(); pass++) {
  edges.restart(best.improved.image());
  double shrink = StrictMath.pow(LEVEL_STEP, -pass);
  Pass next = sharpened(Math.max(scan.noiseFloor(), shrink * noise.level()), shrink, monitor.part(1 - 0.2 / pass, 1 - 0.2 / (pass + 1)));
  promising = next.length < best.length;
  best = promising ? next : best;
 }
}

private Pass sharpened(double level, double stride, Monitor monitor) {
 edges.sharpen(scan.smoothing(level), 0.02 * stride, SHARPEN_ITERATIONS, monitor.part(0, 0.4));
 return new Pass(edges.image(), level, monitor.part(0.5, 1));
}

Estimate estimate() { return new Estimate(best.misfit, jumpCost(), 1, best.improved.image()); }

private double jumpCost() { return JUMP_NATS * task.nat(best.deviation); }

/** The answer at the jump cost of the settings. The automatic one, given back, yields the same regions. */
Answer answer(Monitor monitor) {
 double cost = task.units().jumpCost(this::jumpCost);
 boolean automatic = Math.abs(cost - jumpCost()) <= 1e-9 * jumpCost();
 RegionFit fit = automatic ? best.improved : RegionSearch.improve(best.fused, task.searchCost(cost, best.deviation), monitor);
 Answer answer = task.finish(fit, cost, best.deviation, monitor);
 if (noise.faults() > 0) {
  answer.warn(noise.faults() + " samples lay far from any fit and were clipped as faulty detector readings; loss=l1 fits the data as given.");
 }
 return answer;
}

/** One search from a nearly flat image, at one assumed noise level. */
private final class Pass {
 private final RegionFit fused;
 /** The misfit before the moves, which sets their cost. */
 private final double deviation;
 private final RegionFit improved;
 private final double misfit;
 /** The description length of the data: it can rank results that have different jump costs. */
 private final double length;

 Pass(double[] image, double level, Monitor monitor) {
  fused = scan.fuse(model, image, level, monitor);
  deviation = misfit(fused);
  improved = RegionSearch.improve(fused, task.searchCost(JUMP_NATS * task.nat(deviation), deviation), monitor);
  misfit = misfit(improved);
  length = scan.objectRayCount() * StrictMath.log(misfit) + JUMP_NATS * improved.regions().jumps(model.differences());
 }

 private double misfit(RegionFit fit) {
  double[] residuals = scan.objectResiduals(fit.prediction(), noise.data());
  return Math.max(scan.noiseFloor(), model.loss().isRobust() ? Spread.ofMedian(residuals) : Spread.ofAll(residuals));
 }
}
}
