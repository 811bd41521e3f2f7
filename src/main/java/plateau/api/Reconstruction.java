package plateau.api;

import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Spread;
import plateau.array.Vectors;
import plateau.inverse.Inversion;
import plateau.monitor.Monitor;
import plateau.recipe.Answer;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.tomo.Fbp;
import plateau.tomo.ParallelRadon;
import plateau.tomo.RampModel;
import plateau.tomo.Sirt;

/** One run of {@link Plateau#reconstruct}. */
final class Reconstruction {
private final ParallelRadon radon;
private final Settings settings;
private final double[] image;
private final @Nullable Answer answer;

private Reconstruction(ParallelRadon radon, double[] data, Settings settings, Monitor monitor) {
 this.radon = radon;
 this.settings = settings;
 monitor.check();
 if (settings.method() == Method.FBP || settings.method() == Method.SIRT) {
  answer = null;
  image = settings.method() == Method.FBP ? Fbp.reconstruct(radon, data) : Sirt.reconstruct(radon, data, settings.iterations(), settings.min(), settings.max(), monitor);
 } else {
  answer = Inversion.solve(radon, new RampModel(radon), Plateau.differences(radon.domain(), Vectors.filled(2, 1), settings), data, settings, monitor);
  image = answer.image();
 }
}

static Result run(RandomAccessibleInterval<? extends RealType<?>> viewsInRows, CtGeometry geometry, Settings settings, Monitor monitor) {
 double[] data = Images.copy(viewsInRows);
 Grid size = Images.grid(viewsInRows);
 long start = System.nanoTime();
 ParallelRadon radon = geometry.forSinogram(size);
 Suitability.samples(data, settings.loss(), i -> "bin " + i % size.size(0) + " of view " + i / size.size(0));
 int every = geometry.holdout();
 Checks.require(every <= size.size(1), "holdout is " + every + ", but there are only " + size.size(1) + " views; give fewer.");
 Reconstruction all = new Reconstruction(radon, data, settings, monitor.part(0, every > 0 ? 0.5 : 1));
 double error = every > 0 ? all.errorOnViewsLeftOut(data, every, monitor.part(0.5, 1)) : Double.NaN;
 Result.Builder result = new Result.Builder(start).center(radon.geometry().center()).holdout(error);
 if (all.answer != null) {
  result.add(all.answer, 1).labels(all.answer.regions(), radon.domain());
  all.answer.doubt().ifPresent(doubt -> result.doubt(Images.wrap(doubt, radon.domain())));
 }
 if (settings.diagnostics()) { result.residual(geometry.layout().orient(Images.wrap(all.residual(radon, data), size))); }
 geometry.warnings().forEach(result::warn);
 return result.build(Images.wrap(all.image, radon.domain()));
}

private double[] residual(ParallelRadon views, double[] data) {
 return Vectors.map(Vectors.sum(data, -1, views.apply(image)), value -> value - settings.background());
}

/** Solves again without every n-th view, and returns the root mean square error on those. */
private double errorOnViewsLeftOut(double[] data, int every, Monitor monitor) {
 int bins = radon.geometry().bins();
 int[] kept = IntStream.range(0, radon.geometry().views()).filter(view -> view % every != every / 2).toArray();
 int[] left = IntStream.range(0, radon.geometry().views()).filter(view -> view % every == every / 2).toArray();
 Function<int[], double[]> rows = views -> Vectors.join(views.length, k -> Vectors.channel(data, views[k], bins));
 Reconstruction fewer = new Reconstruction(radon.only(kept), rows.apply(kept), settings.withDiagnostics(false), monitor);
 return Spread.ofAll(fewer.residual(radon.only(left), rows.apply(left)));
}
}
