package plateau.steps;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.function.SegmentCost;
import plateau.function.SquaredLoss;
import plateau.monitor.Monitor;
import plateau.noise.Baseline;
import plateau.noise.BaselineSmoother;
import plateau.noise.NoiseModel;
import plateau.noise.SpectralLines;
import plateau.noise.SplineBasis;
import plateau.noise.TraceNoiseEstimator;

/**
 * Finds one trace's baseline, together with steps that are only a means to it. The two are fitted
 * in turn while the {@link CostLadder} climbs, so that the steps which stood in for the drift give
 * way one by one, and a true step is never missing from the baseline's fit.
 */
final class DriftSearch implements CostLadder.Fits {
  // Guards: both loops mostly end by themselves.
  private static final int MOST_ROUNDS = 3;
  private static final int MOST_PRUNINGS = 9;

  /** So many levels to a spline are dense. */
  private static final int DENSE = 50;

  private final double[] samples;
  private final BaselineSmoother ofSamples;
  private final Monitor monitor;
  private final boolean[] allowed;
  private final TraceNoiseEstimator noises;
  private final double noise;
  private final double[] lines;
  private BaselineSmoother smoother;
  private Baseline baseline;
  private double[] level;
  private int[] cuts;

  /** The steps at each cost of the climb, before any was pruned. */
  private final NavigableMap<Double, int[]> rungs = new TreeMap<>();

  private DriftSearch(double[] samples, SplineBasis basis, Monitor monitor) {
    this.samples = samples;
    this.monitor = monitor;
    int length = samples.length;
    ofSamples = new BaselineSmoother(basis, samples);
    smoother = ofSamples;
    allowed = new boolean[length];
    for (int i = 0; i < length; i++) {
      allowed[i] = !Double.isNaN(samples[i]);
    }
    cuts = new int[] {0, length};
    baseline = smoother.at(smoother.supple(), cuts, 1);
    level = Vectors.sum(samples, -1, baseline.values);
    lines = SpectralLines.of(level);
    noises = NoiseModel.ofTraces(level, length, SquaredLoss.FAMILY);
    noise = Math.max(noises.deviation(0), 1e-7 * Math.sqrt(length));
  }

  /** The samples have NaN where they are missing. */
  static Baseline find(double[] trace, SplineBasis basis, Monitor monitor) {
    SegmentCost range =
        SquaredLoss.FAMILY.segments(trace, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double span = range.upper - range.lower;
    if (!(span > 0)) {
      return Baseline.flat(trace.length);
    }
    DriftSearch search =
        new DriftSearch(Vectors.map(trace, v -> (v - range.lower) / span), basis, monitor);
    return search.run().times(span);
  }

  private Baseline run() {
    double cost = new CostLadder(noises, SquaredLoss.FAMILY, noise).climb(this) * noise * noise;
    if (isDense()) {
      return smoother.refined(cuts, baseline);
    }
    prune(cost);
    // Steps that were found at a quarter of the cost may come back.
    Map.Entry<Double, int[]> lower = rungs.floorEntry(Math.max(cost / 4, rungs.firstKey()));
    int[] found = Objects.requireNonNull(lower).getValue();
    Arrays.stream(found, 1, found.length - 1).forEach(step -> allowed[step] = true);
    double variance = cost / noises.nats(cuts.length - 1);
    int[] sharp = cuts;
    use(smoother.best(cuts, variance));
    Baseline best = baseline;
    double least = Double.POSITIVE_INFINITY;
    int first = baseline.rung;
    // A supple baseline may have taken up faint steps.
    for (int start :
        IntStream.of(first, first - 2, BaselineSmoother.FLAT)
            .filter(rung -> rung >= BaselineSmoother.FLAT)
            .distinct()
            .toArray()) {
      cuts = sharp;
      use(smoother.at(start, cuts, variance));
      for (int round = 0; round < MOST_ROUNDS; round++) {
        int[] before = cuts;
        cuts = fit(cost).cuts(monitor);
        use(smoother.best(cuts, variance));
        if (prune(cost)) {
          use(smoother.best(cuts, variance));
        }
        if (Arrays.equals(before, cuts)) {
          break;
        }
      }
      double energy = energy(cost, variance);
      if (energy < least) {
        least = energy;
        best = baseline;
      }
    }
    return best;
  }

  /**
   * Whether the levels are so short beside the splines that no baseline can stand in for a step.
   */
  private boolean isDense() {
    return cuts.length > DENSE * smoother.splines();
  }

  private void use(Baseline other) {
    baseline = other;
    level = Vectors.sum(samples, -1, other.values);
  }

  /**
   * Removes the steps that do not pay once the baseline may take their place, by Wald's test, and
   * tells whether there were any.
   */
  private boolean prune(double cost) {
    for (int round = 0; ; round++) {
      double[] added = baseline.variances(samples, cuts)[1];
      double[] gains = new double[added.length];

      double before = 0;
      double share = 0;
      for (int k = 0; k + 1 < cuts.length; k++) {
        double sum = 0;
        int seen = 0;
        for (int i = cuts[k]; i < cuts[k + 1]; i++) {
          sum += Double.isNaN(level[i]) ? 0 : level[i];
          seen += Double.isNaN(level[i]) ? 0 : 1;
        }
        if (k > 0) {
          gains[k - 1] =
              Math.pow(sum / seen - before, 2) / (2 * (share + 1.0 / seen + added[k - 1]));
        }
        before = sum / seen;
        share = 1.0 / seen;
      }
      int[] kept = StepConstraints.without(cuts, gains, cost);
      if (kept.length == cuts.length || round == MOST_PRUNINGS) {
        return round > 0;
      }
      cuts = kept;
      use(smoother.at(baseline.rung, cuts, 1));
    }
  }

  private SegmentCost segments() {
    return SquaredLoss.FAMILY.segments(level, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private double energy(double cost, double variance) {
    SegmentCost segments = segments();
    double energy = cost * (cuts.length - 2) + variance * baseline.nats;
    for (int k = 0; k + 1 < cuts.length; k++) {
      double mean = segments.level(cuts[k], cuts[k + 1]);
      for (int i = cuts[k]; i < cuts[k + 1]; i++) {
        energy += Double.isNaN(level[i]) ? 0 : (level[i] - mean) * (level[i] - mean) / 2;
      }
    }
    return energy;
  }

  private OptimalPartitioning fit(double cost) {
    return new OptimalPartitioning(Collections.singletonList(segments()), allowed, 1, cost);
  }

  @Override
  public int[] cuts(double nats) {
    double cost = nats * noise * noise;
    cuts = fit(cost).narrow(monitor);
    rungs.put(cost, cuts);
    if (!isDense()) {
      smoother = ofSamples.withoutHum(lines, cuts, baseline);
      use(smoother.at(smoother.supple(), cuts, 1));
      prune(cost);
    }
    return cuts;
  }

  @Override
  public double[] samples() {
    return level;
  }
}
