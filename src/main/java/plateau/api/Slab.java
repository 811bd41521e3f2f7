package plateau.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.FilteredBackProjection;
import plateau.ct.projector.Projector;
import plateau.ct.projector.RampPreconditioner;
import plateau.ct.projector.Sirt;
import plateau.monitor.Monitor;
import plateau.operator.BlockDiagonal;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.MaskedOperator;
import plateau.potts.PottsSolution;
import plateau.potts.inverse.InverseProblem;
import plateau.potts.inverse.Measurement;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.settings.Weights;

/** One solve of a CT scan: a slice, or several that are coupled. Values are per pixel. */
final class Slab {
  final double[] image;
  final @Nullable PottsSolution answer;

  private final Setup setup;
  private final Projector radon;
  private final Settings settings;
  private final Weights weights;
  private final double[] data;
  private final int slices;

  /** The data are the slices' sinograms, end to end. */
  Slab(
      Setup setup,
      Projector radon,
      double[] data,
      Settings settings,
      Weights weights,
      Monitor monitor) {
    this.setup = setup;
    this.radon = radon;
    this.settings = settings;
    this.weights = weights;
    this.data = data;
    slices = data.length / radon.range().samples();
    int bins = radon.geometry().bins();
    Suitability.samples(data, settings.loss(), i -> "bin " + i % bins + " of view " + i / bins);
    monitor.check();
    Optional<double[]> mask = setup.mask();
    ColumnOperator operator =
        BlockDiagonal.ofColumns(
            mask.<ColumnOperator>map(ones -> new MaskedOperator(radon, ones)).orElse(radon),
            slices);
    if (settings.method() == Method.FBP) {
      answer = null;
      image =
          Vectors.join(
              slices,
              k ->
                  FilteredBackProjection.reconstruct(
                      radon,
                      Sinograms.bridged(Vectors.channel(data, k, data.length / slices), bins),
                      setup.given.wide));
    } else if (settings.method() == Method.SIRT) {
      answer = null;
      image =
          Sirt.reconstruct(
              operator,
              Sinograms.bridged(data, bins),
              settings.iterations(),
              settings.min(),
              settings.max(),
              monitor);
    } else {
      Differences differences =
          Plateau.differences(
              operator.domain(), Vectors.filled(operator.domain().axes(), 1), settings);
      Measurement scan =
          new Measurement(operator, new RampPreconditioner(radon), data)
              .withWedge(radon.geometry().wedge());
      answer =
          InverseProblem.solve(
              weights == Weights.COUNTS
                  ? scan.withWeights(
                      Vectors.map(data, p -> StrictMath.exp(-Vectors.clamp(p, 0, 20))))
                  : scan,
              differences,
              settings,
              monitor);
      image = answer.image();
    }
    mask.ifPresent(ones -> Arrays.setAll(image, p -> ones[p % ones.length] > 0 ? image[p] : 0));
  }

  /** NaN where a sample was left out. */
  double[] residual() {
    return residual(radon, data);
  }

  private double[] residual(Projector views, double[] samples) {
    return Result.residualOf(
        samples, BlockDiagonal.ofColumns(views, slices).apply(image), settings);
  }

  /** Solves again without every n-th view, and returns the mean squared error on those. */
  double errorOnViewsLeftOut(int every, Monitor monitor) {
    AcquisitionGeometry geometry = radon.geometry();
    int[] kept =
        IntStream.range(0, geometry.views()).filter(view -> view % every != every / 2).toArray();
    int[] left =
        IntStream.range(0, geometry.views()).filter(view -> view % every == every / 2).toArray();
    Function<int[], double[]> rows =
        views ->
            Vectors.join(
                slices * views.length,
                k ->
                    Vectors.channel(
                        data,
                        k / views.length * geometry.views() + views[k % views.length],
                        geometry.bins()));
    Slab fewer =
        new Slab(
            setup,
            setup.projector(geometry.only(kept)),
            rows.apply(kept),
            settings.withDiagnostics(false),
            weights,
            monitor);
    return Arrays.stream(fewer.residual(setup.projector(geometry.only(left)), rows.apply(left)))
        .filter(Double::isFinite)
        .map(error -> error * error)
        .average()
        .orElse(Double.NaN);
  }
}
