package plateau.potts.inverse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.Preconditioner;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.potts.ScaledProblem;
import plateau.potts.ScaledUnits;
import plateau.potts.TvStart;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Settings;
import plateau.solver.Scaling;

/** The scaled task of one slice, and which of its samples say how well it is fitted. */
final class Scan {
  /** Fusion's price, as a share of the squared error that the noise leaves in one pixel. */
  private static final double FUSION_PRICE = 0.01;

  /** With fewer rays to a region than this, its value would follow the noise. */
  private static final int RAYS_PER_REGION = 4;

  private static final int SCALE_STEPS = 10;

  private final ScaledProblem task;
  private final Preconditioner whitening;
  private final double[] signal;
  private final boolean[] blind;
  private final int[] objectRays;
  private final double noiseFloor;
  private final int rayCount;
  private final double wedge;

  Scan(Measurement given, Differences differences, Settings settings, Monitor monitor) {
    ColumnOperator operator = given.operator;
    double[] data = given.data;
    whitening = given.whitening;
    double[] lengths = operator.apply(Vectors.filled(operator.domain().samples(), 1));
    double[] probe =
        operator.apply(
            new SplittableRandom(0).doubles(operator.domain().samples(), 1, 2).toArray());
    blind = new boolean[data.length];
    for (int i = 0; i < data.length; i++) {
      blind[i] = Math.abs(probe[i]) < 1e-12;
    }
    double offset =
        settings.loss().family().isForCounts()
            ? 0
            : Vectors.clamp(0, settings.min(), settings.max());
    // Dividing by the peak first makes whole-number multiples of the data bit for bit the same.
    double[] filled = seen(data);
    MissingSamples.fill(filled, operator.range());
    double peak = positiveOr(Vectors.maxAbs(Vectors.sum(filled, -offset, lengths)), 1);
    Scaling byPeak = new Scaling(offset, peak);
    double size =
        valueScale(
            operator,
            byPeak.scaleData(filled, lengths),
            byPeak.scale(settings.min()),
            byPeak.scale(settings.max()),
            monitor);
    task =
        new ScaledProblem(
            operator,
            differences,
            data,
            given.weights,
            new ScaledUnits(settings, new Scaling(offset, peak * positiveOr(size, 1))));
    signal = task.signal(0);
    double[] known =
        IntStream.range(0, data.length)
            .filter(i -> !blind[i] && task.isSeen(i))
            .mapToDouble(i -> signal[i])
            .toArray();
    rayCount = known.length;
    wedge = given.wedge;
    noiseFloor = 1e-5 * task.columnNorm() + 1e-7 * Vectors.maxAbs(known);
    double air = 0.05 * Vectors.absQuantile(known, 0.99);
    objectRays =
        IntStream.range(0, data.length)
            .filter(i -> !blind[i] && Math.abs(signal[i]) > air)
            .toArray();
  }

  private static double positiveOr(double value, double fallback) {
    return value > 0 ? value : fallback;
  }

  /** The largest local mean of a rough reconstruction. */
  private double valueScale(
      ColumnOperator operator, double[] data, double min, double max, Monitor monitor) {
    Consumer<double[]> inverse = whitening.filter(h -> 1 / h);
    double[] x = new double[operator.domain().samples()];
    for (int step = 0; step < SCALE_STEPS; step++) {
      monitor.check();
      double[] residual = Vectors.sum(data, -1, operator.apply(x));
      inverse.accept(residual);
      double[] change = operator.applyAdjoint(residual);
      for (int p = 0; p < x.length; p++) {
        x[p] = Vectors.clamp(x[p] + change[p], min, max);
      }
    }
    Grid grid = operator.domain();
    Grid box = new Grid(Arrays.stream(grid.dimensions()).map(n -> Math.min(n, 3)).toArray());
    return Vectors.maxAbs(
        new Convolution(grid, Kernel.of("box", box, Vectors.filled(box.samples(), 1)), true)
            .apply(x));
  }

  ScaledProblem task() {
    return task;
  }

  TvStart start() {
    TvStart start = new TvStart(task, whitening, 0);
    start.aim(seen(signal), Double.POSITIVE_INFINITY);
    return start;
  }

  Preconditioner whitening() {
    return whitening;
  }

  /** The scaled data less the background, with NaN where a sample is missing. */
  double[] signal() {
    return signal;
  }

  /** A copy with zeros for the rays that miss the image, which no image can explain. */
  double[] seen(double[] values) {
    double[] out = new double[values.length];
    Arrays.setAll(out, i -> blind[i] ? 0 : values[i]);
    return out;
  }

  /** Prediction minus data along the rays that cross the object, since air says little of a fit. */
  double[] objectResiduals(double[] prediction, double[] values) {
    double[] residuals = new double[objectRays.length];
    Arrays.setAll(
        residuals,
        k -> task.weight(objectRays[k]) * (prediction[objectRays[k]] - values[objectRays[k]]));
    return residuals;
  }

  /** Fits regions to a nearly flat image, ignoring steps far too faint to see at that noise. */
  RegionFit fuse(RegionModel model, double[] image, double noise, Monitor monitor) {
    double faint = noise / task.columnNorm();
    int most = Math.max(16, objectRays.length / RAYS_PER_REGION);
    return RegionFit.of(
        model,
        RegionFusion.of(model.differences(), image, FUSION_PRICE * faint * faint, most),
        image,
        monitor);
  }

  /** The weight of total variation: twice the noise that back projection leaves in a pixel. */
  double smoothing(double noise) {
    return 2 * noise * task.columnNorm();
  }

  /** The rays that meet the image. */
  int rayCount() {
    return rayCount;
  }

  double wedge() {
    return wedge;
  }

  int objectRayCount() {
    return objectRays.length;
  }

  /** The least noise to assume: well above the rounding of 32-bit data, far below any scanner's. */
  double noiseFloor() {
    return noiseFloor;
  }
}
