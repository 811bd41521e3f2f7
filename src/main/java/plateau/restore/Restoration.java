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
import plateau.recipe.Answer;
import plateau.recipe.Direct;
import plateau.recipe.Estimate;
import plateau.recipe.Figures;
import plateau.recipe.Routes;
import plateau.recipe.SoftEdges;
import plateau.recipe.Task;
import plateau.recipe.TvStart;
import plateau.recipe.Units;
import plateau.region.Levels;
import plateau.region.Partition;
import plateau.region.Specks;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.trace.StepRules;
import plateau.trace.Stepping;

/** Restores one image or volume, of one channel or of several that share their regions. */
public final class Restoration {
  /**
   * The warning that comes with a raised automatic lambda, and with the removal of shells under
   * {@link Shells#AUTO}.
   */
  public static final String TEXTURED =
      "The image is not piecewise constant at this pixel size: it holds texture, blur or correlated"
          + " noise. Lambda was raised to keep only its main regions, and shells=auto removes those"
          + " along blurred edges; lower factor for more. With a fixed lambda, add shells=remove"
          + " for the same result.";

  /** The least noise to assume, as a share of the data's standard deviation. */
  private static final double LEAST_NOISE = 0.005;

  /**
   * With more than this share of the pixels in specks, the image holds texture and not just noise.
   */
  private static final double SPECKLED = 0.002;

  private static final int SPECK = 10;

  /** Every pixel is measured, so soft edges need less smoothing than behind a few views. */
  private static final double SOFTNESS = 0.4;

  /** What the boundary of a lone pixel costs, in units of log-likelihood. */
  private static final double LONE_NATS = 7.3;

  private static final double BLURRED_LONE_NATS = 17;

  private final double[] data;
  private final Scene scene;
  private final Differences differences;
  private final @Nullable Convolution blur;
  private final Units units;
  private final double[] deviations;
  private final double variance;
  private final double noise;

  private Restoration(double[] data, Scene scene, Settings settings) {
    this.data = data;
    this.scene = scene;
    differences = scene.differences;
    blur = scene.blur;
    Grid grid = differences.domain();
    int channels = data.length / grid.samples();
    Block block = scene.block;
    ChannelSurvey[] surveys = new ChannelSurvey[channels];
    Arrays.setAll(
        surveys,
        c ->
            block == null
                ? new ChannelSurvey(grid.samples(), settings.loss(), blur != null)
                    .add(data, c, grid)
                : block.weighing.survey(c));
    deviations = new double[channels];
    Arrays.setAll(deviations, c -> surveys[c].deviation(data, c, grid));
    double[] weighing = block == null ? deviations : block.weighing.noises;
    units = Units.ofRange(settings, data, channels, c -> weighing[c]);
    Arrays.setAll(deviations, c -> deviations[c] / units.scaling(c).unit());
    variance =
        IntStream.range(0, channels)
                .mapToDouble(
                    c -> surveys[c].variance() / units.scaling(c).unit() / units.scaling(c).unit())
                .sum()
            / channels;
    noise = Math.max(Spread.ofAll(deviations), Math.max(1e-9, LEAST_NOISE * Math.sqrt(variance)));
  }

  /** The data, in which NaN marks a missing sample, are overwritten. */
  public static Answer solve(double[] data, Scene scene, Settings settings, Monitor monitor) {
    Grid grid = scene.differences.domain();
    if (grid.axes() == 1) {
      // A single row is a trace, whose regions are its levels.
      StepRules rules = StepRules.NONE.withDwell(settings.smallestRegion());
      return Stepping.solve(data, grid.samples(), scene.blur, rules, settings, monitor);
    }
    Restoration job = new Restoration(data, scene, settings);
    Convolution blur = scene.blur;
    boolean soft = Answer.wantsSoft(settings);
    if (blur == null && !soft && !Routes.apply(settings)) {
      return job.denoise(monitor);
    }
    Task task = new Task(scene.operator(), scene.differences, data, job.units);
    task.removeSpecks(scene.specks(settings, false));
    if (Routes.apply(settings)) {
      return Routes.solve(task, part -> job.estimate(task), monitor);
    }
    Monitor search = monitor.part(0, soft ? 0.5 : 1);
    Answer answer =
        blur == null
            ? job.denoise(search)
            : Deblurring.solve(
                task, job.noise, job.units.jumpCost(() -> job.jumpCost(task.data())), search);
    if (soft) {
      job.soften(task, answer, monitor.part(0.5, 1));
    }
    return answer;
  }

  private void soften(Task task, Answer answer, Monitor monitor) {
    double[] sharp = answer.image().clone();
    units.scale(sharp);
    Grid grid = differences.domain();
    answer.soften(
        Vectors.join(
            units.channels(),
            c -> {
              double[] flat = Vectors.channel(sharp, c, grid.samples());
              TvStart fit = Deblurring.start(task, c, flat, noise);
              return SoftEdges.BORDERS.apply(
                  flat,
                  grid,
                  fit,
                  SOFTNESS * noise * task.columnNorm(),
                  monitor.part((double) c / units.channels(), (c + 1.0) / units.channels()));
            }),
        units);
  }

  private Estimate estimate(Task task) {
    double[] start = Vectors.join(units.channels(), task::signal);
    Gaps.fill(start, differences.domain());
    double smoothing =
        (blur == null ? 1 : 2) * Math.sqrt(units.channels()) * 2 / differences.domain().axes();
    return new Estimate(noise, jumpCost(task.data()), smoothing, start);
  }

  /** The cost at which noise forms no regions. */
  private double jumpCost(double[] scaled) {
    double nats = (blur == null ? LONE_NATS : BLURRED_LONE_NATS) / differences.pixelWeight();
    // In a volume, noise has more neighbours with which to form a speck.
    double room = differences.domain().axes() == 3 && blur == null ? 1.25 : 1;
    double cost = room * nats * (0.7 + 0.3 * units.channels()) * units.loss(scaled).nat(noise);
    if (blur != null || units.settings().loss() != LossType.L1) {
      return cost;
    }
    // Under l1, a wild sample must not pay for a region of its own either.
    double[] filled = scaled.clone();
    Gaps.fill(filled, differences.domain());
    return Math.max(
        cost,
        1.2
            * Vectors.absQuantile(Outliers.of(filled, differences.domain()), 0.99)
            / differences.pixelWeight());
  }

  private Answer denoise(Monitor monitor) {
    Direct task = new Direct(data, units, differences);
    int[] start = scene.block == null ? null : scene.block.regions;
    Denoising search = new Denoising(task, noise);
    boolean automatic = !units.settings().lambda().isPresent();
    double cost = automatic ? jumpCost(data) : 0;
    Partition regions = null;
    boolean textured = false;
    if (automatic) {
      regions = search.regions(cost, monitor.part(0, 0.5));
      double coarse = variance / 4 * task.loss().nat(noise) / (noise * noise);
      if (isSpeckled(regions) && coarse > cost && Spread.ofAll(deviations) == noise) {
        cost = task.loss().isRobust() ? Math.max(cost, Math.sqrt(variance) / 2) : coarse;
        regions = null;
        textured = true;
      }
    }
    double found = cost;
    cost = units.jumpCost(() -> found);
    if (start != null) {
      regions = search.moveBorders(Partition.ofLabels(differences, start), cost, monitor);
    } else if (regions == null || cost != found) {
      regions = search.regions(cost, monitor.part(automatic ? 0.5 : 0, 1));
    }
    Specks specks = scene.specks(units.settings(), textured);
    if (!specks.areAllowed()) {
      regions =
          Partition.ofLabels(differences, specks.absorb(regions, task.levels(regions).values()));
    }
    Levels levels = task.levels(regions);
    Figures figures = task.figures(regions, levels, cost);
    units.unscale(levels.values());
    regions.spread(levels.values(), data);
    Answer answer = new Answer(data, regions, figures, Status.CONVERGED);
    if (textured) {
      answer.warn(TEXTURED);
    }
    return answer;
  }

  private static boolean isSpeckled(Partition regions) {
    return Arrays.stream(regions.sizes()).filter(size -> size < SPECK).sum()
        > Math.max(SPECK, SPECKLED * regions.labels().length);
  }
}
