package plateau.ct.diagnosis;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.ct.preprocess.Sinograms;

/**
 * For each fault, the model that would explain a trial's misfit best. A cheap sign of the fault is
 * looked for first, so that a sound scan costs one trial. Whether the model is better is for {@link
 * Diagnosis} to judge.
 */
final class Explanations {
  /**
   * Generated sound scans stay below this excess. From twice that, a fault may be too large for a
   * local search, and from three times for the score test to see.
   */
  static final double GROSS = 1.6;

  /** With fewer counts than this, the logarithm is biased and very noisy. */
  private static final double FEW_COUNTS = 30;

  /** A ray is dark if less than a hundredth of the beam gets through. */
  private static final double DARK = 4.6;

  /** The logarithm of the most that a detector counts. */
  private static final double DARKEST = 14;

  /** The least cupping that is worth a fit, and the most that the fit may leave of the misfit. */
  private static final double CUPPING = 0.006;

  private static final double CLEARLY_LESS = 0.85;

  private Explanations() {}

  /** The trial itself if there is no sign of the fault. */
  static Trial of(Fault fault, Trial trial) {
    switch (fault) {
      case POLARITY:
        return polarity(trial);
      case STARVED:
        return starved(trial);
      case LEVELS:
        return levels(trial);
      case SIZE:
        return GeometrySearch.size(trial);
      case AXIS:
        return GeometrySearch.axis(trial);
      case ROLL:
        return GeometrySearch.roll(trial, false);
      case ANGLES:
        return GeometrySearch.angles(trial);
      case SENSE:
        return GeometrySearch.sense(trial);
      case SHIFTS:
        return GeometrySearch.shifts(trial);
      default:
        return hardening(trial);
    }
  }

  /** A sample adds to the air's level. Views that mostly lie below their ends are upside down. */
  private static Trial polarity(Trial trial) {
    ScanSample sample = trial.sample;
    double[] data = Sinograms.bridged(trial.fits.get(0).data, trial.bins());
    double ends =
        IntStream.range(0, data.length)
            .filter(i -> (i + 1) % trial.bins() < 2)
            .mapToDouble(i -> data[i])
            .average()
            .orElse(0);
    // Counts are positive, apart from a few dead pixels.
    boolean positive =
        Arrays.stream(sample.whole(0, trial.model.with(m -> m.levels = new double[0])))
                .filter(p -> p <= 0)
                .count()
            < 0.01 * sample.bins() * sample.views();
    // A twentieth of the peak is beyond what noise or an uneven beam gives.
    if (Arrays.stream(data).average().orElse(0) > ends - 0.05 * trial.peak()
        || (sample.signed && !positive)) {
      return trial;
    }
    ScanModel turned =
        trial.model.with(
            m ->
                m.polarity =
                    positive ? ScanModel.Polarity.TRANSMITTED : ScanModel.Polarity.NEGATED);
    turned.levels = new double[0];
    turned.levels = new AirLevels(sample, turned, 0).levels;
    return trial.under(turned);
  }

  /**
   * Counts show starved rays directly. Among other samples the darkest are left out, if their size
   * is that of a logarithm of counts, and that must remove a gross misfit.
   */
  private static Trial starved(Trial trial) {
    ScanSample sample = trial.sample;
    double[] data = sample.sinograms.get(0);
    double darkest = Sinograms.quantile(data, 0.999);
    boolean counted = !Double.isNaN(sample.openBeam);
    if (!counted && !(trial.excess() > GROSS && darkest > DARK && darkest < DARKEST)) {
      return trial;
    }
    // The top three tenths are where a detector's floor bends the integrals.
    double limit =
        counted ? Math.max(DARK, StrictMath.log(sample.openBeam / FEW_COUNTS)) : 0.7 * darkest;
    ScanModel without = trial.model.with(m -> m.starved = limit);
    if (MissingSamples.count(without.correct(data, sample.bins()))
        < MissingSamples.count(data) + sample.views()) {
      return trial;
    }
    Trial other = trial.under(without);
    return counted || other.excess() < Math.min(GROSS, trial.excess() / 3) ? other : trial;
  }

  private static Trial levels(Trial trial) {
    ScanModel bare =
        trial.model.with(
            m -> {
              m.levels = new double[0];
              m.hardening = 0;
            });
    double peak = trial.peak();
    AirLevels air = new AirLevels(trial.sample, bare, peak);
    double size = Dispersion.ofAll(air.levels);
    // No sample reads less than air, unless values may be negative.
    boolean impossible = !trial.sample.signed && Arrays.stream(air.levels).sum() < 0;
    // A level within its error, or below the noise that trials assume, cannot matter.
    return ((air.flat && !trial.sample.wide) || impossible)
            && size > Math.max(2 * air.error, QuickTvReconstruction.NOISE * peak)
        ? trial.with(m -> m.levels = air.levels)
        : trial;
  }

  /**
   * Hardening leaves the views nearly consistent, so the energy cannot judge it; flat regions do.
   */
  private static Trial hardening(Trial trial) {
    BeamHardening test = new BeamHardening(trial.fits.get(0));
    return test.cupping() > CUPPING && test.coefficient(CLEARLY_LESS, trial.monitor) > 0
        ? fitHardening(trial)
        : trial;
  }

  /** Each round cuts a less cupped image than the last. */
  static Trial fitHardening(Trial start) {
    Trial trial = start;
    for (int round = 0; round < 3; round++) {
      QuickTvReconstruction fit = trial.fits.get(0);
      double more = new BeamHardening(fit).coefficient(1, trial.monitor);
      double peak = Vectors.maxAbs(fit.prediction);
      if (more == 0) {
        break;
      }
      // To the data as they were, the two corrections together are about one of this size.
      double known = trial.model.hardening;
      double raw = 2 * peak / (1 + Math.sqrt(Math.max(0, 1 + 4 * known * peak)));
      trial = trial.with(m -> m.hardening = known + more * StrictMath.pow(1 + known * raw, 2));
      if (Math.abs(more) * peak < 0.02) {
        break;
      }
    }
    return trial;
  }
}
