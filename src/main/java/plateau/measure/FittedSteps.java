package plateau.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import plateau.array.MissingSamples;
import plateau.array.Sorting;
import plateau.array.Vectors;

/** The levels of one fitted trace, and the steps between. Step k leads from level k to k + 1. */
final class FittedSteps {
  /** A level this long has its own noise, as a bright one needs, to about 1 / sqrt(2 n) = 16 %. */
  private static final int OWN_NOISE = 20;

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

  private final double[] variances;

  /** If {@code joins}, a one-sample level between a higher and a lower one is part of one step. */
  FittedSteps(Trace trace, double[] fit, boolean joins) {
    this.trace = trace;
    missing = MissingSamples.count(trace.samples);
    IntPredicate jumps = i -> Double.compare(fit[i] + 0.0, fit[i - 1] + 0.0) != 0;
    int[] runs = Vectors.indices(fit.length + 1, i -> i == 0 || i == fit.length || jumps.test(i));
    int count = runs.length - 1;
    double[] squares = new double[count];
    int[] seen = new int[count];
    for (int i = 0, run = 0; i < fit.length; i++) {
      run += i == runs[run + 1] ? 1 : 0;
      double residual = trace.samples[i] - fit[i];
      squares[run] += Double.isNaN(residual) ? 0 : residual * residual;
      seen[run] += Double.isNaN(residual) ? 0 : 1;
    }
    int freedom = Math.max(1, fit.length - missing - count);
    noise = missing == fit.length ? Double.NaN : Math.sqrt(Arrays.stream(squares).sum() / freedom);
    double[] values = Arrays.stream(runs, 0, count).mapToDouble(i -> fit[i]).toArray();
    BitSet between = joins ? transitions(runs, values) : new BitSet();
    int[] kept = Vectors.indices(count, run -> !between.get(run));
    levels = Arrays.stream(kept).mapToDouble(run -> values[run]).toArray();
    IntToDoubleFunction ofSample =
        run -> seen[run] >= OWN_NOISE ? squares[run] / (seen[run] - 1) : noise * noise;
    variances = Arrays.stream(kept).mapToDouble(k -> ofSample.applyAsDouble(k) / seen[k]).toArray();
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

  /** The levels of one sample that lie between their neighbours, and are no two usual steps. */
  private static BitSet transitions(int[] runs, double[] values) {
    IntPredicate lone = run -> runs[run + 1] - runs[run] == 1;
    IntToDoubleFunction into = run -> values[run] - values[run - 1];
    BitSet between = new BitSet();
    for (int run = 1; run < values.length - 1; run++) {
      boolean onward =
          Math.signum(into.applyAsDouble(run)) == Math.signum(into.applyAsDouble(run + 1));
      between.set(run, onward && lone.test(run) && !lone.test(run - 1) && !lone.test(run + 1));
    }
    IntStream clean =
        IntStream.range(1, values.length).filter(run -> !between.get(run) && !between.get(run - 1));
    double usual = lowerMedian(clean.mapToDouble(into).map(Math::abs).toArray());
    for (int run : between.stream().toArray()) {
      double smaller =
          Math.min(Math.abs(into.applyAsDouble(run)), Math.abs(into.applyAsDouble(run + 1)));
      between.set(run, !(smaller >= WHOLE * usual));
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
    return Math.sqrt(variances[step] + variances[step + 1]);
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
