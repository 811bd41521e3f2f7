package plateau.api;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.inverse.Inversion;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.recipe.Answer;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.tomo.Fbp;
import plateau.tomo.ParallelRadon;
import plateau.tomo.RampModel;
import plateau.tomo.Sirt;

/** One run of {@link Plateau#reconstruct}. */
final class Reconstruction {
private Reconstruction() {}

static Result run(RandomAccessibleInterval<? extends RealType<?>> viewsInRows, CtGeometry geometry, Settings settings, Monitor monitor) {
 double[] data = Images.copy(viewsInRows);
 Grid size = Images.grid(viewsInRows);
 long start = System.nanoTime();
 ParallelRadon radon = geometry.forSinogram(size);
 Suitability.samples(data, settings.loss(), i -> "bin " + i % size.size(0) + " of view " + i / size.size(0));
 monitor.check();
 double[] x;
 Result.Builder result;
 if (settings.method() == Method.FBP || settings.method() == Method.SIRT) {
  x = settings.method() == Method.FBP ? Fbp.reconstruct(radon, data) : Sirt.reconstruct(radon, data, settings.iterations(), settings.min(), settings.max(), monitor);
  result = new Result.Builder(start);
 } else {
  Differences differences = Plateau.differences(radon.domain(), Vectors.filled(2, 1), settings);
  Answer answer = Inversion.solve(radon, new RampModel(radon), differences, data, settings, monitor);
  x = answer.image();
  result = new Result.Builder(start).add(answer, 1).labels(answer.regions(), radon.domain());
 }
 geometry.warnings().forEach(result::warn);
 return result.center(radon.geometry().center()).build(Images.wrap(x, radon.domain()));
}
}
