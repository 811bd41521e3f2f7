package plateau.restore;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Gaps;
import plateau.array.Grid;
import plateau.array.Spread;
import plateau.array.Vectors;
import plateau.blur.Convolution;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.problem.Scaling;
import plateau.recipe.Answer;
import plateau.recipe.Direct;
import plateau.recipe.Estimate;
import plateau.recipe.Figures;
import plateau.recipe.Roughness;
import plateau.recipe.Routes;
import plateau.recipe.Task;
import plateau.recipe.Units;
import plateau.region.Levels;
import plateau.region.Partition;
import plateau.settings.LossType;
import plateau.settings.Settings;

/** Restores one image or volume, of one channel or of several that share their regions. */
public final class Restoration {
/** The least noise to assume, as a share of the data's standard deviation. */
private static final double LEAST_NOISE = 0.005;
/** With more than this share of the pixels in specks, the image holds texture and not just noise. */
private static final double SPECKLED = 0.002;
private static final int SPECK = 10;

private final double[] data;
private final Differences differences;
private final @Nullable Convolution blur;
private final Units units;
private final double[] deviations;
private final double variance;
private final double noise;

private Restoration(double[] data, Differences differences, @Nullable Convolution blur, Settings settings) {
 this.data = data;
 this.differences = differences;
 this.blur = blur;
 Grid grid = differences.domain();
 int channels = data.length / grid.samples();
 deviations = new double[channels];
 // Behind a blur, neighbours are alike; without one, a camera may have mixed their noise.
 Arrays.setAll(deviations, c -> new Roughness(data, c, grid, settings.loss()).ofSquares(blur == null ? 2 : 1));
 units = Units.ofRange(settings, data, channels, c -> deviations[c]);
 Arrays.setAll(deviations, c -> deviations[c] / units.scaling(c).unit());
 variance = IntStream.range(0, channels).mapToDouble(this::variance).sum() / channels;
 noise = Math.max(Spread.ofAll(deviations), Math.max(1e-9, LEAST_NOISE * Math.sqrt(variance)));
}

/** The data, in which NaN marks a missing sample, are overwritten. */
public static Answer solve(double[] data, Differences differences, @Nullable Convolution blur, Settings settings, Monitor monitor) {
 Restoration job = new Restoration(data, differences, blur, settings);
 if (blur == null && !Routes.apply(settings)) { return job.denoise(monitor); }
 Task task = new Task(blur == null ? new Identity(differences.domain()) : blur, differences, data, job.units);
 if (blur == null || Routes.apply(settings)) { return Routes.solve(task, part -> job.estimate(task), monitor); }
 return Deblurring.solve(task, blur, job.noise, job.units.jumpCost(() -> job.jumpCost(task.data())), monitor);
}

private double variance(int channel) {
 int length = differences.domain().samples();
 Scaling scaling = units.scaling(channel);
 double sum = 0; double squares = 0; int count = 0;
 for (int i = channel * length; i < (channel + 1) * length; i++) {
  if (!Double.isNaN(data[i])) {
   double value = scaling.scale(data[i]);
   sum += value; squares += value * value; count++;
  }
 }
 return count == 0 ? 0 : Math.max(0, squares - sum * sum / count) / count;
}

private Estimate estimate(Task task) {
 double[] start = Vectors.join(units.channels(), task::signal);
 Gaps.fill(start, differences.domain());
 double smoothing = (blur == null ? 1 : 2) * Math.sqrt(units.channels()) * 2 / differences.domain().axes();
 return new Estimate(noise, jumpCost(task.data()), smoothing, start);
}

/** The cost at which noise forms no regions. */
private double jumpCost(double[] scaled) {
 boolean volume = differences.domain().axes() == 3;
 double nats = blur != null ? 4 : differences.directions() == 2 ? 2 : 2.5;
 double cost = nats * (volume ? 0.5 : 1) * (0.7 + 0.3 * units.channels()) * units.loss(scaled).nat(noise);
 if (blur != null || units.settings().loss() != LossType.L1) { return cost; }
 // Under l1, a pair of wild samples must not pay for a region of its own either.
 double[] filled = scaled.clone();
 Gaps.fill(filled, differences.domain());
 return Math.max(cost, 1.5 * Vectors.absQuantile(Outliers.of(filled, differences.domain()), 0.99) / differences.pixelWeight());
}

private Answer denoise(Monitor monitor) {
 Direct task = new Direct(data, units, differences);
 Denoising search = new Denoising(task, noise);
 boolean automatic = !units.settings().lambda().isPresent();
 double cost = automatic ? jumpCost(data) : 0;
 Partition regions = null;
 if (automatic) {
  regions = search.regions(cost, monitor.part(0, 0.5));
  double coarse = variance / 4 * task.loss().nat(noise) / (noise * noise);
  if (isSpeckled(regions) && coarse > cost && Spread.ofAll(deviations) == noise) {
   cost = task.loss().isRobust() ? Math.max(cost, Math.sqrt(variance) / 2) : coarse;
   regions = null;
  }
 }
 double found = cost;
 cost = units.jumpCost(() -> found);
 if (regions == null || cost != found) { regions = search.regions(cost, monitor.part(automatic ? 0.5 : 0, 1)); }
 Levels levels = task.levels(regions);
 Figures figures = task.figures(regions, levels, cost);
 units.unscale(levels.values());
 regions.spread(levels.values(), data);
 return new Answer(data, regions, figures, Status.CONVERGED);
}

private static boolean isSpeckled(Partition regions) {
 return Arrays.stream(regions.sizes()).filter(size -> size < SPECK).sum() > Math.max(SPECK, SPECKLED * regions.labels().length);
}
}
