package plateau.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.function.LossFamily;
import plateau.monitor.Monitor;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.noise.Baseline;
import plateau.noise.BaselineSmoother;
import plateau.noise.NoiseModel;
import plateau.noise.SpectralLines;
import plateau.noise.SplineBasis;
import plateau.noise.TraceNoiseEstimator;
import plateau.noise.VarianceLaw;
import plateau.operator.blur.Convolution;
import plateau.potts.PottsMethod;
import plateau.potts.PottsSolution;
import plateau.settings.Settings;

/** Fits one trace, or several that share their steps, with what lies under the steps. */
final class TraceSolver {
  /** A guard: the number of steps mostly stays after the first round. */
  private static final int MOST_ROUNDS = 4;

  /** It has settled when it changes by no more than one in so many. */
  private static final int SETTLED = 1000;

  private final int length;
  private final @Nullable Convolution blur;
  private final TraceModel model;
  private final Settings settings;

  TraceSolver(int length, @Nullable Convolution blur, TraceModel model, Settings settings) {
    this.length = length;
    this.blur = blur;
    this.model = model;
    this.settings = settings;
  }

  PottsSolution solve(double[] data, Monitor monitor) {
    if (model.drifts) {
      return withBaselines(data, monitor);
    }
    PottsSolution steps = steps(data, settings, monitor);
    if (blur == null && PottsMethod.isRegionSearch(settings) && drifts(calm(data), steps)) {
      steps.warn(WarningCode.DRIFT.with());
    }
    return steps;
  }

  private boolean drifts(double[] data, PottsSolution steps) {
    int[] cuts = cuts(steps);
    for (int c = 0; c < data.length / length; c++) {
      if (DriftCheck.isPlain(Vectors.channel(data, c, length), cuts)) {
        return true;
      }
    }
    return false;
  }

  private int[] cuts(PottsSolution steps) {
    int[] cuts = new int[steps.regions.count + 1];
    for (int i = 0; i < length; i++) {
      cuts[steps.regions.label(i) + 1] = i + 1;
    }
    return cuts;
  }

  /** Each baseline is found alone. Then it is fitted in turn with the steps, as stiff as it is. */
  private PottsSolution withBaselines(double[] data, Monitor monitor) {
    int traces = data.length / length;
    double[] calm = calm(data);
    SplineBasis basis = new SplineBasis(length, model.times);
    List<Baseline> baselines = new ArrayList<>();
    for (int c = 0; c < traces; c++) {
      baselines.add(DriftSearch.find(Vectors.channel(calm, c, length), basis, monitor.silent()));
    }
    Settings fixed = settings;
    List<Warning> doubts = new ArrayList<>();
    int[] before = {};
    for (int round = 0; ; round++) {
      double[] level = Vectors.sum(data, -1, Vectors.join(traces, c -> baselines.get(c).values));
      PottsSolution steps = steps(level, fixed, round == 0 ? monitor : monitor.silent());
      doubts.forEach(steps::warn);
      int[] cuts = cuts(steps);
      if (round == MOST_ROUNDS || Math.abs(cuts.length - before.length) <= cuts.length / SETTLED) {
        return steps.above(baselines);
      }
      boolean flat = true;
      for (int c = 0; c < traces; c++) {
        double[] trace = Vectors.channel(calm, c, length);
        Baseline old = baselines.get(c);
        double[] lines = SpectralLines.within(Vectors.sum(trace, -1, old.values), cuts);
        baselines.set(
            c, new BaselineSmoother(basis, trace).withoutHum(lines, cuts, old).refined(cuts, old));
        flat &= old.isFlat() && baselines.get(c).isFlat();
      }
      if (flat) {
        return steps.above(baselines);
      }
      before = cuts;
      doubts = steps.warnings;
      fixed = settings.withLambda(steps.figures.lambda);
    }
  }

  /** A baseline is fitted in squares, so under a robust loss the lone outliers are taken out. */
  private double[] calm(double[] data) {
    LossFamily family = settings.loss().family();
    if (!family.isRobust()) {
      return data;
    }
    TraceNoiseEstimator noises = NoiseModel.ofTraces(data, length, family);
    return Vectors.join(
        data.length / length,
        c -> {
          double[] trace = Vectors.channel(data, c, length);
          if (MissingSamples.count(trace) == length) {
            return trace;
          }
          double[] even =
              new NoiseModel(family, trace, noises.deviation(c), 0)
                  .stabilise(trace, new Grid(length), Double.POSITIVE_INFINITY);
          return Vectors.of(length, i -> Double.isNaN(trace[i]) ? Double.NaN : even[i]);
        });
  }

  /** Counts whose background was taken off get it back for the fit. */
  private PottsSolution steps(double[] data, Settings given, Monitor monitor) {
    if (!given.loss().family().isForCounts() || Arrays.stream(data).noneMatch(v -> v < 0)) {
      return StepFit.solve(data, length, blur, model.constraints(), given, monitor);
    }
    double shift =
        IntStream.range(0, data.length / length)
            .mapToDouble(c -> VarianceLaw.background(Vectors.channel(data, c, length)))
            .max()
            .orElse(0);
    Settings raised = given.withBounds(given.min() + shift, given.max() + shift);
    double[] counts = Vectors.map(data, value -> Math.max(0, value + shift));
    PottsSolution fit = StepFit.solve(counts, length, blur, model.constraints(), raised, monitor);
    return fit.withImage(
        Vectors.map(fit.image(), v -> Vectors.clamp(v - shift, given.min(), given.max())));
  }
}
