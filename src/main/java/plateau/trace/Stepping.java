package plateau.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import plateau.array.Gaps;
import plateau.array.Grid;
import plateau.array.Spread;
import plateau.array.Vectors;
import plateau.blur.Convolution;
import plateau.blur.Runs;
import plateau.function.Box;
import plateau.function.Level;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.operator.Neighbourhood;
import plateau.recipe.Answer;
import plateau.recipe.Direct;
import plateau.recipe.Estimate;
import plateau.recipe.Routes;
import plateau.recipe.Task;
import plateau.recipe.Units;
import plateau.region.Levels;
import plateau.region.Partition;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.settings.LossType;
import plateau.settings.Settings;

/** Fits steps to one trace, or to several that share them. */
public final class Stepping {
  private static final int MAX_REVISIONS = 4;

  /** A revision of the automatic cost by less than this factor is not worth a new fit. */
  private static final double WORTH_REVISING = 1.4;

  private final double[] data;
  private final int length;
  private final Differences differences;
  private final Units units;
  private final double noise;
  private final TraceNoise noises;

  private Stepping(double[] data, int length, Settings settings) {
    this.data = data;
    this.length = length;
    differences = new Differences(new Grid(length), Neighbourhood.axial(1));
    noises = new TraceNoise(data, length, settings.loss());
    double[] deviations = new double[data.length / length];
    units = Units.ofRange(settings, data, deviations.length, noises::deviation);
    for (int c = 0; c < deviations.length; c++) {
      deviations[c] = noises.deviation(c) / units.scaling(c).unit();
    }
    // The floor lies above what rounding does to the running sums.
    noise = Math.max(Spread.ofAll(deviations), 1e-7 * Math.sqrt(length));
  }

  /**
   * The data, in which NaN marks a missing sample, are left unchanged.
   *
   * @param dwell the fewest samples in a level, which must be 1 unless the fit is exact
   */
  public static Answer solve(
      double[] data,
      int length,
      @Nullable Convolution blur,
      int dwell,
      Settings settings,
      Monitor monitor) {
    Stepping job = new Stepping(data, length, settings);
    if (blur == null && !Routes.apply(settings)) {
      return job.exact(dwell, monitor);
    }
    Task task =
        new Task(
            blur == null ? new Identity(new Grid(length)) : blur, job.differences, data, job.units);
    if (blur == null || Routes.apply(settings)) {
      return Routes.solve(task, part -> job.estimate(task), monitor);
    }
    return job.deconvolve(task, new Runs(blur), monitor);
  }

  private Estimate estimate(Task task) {
    double[] start = Vectors.join(units.channels(), task::signal);
    Gaps.fill(start, differences.domain());
    return new Estimate(
        noise,
        noises.nats() * task.nat(noise),
        0.2
            * Math.sqrt(
                length * noises.inflation() / Math.min(1, task.columnNorm() * task.columnNorm())),
        start);
  }

  private Answer exact(int dwell, Monitor monitor) {
    Direct task = new Direct(data.clone(), units, differences);
    Settings settings = units.settings();
    double nat = task.loss().nat(noise);
    double searchNat = task.loss().forMoves().nat(noise);
    DoubleFunction<Partition> search =
        price ->
            Partition.ofRuns(
                cuts(
                    task.data(),
                    settings.loss(),
                    units.background(),
                    dwell,
                    price * searchNat,
                    monitor));
    double nats = task.loss().isRobust() ? noises.robustNats() : noises.nats();
    Partition regions = settings.lambda().isPresent() ? null : search.apply(nats);
    int revisions = task.loss().isRobust() ? 0 : MAX_REVISIONS;
    for (int round = 0; round < revisions && regions != null && regions.count() > 1; round++) {
      double[] residuals =
          Vectors.sum(task.data(), -1, regions.spread(task.levels(regions).values()));
      double revised =
          noises.nats(regions.count(), Vectors.map(residuals, value -> value - units.background()));

      if (Math.max(revised / nats, nats / revised) < WORTH_REVISING) {
        break;
      }
      nats = revised;
      regions = search.apply(nats);
    }
    double automatic = nats * nat;
    double cost = units.jumpCost(() -> automatic);
    if (regions == null || cost != automatic) {
      regions = search.apply(cost / nat);
    }

    double[] levels = levels(regions, task.loss().level());
    double[] fit = regions.spread(levels);
    regions = hasRepeat(levels) ? Partition.ofFlat(differences, fit) : regions;
    return new Answer(
        fit,
        regions,
        task.figures(regions, task.levels(regions), cost),
        settings.loss() == LossType.LINF ? Status.CONVERGED : Status.EXACT);
  }

  /** From the data as given, so that a median is one of the user's numbers. */
  private double[] levels(Partition regions, Level level) {
    Settings settings = units.settings();
    Box bounds =
        new Box(
            Math.max(settings.min(), settings.loss() == LossType.KL ? 0 : -Double.MAX_VALUE / 2),
            Math.min(settings.max(), Double.MAX_VALUE / 2));
    return new Levels(regions, data, level, bounds, settings.background()).values();
  }

  /** Only where jumps cost nothing can two levels in a row be equal. */
  private static boolean hasRepeat(double[] levels) {
    for (int k = 1; k < levels.length; k++) {
      if (levels[k] == levels[k - 1]) {
        return true;
      }
    }
    return false;
  }

  private int[] cuts(
      double[] scaled, LossType loss, double background, int dwell, double cost, Monitor monitor) {
    List<Segments> traces = new ArrayList<>();
    // A step within a gap goes to the first sample after it, unless the dwell may need it earlier.
    boolean[] allowed = new boolean[length];
    for (int c = 0; c < units.channels(); c++) {
      double[] samples = Vectors.channel(scaled, c, length);
      double min = units.lower(c) + background;
      double max = units.upper(c) + background;
      traces.add(
          loss == LossType.L1
              ? new MedianSegments(samples, min, max)
              : MeanSegments.of(samples, min, max, loss == LossType.KL));
      for (int i = 0; i < length; i++) {
        allowed[i] |= dwell > 1 || !Double.isNaN(samples[i]);
      }
    }
    return ExactSteps.cuts(traces, allowed, dwell, cost, monitor);
  }

  /** An exact fit that ignores the blur, moves that heed it, and then PPSNA on the levels. */
  private Answer deconvolve(Task task, Runs runs, Monitor monitor) {
    double cost = units.jumpCost(() -> noises.nats() * task.nat(noise));
    RegionModel model = task.searchModel(task.data());
    double[] rough = Vectors.join(units.channels(), c -> unblurred(task, runs, c));
    // At a low cost each blurred step would start as a flight of small ones.
    double coarse = Math.max(noise, 0.01);
    double coarseCost = Math.max(cost, 20 * task.nat(0.01));
    int[] cuts =
        cuts(
            rough,
            LossType.L2,
            0,
            1,
            0.5 * coarseCost * coarse * coarse / task.nat(coarse),
            monitor.part(0, 0.1));
    Partition start = Partition.ofRuns(cuts);
    double[] image =
        model
            .box()
            .clip(
                start.spread(new Levels(start, rough, Level.MEAN, new Box(-1e3, 1e3), 0).values()));
    Staircase steps = new Staircase(task, model, runs, noise, cuts, image);
    if (coarseCost > cost) {
      StepSearch.improve(steps, task.searchCost(coarseCost, coarse), monitor.part(0.1, 0.5));
    }
    StepSearch.improve(steps, task.searchCost(cost, noise), monitor.part(0.5, 1));
    return task.finish(
        RegionFit.of(model, Partition.ofRuns(steps.cuts()), steps.image(), monitor),
        cost,
        noise,
        monitor);
  }

  /** The samples with the fading at a zero border undone and, under l1, their outliers removed. */
  private double[] unblurred(Task task, Runs runs, int channel) {
    double[] signal = task.signal(channel);
    int[] seen = new int[length];
    int count = 0;
    for (int i = 0; i < length; i++) {
      signal[i] /= Math.max(0.2, runs.at(i, 0, length));
      seen[count] = i;
      count += Double.isNaN(signal[i]) ? 0 : 1;
    }
    double[] out = signal.clone();
    double[] around = new double[5];
    for (int k = 0; k < count && task.model().loss().isRobust(); k++) {
      int size = 0;
      for (int j = Math.max(0, k - 2); j < Math.min(count, k + 3); j++) {
        around[size++] = signal[seen[j]];
      }
      out[seen[k]] = Level.MEDIAN.of(around, size);
    }
    return out;
  }
}
