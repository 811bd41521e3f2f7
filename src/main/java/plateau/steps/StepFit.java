package plateau.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.function.AbsoluteLoss;
import plateau.function.Box;
import plateau.function.LocationEstimator;
import plateau.function.Loss;
import plateau.function.LossFamily;
import plateau.function.SegmentCost;
import plateau.function.SquaredLoss;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.monitor.WarningCode;
import plateau.noise.NoiseModel;
import plateau.noise.TraceNoiseEstimator;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.operator.Neighbourhood;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.StepResponse;
import plateau.potts.DenoisingProblem;
import plateau.potts.FitStatistics;
import plateau.potts.InitialGuess;
import plateau.potts.PottsMethod;
import plateau.potts.PottsProblem;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.ScaledUnits;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.potts.region.RegionValues;
import plateau.settings.Direction;
import plateau.settings.Settings;

/**
 * Change-point detection: the Potts model for one trace, or for several that share their steps. It
 * is solved exactly by {@link OptimalPartitioning}, or behind a blur by {@link StepSearch}.
 */
public final class StepFit implements PottsProblem {
  /** A guard: the loop ends by itself once a round changes little. */
  private static final int MAX_MAJORISATIONS = 20;

  private final double[] data;
  private final int length;
  private final @Nullable Convolution blur;
  private final StepConstraints rules;
  private final Differences differences;
  private final ScaledUnits units;
  private final double noise;
  private final TraceNoiseEstimator noises;

  private StepFit(
      double[] data,
      int length,
      @Nullable Convolution blur,
      StepConstraints rules,
      Settings settings) {
    this.blur = blur;
    this.rules = rules;
    this.data = data;
    this.length = length;
    differences = new Differences(new Grid(length), Neighbourhood.axial(1));
    noises = NoiseModel.ofTraces(data, length, settings.loss().family());
    units = ScaledUnits.ofRange(settings, data, data.length / length, noises::deviation);
    // The floor lies above what rounding does to the running sums.
    noise = Math.max(units.noise, 1e-7 * Math.sqrt(length));
  }

  /** The data, with NaN where missing, are left unchanged. Only the exact fit heeds the rules. */
  public static PottsSolution solve(
      double[] data,
      int length,
      @Nullable Convolution blur,
      StepConstraints rules,
      Settings settings,
      Monitor monitor) {
    StepFit problem = new StepFit(data, length, blur, rules, settings);
    return PottsMethod.of(settings).solve(problem, monitor);
  }

  @Override
  public ScaledProblem scaled() {
    ColumnOperator operator = blur == null ? new Identity(differences.domain()) : blur;
    return new ScaledProblem(operator, differences, data, units);
  }

  @Override
  public PottsSolution search(Monitor monitor) {
    return blur == null ? exact(monitor) : deconvolve(scaled(), new StepResponse(blur), monitor);
  }

  @Override
  public InitialGuess guess(ScaledProblem task, Monitor monitor) {
    // Total variation must outweigh the running sum of the noise, which grows as the root of the
    // length.
    double gain = Math.min(1, task.columnNorm * task.columnNorm);
    double smoothing = 0.2 * Math.sqrt(length * noises.inflation() / gain);
    return InitialGuess.ofData(task, noise, noises.nats() * task.nat(noise), smoothing);
  }

  private PottsSolution exact(Monitor monitor) {
    Checks.require(
        rules.direction == Direction.ANY || units.channels() == 1,
        "direction is for traces that are fitted apart; set channels=separate.");
    DenoisingProblem task = new DenoisingProblem(data.clone(), units, differences);

    // A robust cost must outweigh bursts of outliers, which every robust loss charges as l1 does.
    Loss priced = task.loss.isRobust() ? new AbsoluteLoss(task.data) : task.loss;
    double nat = priced.nat(noise);
    double searchNat = priced.forMoves().nat(noise);
    List<SegmentCost> traces = segments(task.data, units.family, units.background());
    boolean[] allowed = allowed(task.data, rules.dwell);
    CostLadder ladder = new CostLadder(noises, units.family, noise);
    double cost =
        units.jumpCost(() -> nat * ladder.climb(fits(task.data, traces, searchNat, monitor)));
    if (rules.direction != Direction.ANY) {
      rules.keepMonotone(traces.get(0), allowed);
    }
    int[] cuts =
        new OptimalPartitioning(traces, allowed, rules.dwell, cost / nat * searchNat)
            .cuts(rules.count, monitor);
    PottsSolution answer = answer(task, majorise(task, cuts, allowed, cost, monitor), cost);
    if (rules.count == StepConstraints.ANY_COUNT && ladder.hasClimbed()) {
      ladder.doubt().ifPresent(code -> answer.warn(code.with()));
      if (rules.dwell == 1 && DeadTime.isFelt(traces, cuts, cost / nat * searchNat)) {
        answer.warn(WarningCode.BRIEF_LEVELS.with());
      }
    }
    return answer;
  }

  /** At costs in nats, each of which is that much in the segments' costs. */
  private CostLadder.Fits fits(
      double[] scaled, List<SegmentCost> traces, double nat, Monitor monitor) {
    boolean[] allowed = allowed(scaled, rules.dwell);
    return new CostLadder.Fits() {
      @Override
      public int[] cuts(double nats) {
        return new OptimalPartitioning(traces, allowed, rules.dwell, nats * nat)
            .narrow(monitor.silent());
      }

      @Override
      public double[] samples() {
        return scaled;
      }
    };
  }

  /**
   * Majorisation-minimisation, from the steps of a surrogate. A robust loss lies below the parabola
   * of curvature 1 / knee that touches it at the present fit, so exact fits of such parabolas never
   * raise the energy.
   */
  private int[] majorise(
      DenoisingProblem task, int[] start, boolean[] allowed, double cost, Monitor monitor) {
    double knee = units.family.knee(units.noise);
    if (units.family.hasExactSegments() || !units.family.isRobust()) {
      return start;
    }
    int[] best = start;
    int[] cuts = start;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_MAJORISATIONS && knee > 0; round++) {
      Partition regions = Partition.ofRuns(cuts);
      RegionValues levels = task.levels(regions);
      double energy = task.figures(regions, levels, cost).energy;
      if (energy >= least) {
        break;
      }
      best = cuts;
      least = energy;
      double[] fit = regions.spread(levels.values);
      double[] slope = task.loss.slope(fit);
      Arrays.setAll(fit, i -> Double.isNaN(task.data[i]) ? Double.NaN : fit[i] - knee * slope[i]);
      List<SegmentCost> parabolas = segments(fit, SquaredLoss.FAMILY, 0);
      cuts =
          new OptimalPartitioning(parabolas, allowed, rules.dwell, cost * knee)
              .cuts(rules.count, monitor.silent());
    }
    return best;
  }

  private PottsSolution answer(DenoisingProblem task, int[] found, double cost) {
    int[] cuts = rules.prune(found, kept -> levels(Partition.ofRuns(kept)));
    Partition regions = Partition.ofRuns(cuts);
    double[] levels = levels(regions);
    double[] fit = regions.spread(levels);
    // Only where jumps cost nothing can two levels in a row be equal.
    boolean repeats = IntStream.range(1, levels.length).anyMatch(k -> levels[k] == levels[k - 1]);
    regions = repeats ? Partition.ofFlat(differences, fit) : regions;
    boolean means = rules.dwell == 1 && task.loss.level() == LocationEstimator.MEAN;
    boolean whole = cuts.length == found.length && (rules.direction == Direction.ANY || means);
    FitStatistics figures = task.figures(regions, task.levels(regions), cost);
    Status status = whole && units.family.hasExactSegments() ? Status.EXACT : figures.status();
    if (status != Status.EXACT
        && rules.count == StepConstraints.ANY_COUNT
        && cuts.length > 2
        && task.losesToConstant(figures, cost)) {
      return answer(task, new int[] {0, length}, cost);
    }
    PottsSolution answer = new PottsSolution(fit, regions, figures, status);
    if (regions.count <= rules.count) {
      answer.warn(WarningCode.FEWER_STEPS.with());
    }
    return answer;
  }

  /** From the data as given, so that a median is one of the user's numbers. */
  private double[] levels(Partition regions) {
    Settings settings = units.settings;
    double lowest =
        Math.max(settings.min(), Math.max(units.family.lowest(), -Double.MAX_VALUE / 2));
    Box bounds = new Box(lowest, Math.min(settings.max(), Double.MAX_VALUE / 2));
    IntFunction<double[]> ofTrace =
        c -> {
          LocationEstimator level = units.family.level(units.noise * units.scaling(c).unit());
          double[] trace = Vectors.channel(data, c, length);
          return RegionValues.fit(regions, trace, level, bounds, settings.background()).values;
        };
    return Vectors.join(units.channels(), ofTrace);
  }

  private List<SegmentCost> segments(double[] scaled, LossFamily family, double background) {
    List<SegmentCost> traces = new ArrayList<>();
    for (int c = 0; c < units.channels(); c++) {
      double[] samples = Vectors.channel(scaled, c, length);
      double min = units.lower[c] + background;
      double max = units.upper[c] + background;
      traces.add(family.segments(samples, min, max));
    }
    return traces;
  }

  /** A step within a gap goes to the first sample after it, unless the dwell may need it sooner. */
  private boolean[] allowed(double[] scaled, int dwell) {
    boolean[] allowed = new boolean[length];
    for (int start = 0; start < scaled.length; start += length) {
      for (int i = 0; i < length; i++) {
        allowed[i] |= dwell > 1 || !Double.isNaN(scaled[start + i]);
      }
    }
    return allowed;
  }

  /** An exact fit that ignores the blur, moves that heed it, and then PPSNA on the levels. */
  private PottsSolution deconvolve(ScaledProblem task, StepResponse runs, Monitor monitor) {
    double cost = units.jumpCost(() -> noises.nats() * task.nat(noise));
    task.offerUnbounded(noise, free -> blurredSteps(free, runs, cost, monitor.silent()));
    return task.finish(blurredSteps(task, runs, cost, monitor), cost, noise, monitor);
  }

  private RegionFit blurredSteps(
      ScaledProblem task, StepResponse runs, double cost, Monitor monitor) {
    RegionModel model = task.searchModel(task.data);
    double[] rough = Vectors.join(units.channels(), c -> unblurred(task, runs, c));
    // At a low cost each blurred step would start as a flight of small ones. So the start assumes
    // noise of at least 1 % of the range, and takes half the cost, since the blur hides some gain.
    double coarse = Math.max(noise, 0.01);
    double coarseCost = Math.max(cost, 20 * task.nat(0.01));
    double price = 0.5 * coarseCost * coarse * coarse / task.nat(coarse);
    List<SegmentCost> traces = segments(rough, SquaredLoss.FAMILY, 0);
    int[] cuts =
        new OptimalPartitioning(traces, allowed(rough, 1), 1, price).cuts(monitor.part(0, 0.1));
    Partition start = Partition.ofRuns(cuts);
    RegionValues means =
        RegionValues.fit(start, rough, LocationEstimator.MEAN, new Box(-1e3, 1e3), 0);
    double[] image = model.box().clip(start.spread(means.values));
    BlurredSteps steps = new BlurredSteps(task, model, runs, noise, cuts, image);
    if (coarseCost > cost) {
      StepSearch.improve(steps, task.searchCost(coarseCost, coarse), monitor.part(0.1, 0.5));
    }
    StepSearch.improve(steps, task.searchCost(cost, noise), monitor.part(0.5, 1));
    return RegionFit.of(model, Partition.ofRuns(steps.cuts()), steps.image(), monitor);
  }

  /**
   * The samples with the fading at a zero border undone, up to fivefold; and under a robust loss,
   * their running median of five.
   */
  private double[] unblurred(ScaledProblem task, StepResponse runs, int channel) {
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
    for (int k = 0; k < count && task.model.loss.isRobust(); k++) {
      int size = 0;
      for (int j = Math.max(0, k - 2); j < Math.min(count, k + 3); j++) {
        around[size++] = signal[seen[j]];
      }
      out[seen[k]] = LocationEstimator.MEDIAN.of(around, size);
    }
    return out;
  }
}
