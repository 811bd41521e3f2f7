package plateau.restore;

import plateau.array.Gaps;
import plateau.array.Vectors;
import plateau.blur.Convolution;
import plateau.monitor.Monitor;
import plateau.operator.Norms;
import plateau.operator.Whitening;
import plateau.recipe.Answer;
import plateau.recipe.Task;
import plateau.recipe.TvStart;
import plateau.region.Fusion;
import plateau.region.RegionFit;
import plateau.region.RegionSearch;

/** Partitions a blurred image. Total variation sharpens it and fusion turns that into regions; pixel moves at a falling cost then dissolve the thin shells that every edge is left with. */
final class Deblurring {
private static final int ITERATIONS = 80;
private static final double STRIDE = 0.02;
private static final double FIRST_COST = 8;

private Deblurring() {}

static Answer solve(Task task, Convolution blur, double noise, double jumpCost, Monitor monitor) {
 double price = jumpCost * noise * noise / task.nat(noise);
 double[] image = Vectors.join(task.units().channels(), c -> {
  double share = 0.5 / task.units().channels();
  return sharpen(task, blur, c, noise, price, monitor.part(c * share, (c + 1) * share));
 });
 Fusion fusion = Fusion.ofPixels(task.differences(), image.clone());
 for (double share = 1.0 / 256; share < 1; share *= 4) { fusion.round(share * price, true); }
 RegionFit fit = RegionFit.of(task.searchModel(task.data()), fusion.finish(price), image, monitor);
 double cost = task.searchCost(jumpCost, noise);
 for (double factor = FIRST_COST; factor > 1; factor /= 2) {
  monitor.progress("Improving regions", 0.5 + 0.5 / factor);
  fit = RegionSearch.shift(fit, factor * cost, monitor);
 }
 return task.finish(RegionSearch.improve(fit, cost, monitor.part(0.75, 1)), jumpCost, noise, monitor);
}

private static double[] sharpen(Task task, Convolution blur, int channel, double noise, double price, Monitor monitor) {
 double norm = blur.kernel().hasNegativeTaps() ? Norms.squared(blur) : 1.1;
 TvStart start = new TvStart(task, Whitening.flat(norm), channel);
 double[] signal = task.signal(channel);
 double[] filled = signal.clone();
 Gaps.fill(filled, blur.domain());
 boolean robust = task.model().loss().isRobust();
 start.restart(robust ? Vectors.sum(filled, -1, Outliers.of(filled, blur.domain())) : filled);
 start.aim(signal, robust ? 3 * noise : Double.POSITIVE_INFINITY);
 start.smooth(Math.max(1e-4, 0.2 * Math.sqrt(Math.min(price, robust ? 4 * noise * noise : price))), STRIDE, ITERATIONS, monitor);
 return start.image();
}
}
