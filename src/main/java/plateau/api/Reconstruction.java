package plateau.api;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.ct.Scan;
import plateau.ct.Slice;
import plateau.ct.SliceSolver;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.Differences;
import plateau.problem.JumpPenalty;
import plateau.region.Partition;
import plateau.tomo.Fbp;
import plateau.tomo.ParallelRadon;
import plateau.tomo.Sirt;

/** One run of {@link Plateau#reconstruct}: picks the method and accounts for its result. */
final class Reconstruction {
  private final long start = System.nanoTime();
  private final Settings settings;
  private final ParallelRadon radon;
  private final double[] data;
  private final List<String> warnings;

  Reconstruction(
      RandomAccessibleInterval<? extends RealType<?>> viewsInRows,
      CtGeometry geometry,
      Settings settings) {
    this.settings = settings;
    radon = geometry.forSinogram(Images.grid(viewsInRows));
    data = Images.copy(viewsInRows);
    warnings = new ArrayList<>(geometry.warnings());
  }

  Result run(Monitor monitor) {
    monitor.check();
    switch (settings.method()) {
      case FBP:
        return result(Fbp.reconstruct(radon, data), null, Status.DONE);
      case SIRT:
        int iterations = settings.iterations();
        return result(
            Sirt.reconstruct(radon, data, iterations, settings.min(), settings.max(), monitor),
            null,
            Status.DONE);
      default:
        return regions(monitor);
    }
  }

  private Result regions(Monitor monitor) {
    if (settings.lambda().isPresent() && settings.factor() != 1) {
      warnings.add("factor was ignored: it multiplies only lambda=auto.");
    }
    monitor.progress("Scaling", 0);
    Differences differences = settings.boundary().on(radon.domain());
    Loss loss = settings.loss().on(data);
    Scan scan = new Scan(radon, data, settings.min(), settings.max(), monitor);
    SliceSolver solver =
        new SliceSolver(scan, differences, loss, settings.lambda(), settings.factor());
    Slice slice = settings.method() == Method.PAPER ? solver.paper(monitor) : solver.best(monitor);
    warnings.addAll(slice.warnings());

    // Undoing the scaling can round a value on a bound to just beyond it.
    double[] x =
        Vectors.map(slice.image(), v -> Math.max(settings.min(), Math.min(settings.max(), v)));
    double jumps = JumpPenalty.of(differences, slice.lambda()).jumps(x);
    double energy = loss.value(radon.apply(x)) + slice.lambda() * jumps;
    int regions = Partition.ofFlat(differences, x).count();
    return result(
        x, new Fit(slice.lambda(), energy, jumps, regions, slice.stationarity()), slice.status());
  }

  private Result result(double[] x, @Nullable Fit fit, Status status) {
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Result(
        Images.wrap(x, radon.domain()), fit, status, radon.geometry().center(), seconds, warnings);
  }
}
