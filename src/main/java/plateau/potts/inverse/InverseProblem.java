package plateau.potts.inverse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.potts.InitialGuess;
import plateau.potts.PottsMethod;
import plateau.potts.PottsProblem;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.ScaledUnits;
import plateau.potts.materials.MaterialCount;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Settings;
import plateau.solver.Scaling;

/**
 * The Potts model behind an operator that mixes pixels, as in CT: the scaled problem, and the rays
 * by which a fit is judged.
 */
public final class InverseProblem implements PottsProblem {

  /** Fusion's price, as a share of the squared error that the noise leaves in one pixel. */
  private static final double FUSION_PRICE = 0.01;

  /** With fewer rays to a region than this, its value would follow the noise. */
  private static final int RAYS_PER_REGION = 4;

  /** A gap between views, in degrees, beyond which it is a missing wedge. */
  private static final double WEDGE = 40;

  /** The values' scale need only be rough. */
  private static final int SCALE_STEPS = 10;

  final Measurement given;
  final ScaledProblem task;

  /** The scaled data less the background, with NaN where a sample is missing. */
  final double[] signal;

  /** How many rays meet the image. */
  final int rays;

  /** Those that cross the object, since air says little of a fit. */
  final int[] objectRays;

  /** The least noise to assume: well above the rounding of 32-bit data, far below any scanner's. */
  final double noiseFloor;

  private final boolean[] blind;

  private InverseProblem(
      Measurement given, boolean[] blind, Differences differences, ScaledUnits units) {
    this.given = given;
    this.blind = blind;
    task = new ScaledProblem(given.operator, differences, given.data, given.weights, units);
    signal = task.signal(0);
    int[] seen = Vectors.indices(signal.length, i -> !blind[i] && task.isSeen(i));
    double[] known = Arrays.stream(seen).mapToDouble(i -> signal[i]).toArray();
    rays = known.length;
    noiseFloor = 1e-5 * task.columnNorm + 1e-7 * Vectors.maxAbs(known);
    double air = 0.05 * Vectors.absQuantile(known, 0.99);
    objectRays = Vectors.indices(signal.length, i -> !blind[i] && Math.abs(signal[i]) > air);
  }

  /** Recovers one image by the method of the settings. */
  public static PottsSolution solve(
      Measurement given, Differences differences, Settings asked, Monitor monitor) {
    InverseProblem problem = pose(given, differences, asked, monitor);
    Settings settings = problem.task.settings;
    if (!settings.loss().family().dependsOnNoise()) {
      return PottsMethod.of(settings).solve(problem, monitor);
    }
    double noise = ResidualNoise.estimate(problem, monitor.part(0, 0.2)).level;
    ScaledUnits units = new ScaledUnits(settings, noise, problem.task.units.scaling(0));
    problem = new InverseProblem(given, problem.blind, differences, units);
    return PottsMethod.of(settings).solve(problem, monitor.part(0.2, 1));
  }

  /** A volume by isotropic total variation, whose weight follows the noise. */
  public static double[] smooth(
      Measurement given, Differences differences, Settings settings, Monitor monitor) {
    InverseProblem problem = pose(given, differences, settings.withAnyMaterials(), monitor);
    double[] image = ResidualNoise.ofVolume(problem, monitor).fit.image();
    problem.task.units.unscale(image);
    return image;
  }

  private static InverseProblem pose(
      Measurement given, Differences differences, Settings asked, Monitor monitor) {
    monitor.progress("Scaling", 0);
    double[] levels = asked.levels();
    Settings settings =
        levels.length > 0 ? asked.withBounds(levels[0], levels[levels.length - 1]) : asked;
    boolean[] blind = blind(given.operator);
    Scaling scaling =
        settings.hasMaterials() ? roughScaling(given) : scaling(given, blind, settings, monitor);
    return new InverseProblem(given, blind, differences, new ScaledUnits(settings, scaling));
  }

  /** Which rays miss the image. */
  private static boolean[] blind(ColumnOperator operator) {
    // Random values keep the entries of a row from cancelling.
    int pixels = operator.domain().samples();
    double[] probe = operator.apply(new SplittableRandom(0).doubles(pixels, 1, 2).toArray());
    boolean[] blind = new boolean[probe.length];
    for (int i = 0; i < blind.length; i++) {
      blind[i] = Math.abs(probe[i]) < 1e-12;
    }
    return blind;
  }

  /** Another measurement, in the same units. */
  InverseProblem with(Measurement other, Differences differences) {
    return new InverseProblem(other, blind(other.operator), differences, task.units);
  }

  /**
   * For a method that finds the values' scale itself: the value of a sample that fills the grid.
   */
  private static Scaling roughScaling(Measurement given) {
    double peak = Vectors.maxAbs(Vectors.map(given.data, p -> Double.isNaN(p) ? 0 : p));
    return new Scaling(0, peak > 0 ? peak / given.operator.domain().size(0) : 1);
  }

  /** The unit is the largest local mean of a rough reconstruction. */
  private static Scaling scaling(
      Measurement given, boolean[] blind, Settings settings, Monitor monitor) {
    ColumnOperator operator = given.operator;
    Grid grid = operator.domain();
    boolean counts = settings.loss().family().isForCounts();
    double offset = counts ? 0 : Vectors.clamp(0, settings.min(), settings.max());
    if (given.start != null) {
      double size =
          Arrays.stream(given.start.get()).map(value -> Math.abs(value - offset)).max().orElse(0);
      return new Scaling(offset, size > 0 ? size : 1);
    }
    double[] lengths = operator.apply(Vectors.filled(grid.samples(), 1));
    double[] filled = seen(blind, given.data);
    MissingSamples.fill(filled, operator.range());
    // Dividing by the peak first makes whole-number multiples of the data bit for bit the same.
    double peak = Vectors.maxAbs(Vectors.sum(filled, -offset, lengths));
    Scaling byPeak = new Scaling(offset, peak > 0 ? peak : 1);
    double[] data = byPeak.scaleData(filled, lengths);
    double min = byPeak.scale(settings.min());
    double max = byPeak.scale(settings.max());
    Consumer<double[]> inverse = given.preconditioner.filter(h -> 1 / h);
    double[] x = new double[grid.samples()];
    for (int step = 0; step < SCALE_STEPS; step++) {
      monitor.check();
      double[] residual = Vectors.sum(data, -1, operator.apply(x));
      inverse.accept(residual);
      double[] change = operator.applyAdjoint(residual);
      Arrays.setAll(x, p -> Vectors.clamp(x[p] + change[p], min, max));
    }
    Grid box = new Grid(Arrays.stream(grid.dimensions()).map(n -> Math.min(n, 3)).toArray());
    Kernel mean = Kernel.of("box", box, Vectors.filled(box.samples(), 1));
    double size = Vectors.maxAbs(new Convolution(grid, mean, true).apply(x));
    return new Scaling(offset, byPeak.unit() * (size > 0 ? size : 1));
  }

  @Override
  public ScaledProblem scaled() {
    return task;
  }

  @Override
  public InitialGuess guess(ScaledProblem scaled, Monitor monitor) {
    SearchResult best = PottsSearch.begun(this, monitor.part(0, 0.45)).find(monitor.part(0.45, 1));
    return new InitialGuess(best.misfit, best.jumpCost, 1, best.improved.image());
  }

  @Override
  public PottsSolution search(Monitor monitor) {
    if (given.start != null) {
      return VolumeSearch.solve(this, monitor);
    }
    PottsSolution answer = PottsSearch.solve(this, monitor);
    if (given.hasAir) {
      double[] image = answer.image().clone();
      task.units.scale(image);
      answer.enough = MaterialCount.enough(task, image, objectRays, noiseFloor);
    }
    return answer;
  }

  @Override
  public Pyramid pyramid(ScaledProblem scaled) {
    return given.pyramids.apply(scaled.signal(0));
  }

  /** The same with no upper bound. A lower one of 0 or less stays, since few views need it. */
  InverseProblem unbounded() {
    return new InverseProblem(
        given, blind, task.differences, task.units.from(Math.min(0, task.settings.min())));
  }

  /** A copy with zeros for the rays that miss the image, which no image can explain. */
  double[] seen(double[] values) {
    return seen(blind, values);
  }

  private static double[] seen(boolean[] blind, double[] values) {
    return Vectors.of(values.length, i -> blind[i] ? 0 : values[i]);
  }

  /** Prediction minus data along the object's rays. */
  double[] residuals(double[] prediction, double[] data) {
    return Arrays.stream(objectRays)
        .mapToDouble(ray -> task.weight(ray) * (prediction[ray] - data[ray]))
        .toArray();
  }

  /** The standard deviation of an image's residuals. */
  double misfit(double[] image, double[] data) {
    double[] residuals = residuals(task.operator.apply(image), data);
    boolean robust = task.units.family.isRobust();
    return Math.max(
        noiseFloor, robust ? Dispersion.ofMedian(residuals) : Dispersion.ofAll(residuals));
  }

  /** Fits regions to a nearly flat image, ignoring steps far too faint to see at that noise. */
  RegionFit fuse(RegionModel model, double[] image, double noise, Monitor monitor) {
    double faint = noise / task.columnNorm;
    Partition fused =
        RegionFusion.of(task.differences, image, FUSION_PRICE * faint * faint, mostRegions());
    return RegionFit.of(model, fused, image, monitor);
  }

  boolean hasWedge() {
    return given.wedge > WEDGE;
  }

  int mostRegions() {
    return Math.max(16, objectRays.length / RAYS_PER_REGION);
  }

  /** The weight of total variation: twice the noise that back projection leaves in a pixel. */
  double smoothing(double noise) {
    return 2 * noise * task.columnNorm;
  }
}
