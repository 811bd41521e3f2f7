package plateau.restore;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.noise.ImageNoiseEstimator;
import plateau.noise.MedianResiduals;
import plateau.noise.NoiseModel;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.operator.blur.Convolution;
import plateau.potts.DenoisingProblem;
import plateau.potts.FitStatistics;
import plateau.potts.InitialGuess;
import plateau.potts.PottsMethod;
import plateau.potts.PottsProblem;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.ScaledUnits;
import plateau.potts.SoftEdges;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.pyramid.Resolution;
import plateau.potts.pyramid.SingleGrid;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionValues;
import plateau.potts.region.SmallRegionFilter;
import plateau.settings.Settings;
import plateau.steps.StepConstraints;
import plateau.steps.StepFit;

/**
 * The Potts model (piecewise-constant Mumford-Shah) for one image or volume, sharp or blurred, of
 * one channel or of several that share their regions.
 */
public final class Restoration implements PottsProblem {

  /** The least noise to assume, as a share of the data's deviation, so clean data get a cost. */
  private static final double LEAST_NOISE = 0.005;

  /**
   * With more than this share of the pixels in specks, the image holds texture. Seven mosaics with
   * white noise had at most 0.02 %, and six real images 0.8 % or more.
   */
  private static final double SPECKLED = 0.002;

  /** A speck has fewer pixels than this. */
  private static final int SPECK = 10;

  /** Every pixel is measured, so soft edges need less smoothing than behind a few views. */
  private static final double SOFTNESS = 0.4;

  /** What the boundary of a lone pixel costs, in nats: near the best on six noisy mosaics. */
  private static final double LONE_NATS = 7.3;

  /** On six blurred mosaics the PSNR changed by under 0.7 dB from 1 / 3 of this to 4 / 3 of it. */
  private static final double BLURRED_LONE_NATS = 17;

  /**
   * With so many nats above log n, about one image in thirty has a pixel whose noise pays for a
   * region.
   */
  private static final double SIZE_MARGIN = 1.5;

  /**
   * By how much a further channel raises the largest gain of noise: half the log of about 15 nats.
   */
  private static final double CHANNEL_NATS = 1.4;

  private final double[] data;
  private final Scene scene;
  private final Differences differences;
  private final @Nullable Convolution blur;
  private final ScaledUnits units;
  private final double[] deviations;
  private final double variance;
  private final double noise;

  /** How many pixels hold noise; of a block, in its whole volume. */
  private final double noisy;

  private Restoration(double[] data, Scene scene, Settings settings) {
    this.data = data;
    this.scene = scene;
    differences = scene.differences;
    blur = scene.blur;
    Grid grid = differences.domain();
    int channels = data.length / grid.samples();
    BlockContext block = scene.block;
    deviations = new double[channels];
    double[] variances = new double[channels];
    double most = 1;
    for (int c = 0; c < channels; c++) {
      ImageNoiseEstimator estimator =
          block == null
              ? NoiseModel.ofImage(grid.samples(), settings.loss().family(), blur != null)
                  .add(data, c, grid)
              : block.weights.estimators[block.weights.counted()[c]];
      deviations[c] = estimator.deviation(data, c, grid);
      variances[c] = estimator.variance();
      most = Math.max(most, estimator.samples());
    }
    noisy = most;
    IntToDoubleFunction shared =
        c -> block == null ? deviations[c] : block.weights.noises[block.weights.counted()[c]];
    units = ScaledUnits.ofRange(settings, data, channels, shared);
    Arrays.setAll(deviations, c -> deviations[c] / units.scaling(c).unit());
    Arrays.setAll(variances, c -> variances[c] / units.scaling(c).unit() / units.scaling(c).unit());
    variance = Arrays.stream(variances).sum() / channels;
    double least = Math.max(1e-9, LEAST_NOISE * Math.sqrt(variance));
    noise = Math.max(Dispersion.ofAll(deviations), least);
  }

  /** The data, in which NaN marks a missing sample, are overwritten. */
  public static PottsSolution solve(
      double[] data, Scene scene, Settings settings, Monitor monitor) {
    Grid grid = scene.differences.domain();
    if (grid.axes() == 1 && !settings.hasMaterials()) {
      // A single row is a trace, whose regions are its levels.
      StepConstraints rules = StepConstraints.NONE.withDwell(settings.smallestRegion());
      return StepFit.solve(data, grid.samples(), scene.blur, rules, settings, monitor);
    }
    return PottsMethod.of(settings).solve(new Restoration(data, scene, settings), monitor);
  }

  @Override
  public ScaledProblem scaled() {
    ColumnOperator operator = blur == null ? new Identity(differences.domain()) : blur;
    ScaledProblem task = new ScaledProblem(operator, differences, data, units);
    task.removeSpecks(scene.specks(units.settings, false));
    return task;
  }

  @Override
  public PottsSolution search(Monitor monitor) {
    boolean soft = PottsSolution.wantsSoft(units.settings);
    if (blur == null && !soft) {
      return denoise(monitor);
    }
    ScaledProblem task = scaled();
    Monitor search = monitor.part(0, soft ? 0.5 : 1);
    PottsSolution answer =
        blur == null
            ? denoise(search)
            : Deblurring.solve(task, noise, units.jumpCost(() -> jumpCost(task.data)), search);
    if (soft) {
      soften(task, answer, monitor.part(0.5, 1));
    }
    return answer;
  }

  private void soften(ScaledProblem task, PottsSolution answer, Monitor monitor) {
    double[] sharp = answer.image().clone();
    units.scale(sharp);
    IntFunction<double[]> soft =
        c -> {
          double[] flat = Vectors.channel(sharp, c, differences.domain().samples());
          Monitor part = monitor.part((double) c / units.channels(), (c + 1.0) / units.channels());
          return Deblurring.start(task, c, flat, noise)
              .soften(flat, SoftEdges.BORDERS, SOFTNESS * noise * task.columnNorm, part);
        };
    answer.soften(Vectors.join(units.channels(), soft), units);
  }

  @Override
  public InitialGuess guess(ScaledProblem task, Monitor monitor) {
    // A group of differences grows as the root of the channels, and a pixel has more with more
    // axes.
    double smoothing =
        (blur == null ? 1 : 2) * Math.sqrt(units.channels()) * 2 / differences.domain().axes();
    return InitialGuess.ofData(task, noise, jumpCost(task.data), smoothing);
  }

  /** The cost at which noise forms no regions. */
  private double jumpCost(double[] scaled) {
    double nats = (blur == null ? LONE_NATS : BLURRED_LONE_NATS) / differences.pixelWeight();
    // In a volume, noise has more neighbours with which to form a speck. Each channel
    // adds to what noise can gain: the factor 1.6 for three was chosen on two images.
    double room = differences.domain().axes() == 3 && blur == null ? 1.25 : 1;
    double cost = room * nats * (0.7 + 0.3 * units.channels()) * units.loss(scaled).nat(noise);
    if (blur != null || !units.family.isRobust()) {
      return cost;
    }
    // A wild sample must not pay for a region of its own either.
    double[] filled = scaled.clone();
    MissingSamples.fill(filled, differences.domain());
    double wild = Vectors.absQuantile(MedianResiduals.of(filled, differences.domain()), 0.99);
    return Math.max(cost, 1.2 * wild / differences.pixelWeight());
  }

  /**
   * The cost that keeps out the lone pixels of noise in so large an image. The most that noise
   * gains in any of n pixels is about log n nats (the universal threshold of Donoho and Johnstone,
   * 1994). A robust loss has a cost above that already.
   */
  private double costForSize(Loss loss) {
    double nats = StrictMath.log(noisy) + SIZE_MARGIN + CHANNEL_NATS * (units.channels() - 1);
    return loss.isRobust() ? 0 : nats * loss.nat(noise) / differences.pixelWeight();
  }

  /**
   * The regions at a higher cost, if they have lost specks and nothing else. Faint objects matter
   * more than specks do.
   */
  private static Optional<Partition> despeckled(
      Denoising search, Partition regions, double cost, Monitor monitor) {
    long larger = countBeyondSpecks(regions);
    Predicate<Partition> cleaner =
        other -> other.count < regions.count && countBeyondSpecks(other) >= larger;
    // Merging alone tells cheaply whether a new search is worth its time.
    boolean promising = larger < regions.count && cleaner.test(search.merge(regions, cost));
    return promising
        ? Optional.of(search.regions(cost, monitor)).filter(cleaner)
        : Optional.empty();
  }

  private static long countBeyondSpecks(Partition regions) {
    return Arrays.stream(regions.sizes()).filter(size -> size >= SPECK).count();
  }

  /** The automatic cost of a jump, with the regions that it gives if they are known already. */
  private static final class Choice {
    final double cost;
    final @Nullable Partition regions;
    final boolean textured;

    Choice(double cost, @Nullable Partition regions, boolean textured) {
      this.cost = cost;
      this.regions = regions;
      this.textured = textured;
    }
  }

  private Choice choose(Denoising search, Loss loss, Monitor monitor) {
    double cost = jumpCost(data);
    Partition regions = search.regions(cost, monitor.part(0, 0.5));
    // For texture, a quarter of the variance gave sensible regions on six real images.
    double coarse = variance / 4 * loss.nat(noise) / (noise * noise);
    if (isSpeckled(regions) && coarse > cost && Dispersion.ofAll(deviations) == noise) {
      return new Choice(
          loss.isRobust() ? Math.max(cost, Math.sqrt(variance) / 2) : coarse, null, true);
    }
    double higher = costForSize(loss);
    Optional<Partition> cleaner =
        higher > cost
            ? despeckled(search, regions, higher, monitor.part(0.5, 0.75))
            : Optional.empty();
    return new Choice(cleaner.isPresent() ? higher : cost, cleaner.orElse(regions), false);
  }

  private PottsSolution denoise(Monitor monitor) {
    DenoisingProblem task = new DenoisingProblem(data, units, differences);
    int[] start = scene.block == null ? null : scene.block.regions;
    Denoising search = new Denoising(task, noise);
    boolean automatic = !units.settings.lambda().isPresent();
    Choice choice = automatic ? choose(search, task.loss, monitor) : new Choice(0, null, false);
    Partition regions = choice.regions;
    double cost = units.jumpCost(() -> choice.cost);
    if (start != null) {
      regions = search.moveBorders(Partition.ofLabels(differences, start), cost, monitor);
    } else if (regions == null || cost != choice.cost) {
      regions = search.regions(cost, monitor.part(automatic ? 0.75 : 0, 1));
    }
    SmallRegionFilter specks = scene.specks(units.settings, choice.textured);
    if (!specks.isOff()) {
      int[] labels = specks.absorb(regions, task.levels(regions).values);
      regions = Partition.ofLabels(differences, labels);
    }
    RegionValues levels = task.levels(regions);
    FitStatistics figures = task.figures(regions, levels, cost);
    if (start == null && task.losesToConstant(figures, cost)) {
      regions = Partition.whole(differences.domain().samples());
      levels = task.levels(regions);
      figures = task.figures(regions, levels, cost);
    }
    units.unscale(levels.values);
    regions.spread(levels.values, data);
    PottsSolution answer = new PottsSolution(data, regions, figures, figures.status());
    if (choice.textured) {
      answer.warn(WarningCode.TEXTURED.with());
    }
    return answer;
  }

  private static boolean isSpeckled(Partition regions) {
    return Arrays.stream(regions.sizes()).filter(size -> size < SPECK).sum()
        > Math.max(SPECK, SPECKLED * regions.labels.length);
  }

  @Override
  public Pyramid pyramid(ScaledProblem task) {
    Resolution level =
        new Resolution(task.operator, Deblurring.preconditioner(task), task.signal(0), noise);
    level.aspect = scene.aspect;
    return new SingleGrid(level, false);
  }
}
