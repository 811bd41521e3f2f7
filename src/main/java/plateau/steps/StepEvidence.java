package plateau.steps;

import java.util.List;
import plateau.array.Dispersion;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.function.LocationEstimator;
import plateau.function.LossFamily;
import plateau.noise.Autocovariance;
import plateau.noise.Hum;
import plateau.noise.TraceNoiseEstimator;

/**
 * What one fit tells of the noise and of its own steps. The constants were chosen with those of
 * {@link CostLadder}.
 */
final class StepEvidence {
  /** A filter spreads a step over so many differences on each side. */
  private static final int SHOULDER = 2;

  /**
   * So many steps tell enough. Of more, an even share is judged, in runs of {@link #RUN} levels.
   */
  private static final int ENOUGH = 1 << 12;

  private static final int RUN = 64;

  /** Those of the whole fit. The other figures may come from a share of it. */
  final int allSteps;

  private final int steps;

  /**
   * The cost that the residual calls for: a penalty in the log of the mean dwell, times the
   * long-run variance of the loudest stretch. Among many steps it is up to 2 nats lower, since it
   * is the share of false ones that matters. Where steps are strong, a faint one is less likely to
   * be true, which is Occam's factor of half the log of their strength.
   */
  final double called;

  /** What the median step gains in half squares, over the plain penalty. */
  final double strength;

  /** How many times the median step's own difference exceeds those within the levels. */
  private final double sharpness;

  /** Whether a residual is slow and has two peaks, as that of missed steps between states has. */
  final boolean leavesTwoStates;

  final boolean leavesSlowNoise;

  private final int[] cuts;
  private final int length;
  private final LossFamily family;
  private final double[] gains;

  /**
   * Each trace's spectral lines are no part of its noise, whose deviation is that of the estimator,
   * in the units of the samples.
   */
  static StepEvidence of(
      double[] samples,
      int[] cuts,
      List<double[]> lines,
      TraceNoiseEstimator noises,
      LossFamily family,
      double noise) {
    int levels = cuts.length - 1;
    int every = levels / ENOUGH;
    // A share would break the phase of a hum.
    if (every < 2 || lines.stream().anyMatch(some -> some.length > 0)) {
      return new StepEvidence(samples, cuts, levels - 1, lines, noises, family, noise);
    }
    int[] kept = Vectors.indices(levels, k -> k / RUN % every == 0);
    int[] starts = new int[kept.length + 1];
    for (int k = 0; k < kept.length; k++) {
      starts[k + 1] = starts[k] + cuts[kept[k] + 1] - cuts[kept[k]];
    }
    int traces = samples.length / cuts[levels];
    double[] share = new double[traces * starts[kept.length]];
    for (int c = 0; c < traces; c++) {
      for (int k = 0; k < kept.length; k++) {
        System.arraycopy(
            samples,
            c * cuts[levels] + cuts[kept[k]],
            share,
            c * starts[kept.length] + starts[k],
            starts[k + 1] - starts[k]);
      }
    }
    return new StepEvidence(share, starts, levels - 1, lines, noises, family, noise);
  }

  private StepEvidence(
      double[] samples,
      int[] cuts,
      int allSteps,
      List<double[]> lines,
      TraceNoiseEstimator noises,
      LossFamily family,
      double noise) {
    this.allSteps = allSteps;
    this.cuts = cuts;
    this.family = family;
    steps = cuts.length - 2;
    length = cuts[steps + 1];
    gains = new double[steps];
    int traces = samples.length / length;
    int noisy = noises.noisy();
    double loudness = 0;
    double longRun = 0;
    double variance = 0;
    boolean peaks = false;
    for (int c = 0; c < traces; c++) {
      double[] residuals = residuals(Vectors.channel(samples, c, length));
      Autocovariance left =
          Hum.of(
                  family.isRobust() ? Dispersion.clipped(residuals, 3, noise) : residuals,
                  cuts,
                  lines.get(c))
              .noise;
      double loud = left.loudness() / noisy;
      loudness += loud * noisy / traces;
      peaks |= left.hasTwoPeaks();
      longRun += loud * left.longRun() / (noise * noise);
      variance += loud * left.variance() / (noise * noise);
    }
    leavesTwoStates = peaks;
    leavesSlowNoise = longRun > 1.5 * variance;
    // Fitting the noise lowers its residual, but not the differences between neighbours.
    double unit = Math.max(noises.least(), longRun);
    double plain = noises.nats(allSteps + 1);
    strength = median(gains) / (plain * unit * noise * noise);
    sharpness = Math.sqrt(jumpiness(samples) / (traces * loudness));
    double occam = StrictMath.log(Vectors.clamp(strength, 1, 1000)) / 2;
    double squares = unit * (plain + occam - 2.0 * steps / (steps + 20));
    // A robust loss grows with the deviation, and not with the variance.
    called =
        family.isRobust()
            ? Math.max(noises.robustNats(), squares / Math.sqrt(Math.max(noises.least(), variance)))
            : squares;
  }

  /**
   * Steps that are fitted to noise have a strength of 1 to 2 and a sharpness of 2. They may be
   * stronger by chance if they are few, or so dense that they take up most of the noise.
   */
  boolean convinces() {
    double bluntness = sharpness < 3 ? Math.min(1, 3 - sharpness) : 0;
    return steps > 0 && strength >= 1.7 + 32 * bluntness / (steps + 2) + 4.5 * steps / length;
  }

  private static double median(double[] values) {
    return values.length == 0 ? 0 : Sorting.select(values, values.length, (values.length - 1) / 2);
  }

  /** The median square of a difference across a step, over the mean of those within a level. */
  private double jumpiness(double[] samples) {
    double[] across = new double[steps];
    double within = 0;
    int count = 0;
    for (int start = 0; start < samples.length; start += length) {
      double last = Double.NaN;
      for (int k = 0; k <= steps; k++) {
        int margin = cuts[k + 1] - cuts[k] < 4 * SHOULDER ? 0 : SHOULDER;
        boolean opens = k > 0;
        for (int i = cuts[k]; i < cuts[k + 1]; i++) {
          double square = (samples[start + i] - last) * (samples[start + i] - last);
          if (square >= 0 && opens) {
            across[k - 1] += square;
            opens = false;
          } else if (square >= 0 && i > cuts[k] + margin && i < cuts[k + 1] - margin) {
            within += square;
            count++;
          }
          last = Double.isNaN(samples[start + i]) ? last : samples[start + i];
        }
      }
    }
    return median(across) * count / within;
  }

  /** Makes them in place, evened out for counts, and adds to the gains. */
  private double[] residuals(double[] trace) {
    boolean counts = family.isForCounts();
    double[] scratch = new double[length];
    double mean =
        counts
            ? LocationEstimator.MEAN.of(scratch, Math.max(1, gather(trace, 0, length, scratch)))
            : 1;
    LocationEstimator centre =
        family.isRobust() ? LocationEstimator.MEDIAN : LocationEstimator.MEAN;
    double before = 0;
    int seenBefore = 0;
    for (int k = 0; k <= steps; k++) {
      int seen = gather(trace, cuts[k], cuts[k + 1], scratch);
      double level = seen > 0 ? centre.of(scratch, seen) : 0;
      double weight = counts && level > 0 ? Math.sqrt(mean / level) : 1;
      for (int i = cuts[k]; i < cuts[k + 1]; i++) {
        trace[i] = (trace[i] - level) * weight;
      }
      if (seen > 0 && seenBefore > 0 && level != before) {
        double shared = counts ? (level + before) / (2 * mean) : 1;
        gains[k - 1] +=
            (level - before) * (level - before) / (1.0 / seen + 1.0 / seenBefore) / (2 * shared);
      }
      before = level;
      seenBefore = seen;
    }
    return trace;
  }

  /** Copies the samples of a run that are not missing, and counts them. */
  private static int gather(double[] trace, int from, int to, double[] scratch) {
    int seen = 0;
    for (int i = from; i < to; i++) {
      scratch[seen] = trace[i];
      seen += Double.isNaN(trace[i]) ? 0 : 1;
    }
    return seen;
  }
}
