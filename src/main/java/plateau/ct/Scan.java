package plateau.ct;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Entries;
import plateau.problem.Scaling;
import plateau.region.Fusion;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.tomo.ParallelRadon;
import plateau.tomo.RampModel;
import plateau.tomo.ViewFilter;

/** A sinogram and its bounds, rescaled so that the slice's values are of about size 1. */
public final class Scan {
  /** PPSNA needs a finite box; a missing or very distant bound is put this far out instead. */
  private static final double WIDE = 100;

  /** Fusion's price, as a share of the squared error that the noise leaves in one pixel. */
  private static final double FUSION_PRICE = 0.01;

  /** With fewer rays to a region than this, its value would follow the noise. */
  private static final int RAYS_PER_REGION = 4;

  private static final int SCALE_STEPS = 10;

  private final ParallelRadon radon;
  private final RampModel ramp;
  private final Scaling scaling;
  private final double[] data;
  private final double[] rayLengths;
  private final int[] objectRays;
  private final double lower;
  private final double upper;
  private final double columnNorm;
  private final double noiseFloor;

  /** The bounds are in the data's units and may be infinite. */
  public Scan(ParallelRadon radon, double[] sinogram, double min, double max, Monitor monitor) {
    this.radon = radon;
    ramp = new RampModel(radon, monitor);
    rayLengths = radon.apply(Vectors.filled(radon.domain().samples(), 1));
    double offset = Math.max(min, Math.min(max, 0));
    // Dividing by the peak first makes whole-number multiples of the data bit for bit the same.
    double peak = positiveOr(Vectors.maxAbs(Vectors.sum(sinogram, -offset, rayLengths)), 1);
    Scaling byPeak = new Scaling(offset, peak);
    double[] normal = byPeak.scaleData(sinogram, rayLengths);
    double size =
        positiveOr(valueScale(seen(normal), byPeak.scale(min), byPeak.scale(max), monitor), 1);
    scaling = new Scaling(offset, peak * size);
    data = Vectors.map(normal, value -> value / size);
    lower = Math.max(-WIDE, byPeak.scale(min) / size);
    upper = Math.min(WIDE, byPeak.scale(max) / size);
    columnNorm = sampleColumns();
    noiseFloor = 1e-5 * columnNorm + 1e-7 * Vectors.maxAbs(data);
    double air = 0.05 * Vectors.absQuantile(seen(data), 0.99);
    objectRays =
        IntStream.range(0, data.length)
            .filter(i -> rayLengths[i] > 0 && Math.abs(data[i]) > air)
            .toArray();
  }

  private static double positiveOr(double value, double fallback) {
    return value > 0 ? value : fallback;
  }

  /** The largest local mean of a rough reconstruction. */
  private double valueScale(double[] sinogram, double min, double max, Monitor monitor) {
    ViewFilter inverse = ramp.filter(h -> 1 / h);
    double[] x = new double[radon.domain().samples()];
    for (int step = 0; step < SCALE_STEPS; step++) {
      monitor.check();
      double[] residual = Vectors.sum(sinogram, -1, radon.apply(x));
      inverse.apply(residual);
      x =
          Vectors.map(
              Vectors.sum(x, 1, radon.applyAdjoint(residual)),
              v -> Math.max(min, Math.min(max, v)));
    }
    int width = radon.domain().size(0);
    int height = radon.domain().size(1);
    double largest = 0;
    for (int p = 0; p < x.length; p++) {
      double sum = 0;
      for (int k = 0; k < 9; k++) {
        int column = Math.max(0, Math.min(width - 1, p % width + k % 3 - 1));
        int row = Math.max(0, Math.min(height - 1, p / width + k / 3 - 1));
        sum += x[row * width + column];
      }
      largest = Math.max(largest, Math.abs(sum) / 9);
    }
    return largest;
  }

  public Scaling scaling() {
    return scaling;
  }

  /** The scaled problem, for a loss of that kind. */
  public RegionModel model(Differences differences, Loss kind) {
    return new RegionModel(radon, differences, kind.withData(data), lower, upper);
  }

  /** Whether a scaled value lies on a bound that stands in for a missing one. */
  static boolean atStandInBound(double value) {
    return Math.abs(value) == WIDE;
  }

  ParallelRadon radon() {
    return radon;
  }

  RampModel ramp() {
    return ramp;
  }

  double[] data() {
    return data;
  }

  /** A copy with zeros for the rays that miss the image, which no image can explain. */
  double[] seen(double[] sinogram) {
    double[] out = new double[sinogram.length];
    Arrays.setAll(out, i -> rayLengths[i] > 0 ? sinogram[i] : 0);
    return out;
  }

  /** Prediction minus data along the rays that cross the object, since air says little of a fit. */
  double[] objectResiduals(double[] prediction, double[] sinogram) {
    return Arrays.stream(objectRays).mapToDouble(i -> prediction[i] - sinogram[i]).toArray();
  }

  /** Fits regions to a nearly flat image, ignoring steps far too faint to see at that noise. */
  RegionFit fuse(RegionModel model, double[] image, double noiseVariance, Monitor monitor) {
    double price = FUSION_PRICE * noiseVariance / (columnNorm * columnNorm);
    int most = Math.max(16, objectRays.length / RAYS_PER_REGION);
    return RegionFit.of(model, Fusion.of(model.differences(), image, price, most), image, monitor);
  }

  int objectRayCount() {
    return objectRays.length;
  }

  /** The least noise to assume: well above the rounding of 32-bit data, far below any scanner's. */
  double noiseFloor() {
    return noiseFloor;
  }

  /** The root mean square length of the operator's columns. */
  double columnNorm() {
    return columnNorm;
  }

  private double sampleColumns() {
    int pixels = radon.domain().samples();
    SplittableRandom random = new SplittableRandom(0);
    Entries column = new Entries();
    double sum = 0;
    int samples = 256;
    for (int i = 0; i < samples; i++) {
      radon.column(random.nextInt(pixels), column);
      sum += column.dot(column);
    }
    return positiveOr(Math.sqrt(sum / samples), 1);
  }
}
