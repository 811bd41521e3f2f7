package plateau.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import plateau.array.MissingSamples;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.function.LossFamily;
import plateau.noise.LevelErrors;
import plateau.noise.UsualStep;

/** The levels of one fitted trace, and the steps between. Step k leads from level k to k + 1. */
final class FittedSteps {

  /** Two steps in a row of this share of the usual size are two: midway between half and whole. */
  private static final double WHOLE = 0.75;

  final Trace trace;
  final double noise;
  final int missing;

  /** The first sample of each level, and then the length. */
  final int[] cuts;

  final double[] levels;

  /** The steps that fell within a frame. */
  final BitSet straddled = new BitSet();

  /** Which run of the fit each level is. */
  private final int[] kept;

  private final LevelErrors errors;

  /** If {@code joins}, a brief level between a higher and a lower one is part of one step. */
  FittedSteps(Trace trace, TraceFit whole, boolean joins, LossFamily loss) {
    double[] fit = whole.levels;
    this.trace = trace;
    missing = MissingSamples.count(trace.samples);
    IntPredicate jumps = i -> Double.compare(fit[i] + 0.0, fit[i - 1] + 0.0) != 0;
    int[] runs = Vectors.indices(fit.length + 1, i -> i == 0 || i == fit.length || jumps.test(i));
    int count = runs.length - 1;
    double[] residuals = whole.residuals;
    double squares = 0;
    for (double residual : residuals) {
      squares += Double.isNaN(residual) ? 0 : residual * residual;
    }
    int freedom = Math.max(1, fit.length - missing - count);
    noise = missing == fit.length ? Double.NaN : Math.sqrt(squares / freedom);
    double[] values = Arrays.stream(runs, 0, count).mapToDouble(i -> fit[i]).toArray();
    BitSet between = joins ? transitions(runs, values) : new BitSet();
    kept = Vectors.indices(count, run -> !between.get(run));
    levels = Arrays.stream(kept).mapToDouble(run -> values[run]).toArray();
    errors = new LevelErrors(residuals, runs, values, loss, whole.baseline);
    cuts = new int[kept.length + 1];
    cuts[kept.length] = fit.length;
    for (int k = 1; k < kept.length; k++) {
      int run = kept[k];
      straddled.set(k - 1, between.get(run - 1));
      boolean mostlyNew =
          between.get(run - 1)
              && Math.abs(values[run - 1] - levels[k]) <= Math.abs(values[run - 1] - levels[k - 1]);
      cuts[k] = runs[mostlyNew ? run - 1 : run];
    }
  }

  /**
   * The levels of one sample that lie between their neighbours, and are no two usual steps. Noise
   * or a filter may add a second sample, so those of two count too, if they split one usual step.
   */
  private static BitSet transitions(int[] runs, double[] values) {
    IntUnaryOperator dwell = run -> runs[run + 1] - runs[run];
    IntToDoubleFunction into = run -> values[run] - values[run - 1];
    BitSet between = new BitSet();
    for (int run = 1; run < values.length - 1; run++) {
      boolean onward = into.applyAsDouble(run) > 0 == into.applyAsDouble(run + 1) > 0;
      int shortest = Math.min(dwell.applyAsInt(run - 1), dwell.applyAsInt(run + 1));
      between.set(run, onward && dwell.applyAsInt(run) <= Math.min(2, shortest - 1));
    }
    int[] lasting = Vectors.indices(values.length, run -> !between.get(run));
    double[] joined =
        Vectors.of(lasting.length - 1, k -> Math.abs(values[lasting[k + 1]] - values[lasting[k]]));
    double usual = UsualStep.of(joined);
    for (int run : between.stream().toArray()) {
      double first = Math.abs(into.applyAsDouble(run));
      double second = Math.abs(into.applyAsDouble(run + 1));
      boolean splits = joined.length >= 3 && Math.abs(first + second - usual) < (1 - WHOLE) * usual;
      between.set(
          run, Math.min(first, second) < WHOLE * usual && (dwell.applyAsInt(run) == 1 || splits));
    }
    return between;
  }

  private static double lowerMedian(double[] values) {
    return values.length == 0
        ? Double.NaN
        : Sorting.select(values, values.length, (values.length - 1) / 2);
  }

  int count() {
    return levels.length - 1;
  }

  double size(int step) {
    return levels[step + 1] - levels[step];
  }

  /** The standard error of a step's size, given its place. */
  double error(int step) {
    return errors.ofStep(kept[step], kept[step + 1]);
  }

  double levelError(int level) {
    return errors.ofLevel(kept[level]);
  }

  double[] falls() {
    return Arrays.stream(Vectors.of(count(), step -> -size(step)))
        .filter(fall -> fall > 0)
        .toArray();
  }

  /** The usual fall. Of two, it is the smaller, since two dyes can bleach in one frame. */
  double singleStep() {
    return lowerMedian(falls());
  }

  double startInSteps() {
    return trace.levelled ? levels[0] / singleStep() : Double.NaN;
  }

  /** 1 if the trace ends at 0, within half a step or its noise; NaN for an unknown background. */
  double bleached() {
    double end = Math.abs(levels[count()]);
    return !trace.levelled || Double.isNaN(end)
        ? Double.NaN
        : end <= (falls().length > 0 ? singleStep() / 2 : noise) ? 1 : 0;
  }
}
