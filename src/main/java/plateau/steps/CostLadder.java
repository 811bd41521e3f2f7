package plateau.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import plateau.array.Vectors;
import plateau.function.LossFamily;
import plateau.monitor.WarningCode;
import plateau.noise.Hum;
import plateau.noise.SpectralLines;
import plateau.noise.TraceNoiseEstimator;

/**
 * The automatic cost of a step, in units of the log-likelihood of the noise between neighbours.
 *
 * <p>Frequent steps and correlated noise look alike until the steps are fitted. So the cost starts
 * too low, and climbs towards what the residual of each fit calls for. Noise never lets it stop
 * early, since the steps that are fitted to noise gain little more than they cost. True steps that
 * are lost join the residual and would drive the cost on, so it heeds only the fits whose steps
 * stand out about as well as any have, and stops at the last one that was convincing.
 *
 * <p>The constants were chosen on the simulated traces of the benchmark, and on a nanopore read.
 */
final class CostLadder {
  private static final double FIRST = 2;
  private static final double RISE = 1.6;

  /** A cost this near to the one that is called for is not worth a new fit. */
  private static final double NEAR = 1.1;

  /** A fit is heeded if its steps have this share of the greatest strength so far. */
  private static final double HEEDED = 0.8;

  /** Steps of this strength that do not convince may still be true. */
  private static final double SUSPECT = 3.3;

  /** A guard: this spans the range of the data. */
  private static final int MOST_RUNGS = 80;

  private final TraceNoiseEstimator noises;
  private final LossFamily family;
  private final double noise;

  /** The frequencies at which each trace may hum. */
  private final List<double[]> lines = new ArrayList<>();

  /** The least long-run variance that was seen beside the hum. */
  private double quietest = Double.POSITIVE_INFINITY;

  private boolean doubtful;
  private boolean hums;

  /** Those of the last fit. */
  private int[] cuts = {};

  /** Fits steps at rising costs. */
  interface Fits {
    /** The first sample of each level, and then the length. */
    int[] cuts(double cost);

    /** What those steps were fitted to: all traces, end to end. */
    double[] samples();
  }

  /** The deviation is that of the estimator, in the units of the fits. */
  CostLadder(TraceNoiseEstimator noises, LossFamily family, double noise) {
    this.noises = noises;
    this.family = family;
    this.noise = noise;
  }

  double climb(Fits fits) {
    for (int c = 0; c < noises.traces(); c++) {
      double[] samples = fits.samples();
      lines.add(SpectralLines.of(Vectors.channel(samples, c, samples.length / noises.traces())));
    }
    double cost = climbNoise(fits);
    findsLines(fits.samples());

    for (int rung = 0;
        rung < MOST_RUNGS && lines.stream().anyMatch(some -> some.length > 0);
        rung++) {
      double floor = aboveHum(fits.samples());
      if (floor <= NEAR * cost) {
        break;
      }
      cost = Math.min(floor, RISE * RISE * cost);
      cuts = fits.cuts(cost);
    }
    return cost;
  }

  /** Frequent steps may have hidden a line, which shows without them. Tells if one was found. */
  private boolean findsLines(double[] samples) {
    boolean found = false;
    for (int c = 0; c < lines.size() && cuts.length > 2; c++) {
      if (lines.get(c).length == 0) {
        lines.set(
            c, SpectralLines.within(Vectors.channel(samples, c, cuts[cuts.length - 1]), cuts));
        found |= lines.get(c).length > 0;
      }
    }
    return found;
  }

  private StepEvidence evidence(double[] samples) {
    StepEvidence fit = StepEvidence.of(samples, cuts, lines, noises, family, noise);
    return fit.convinces() && fit.leavesSlowNoise && findsLines(samples)
        ? StepEvidence.of(samples, cuts, lines, noises, family, noise)
        : fit;
  }

  /** The cost at which no crest of a sine gets a step, even with the noise on top; or 0. */
  private double aboveHum(double[] samples) {
    double gain = 0;
    double variance = 0;
    double longRun = 0;
    for (int c = 0; c < lines.size(); c++) {
      Hum hum =
          Hum.of(Vectors.channel(samples, c, samples.length / lines.size()), cuts, lines.get(c));
      gain += hum.gain() / (noise * noise);
      variance += (hum.noise.variance() + hum.ofMean(1)) / (noise * noise) / lines.size();
      longRun += hum.noise.longRun() / (noise * noise) / lines.size();
    }
    // True steps that the rise has lost must not count as noise, and drive it on.
    quietest = Math.min(quietest, longRun);
    double plain = Math.min(RISE * quietest, longRun) * noises.nats(cuts.length - 1);
    hums = gain > 2 * plain;
    double root = gain > 0 ? Math.sqrt(gain) + Math.sqrt(plain) : 0;
    // In magnitudes a crest gains about 0.2 amplitude x period, a third more than this ratio has.
    return root * root * (family.isRobust() ? 1.35 / Math.sqrt(Math.max(1, variance)) : 1);
  }

  private double climbNoise(Fits fits) {
    double cost = FIRST * noises.least();
    double convincing = 0;
    double strongest = 0;
    double wanted = 0;
    int suspects = 0;
    for (int rung = 0; rung < MOST_RUNGS; rung++) {
      cuts = fits.cuts(cost);
      StepEvidence fit = evidence(fits.samples());
      double called = Math.max(fit.called, noises.inflation() * noises.nats(fit.allSteps + 1));

      if (fit.convinces()) {
        wanted = fit.strength >= HEEDED * strongest ? fit.called : wanted;
        strongest = Math.max(strongest, fit.strength);
        called = Math.min(wanted, fit.called);
        convincing = cost;
      } else if (convincing > 0) {
        doubtful = wanted > RISE * convincing;
        return convincing;
      } else if (fit.strength >= SUSPECT) {
        suspects = Math.max(suspects, fit.allSteps);
      }
      if (called <= NEAR * cost || fit.allSteps == 0) {
        doubtful = convincing == 0 && (suspects > 2 * fit.allSteps + 1 || fit.leavesTwoStates);
        return Math.max(cost, called);
      }
      cost = Math.min(called, RISE * cost);
    }
    return cost;
  }

  boolean hasClimbed() {
    return cuts.length > 0;
  }

  /** Why far more or far fewer steps than at the cost it found may be true. */
  Optional<WarningCode> doubt() {
    return hums
        ? Optional.of(WarningCode.HUM)
        : doubtful ? Optional.of(WarningCode.DOUBTFUL_STEPS) : Optional.empty();
  }
}
