package plateau.ct.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.preprocess.Sinograms;
import plateau.monitor.Monitor;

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
  private static final double GROSS = 1.6;

  /** The least score that is worth a search. One sound scan in twenty reaches it. */
  private static final double SCORE = 0.012;

  /** With fewer counts than this, the logarithm is biased and very noisy. */
  private static final double FEW_COUNTS = 30;

  /** A ray is dark if less than a hundredth of the beam gets through. */
  private static final double DARK = 4.6;

  /** The logarithm of the most that a detector counts. */
  private static final double DARKEST = 14;

  /** The least cupping that is worth a fit, and the most that the fit may leave of the misfit. */
  private static final double CUPPING = 0.006;

  private static final double CLEARLY_LESS = 0.85;

  /** A score along each view's own best shift is higher, since it has a parameter for each. */
  private static final double SCORE_OF_SHIFTS = 0.1;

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
        return size(trial);
      case AXIS:
        return axis(trial);
      case ROLL:
        return roll(trial);
      case ANGLES:
        return angles(trial);
      case SENSE:
        return sense(trial);
      case SHIFTS:
        return shifts(trial);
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
   * A slice that covers all that the detector sees; or, if the sample reaches beyond that, a wide
   * one.
   */
  private static Trial size(Trial trial) {
    ScanSample sample = trial.sample;
    double seen =
        2
            * Math.max(
                trial.model.center + 0.5,
                sample.bins() * sample.binning - 0.5 - trial.model.center);
    boolean wide = isWide(sample, trial.model);
    if (!wide && !touchesRim(trial.fits.get(0))) {
      return trial;
    }
    double width = wide ? sample.widened.size(0) * sample.binning : seen;
    double height = wide ? sample.widened.size(1) * sample.binning : seen;
    Grid now = trial.fits.get(0).radon.domain();
    double pixel = sample.binning * trial.coarser;
    return Math.max(width / now.size(0), height / now.size(1)) > 1.05 * pixel
        ? trial.with(m -> m.size = new Grid((long) Math.ceil(width), (long) Math.ceil(height)))
        : trial;
  }

  static boolean isWide(ScanSample sample, ScanModel model) {
    return Sinograms.isTruncated(sample.whole(0, model), sample.geometry(0, model, 1));
  }

  private static Trial axis(Trial trial) {
    double step = 0.1 * trial.coarser * trial.sample.binning;
    if (trial.score(m -> m.center += step) <= SCORE && trial.excess() < 3 * GROSS) {
      return trial;
    }
    return trial.excess() > 2 * GROSS
        ? searchAxis(trial.sample, trial.model, trial.monitor).map(trial::under).orElse(trial)
        : trial.refined(5 * step, (m, by) -> m.center += by);
  }

  /** Over the whole detector, on the strongest slice. */
  static Optional<ScanModel> searchAxis(ScanSample sample, ScanModel model, Monitor monitor) {
    AcquisitionGeometry geometry = sample.geometry(0, model, 1);
    OptionalDouble found =
        RotationAxisSearch.find(
            geometry, model.correct(sample.sinograms.get(0), sample.bins()), monitor);
    if (!found.isPresent()) {
      return Optional.empty();
    }
    // The search places the views' median centre.
    double usual =
        model.shifts.length == 0
            ? 0
            : Sorting.select(model.shifts.clone(), sample.views(), sample.views() / 2);
    return Optional.of(
        model.with(
            m ->
                m.center =
                    (found.getAsDouble() + 0.5) * sample.binning
                        - 0.5
                        - usual
                        - sample.lean(0, model)));
  }

  /** The axis turns about the strongest slice, where it was found, or else about the middle row. */
  private static Trial roll(Trial trial) {
    ScanSample sample = trial.sample;
    double pivot = sample.pivot;
    double reach =
        sample.heights.stream().mapToDouble(height -> Math.abs(height - pivot)).max().orElse(0);
    // Over fewer rows, a lean that matters moves the axis by less than can be measured.
    if (sample.heights.size() < 2 || reach < 4) {
      return trial;
    }
    ObjDoubleConsumer<ScanModel> turn =
        (m, by) -> {
          m.center += pivot * StrictMath.tan((m.roll - sample.roll) / 180 * Math.PI);
          m.roll += by;
          m.center -= pivot * StrictMath.tan((m.roll - sample.roll) / 180 * Math.PI);
        };
    double step = Math.min(2, 0.5 * trial.coarser * sample.binning / reach * 180 / Math.PI);
    return trial.score(m -> turn.accept(m, step / 5)) > SCORE ? trial.refined(step, turn) : trial;
  }

  /**
   * The span that fits best; or, if they do as well, a half or a whole turn, with or without its
   * end.
   */
  private static Trial angles(Trial trial) {
    double[] degrees = trial.sample.degrees;
    int views = trial.sample.given;
    double span = Arrays.stream(degrees).max().orElse(0) - Arrays.stream(degrees).min().orElse(0);
    boolean hinted =
        trial.score(m -> m.stretch *= 1 + 0.2 / span) > SCORE
            || (!trial.sample.closes(trial.model) && trial.repeatsFirstView());
    if (!hinted && trial.excess() < GROSS) {
      return trial;
    }
    DoubleFunction<ScanModel> spanning =
        range ->
            trial.model.with(m -> m.stretch = Math.copySign(range / trial.sample.span, m.stretch));
    List<Trial> usual =
        trial.under(
            DoubleStream.of(180, 360)
                .flatMap(turn -> DoubleStream.of(turn, turn * (views - 1) / views))
                .filter(
                    range ->
                        hinted
                            || Math.abs(
                                    range / (trial.sample.span * Math.abs(trial.model.stretch)) - 1)
                                > 0.2)
                .mapToObj(spanning)
                .collect(Collectors.toList()));
    List<Trial> all = new ArrayList<>(usual);
    all.add(trial);
    if (Trial.best(all).excess() > 3 * GROSS) {
      // About a wrong axis no span fits, and under a wrong span no axis does.
      for (double turn : new double[] {360.0 * (views - 1) / views, 360}) {
        searchAxis(trial.sample, spanning.apply(turn), trial.monitor)
            .map(trial::under)
            .ifPresent(usual::add);
      }
      all.addAll(usual);
    }
    if (!hinted && Trial.best(all).equals(trial) && trial.excess() < 3 * GROSS) {
      return trial;
    }
    if (Trial.best(all).excess() > 2 * GROSS) {
      all.addAll(
          trial.under(
              DoubleStream.of(60, 90, 120, 150, 210, 240, 270, 300, 330)
                  .mapToObj(spanning)
                  .collect(Collectors.toList())));
    }
    Trial free = Trial.best(all).refined(4 / span, (m, by) -> m.stretch += by);
    return free.gainOver(Trial.best(usual)) > Diagnosis.CLEAR / 2 ? free : Trial.best(usual);
  }

  private static Trial shifts(Trial trial) {
    double[] matches = ViewAlignment.irregular(trial, ViewAlignment.matches(trial), false);
    double score =
        trial.score(
            m ->
                m.shifts =
                    IntStream.range(0, matches.length)
                        .mapToDouble(view -> trial.model.shift(view) + matches[view])
                        .toArray());
    return score > SCORE_OF_SHIFTS ? ViewAlignment.align(trial, false) : trial;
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

  /**
   * The other sense is a mirror image with the source on the other side; parallel rays lie halfway.
   */
  private static Trial sense(Trial trial) {
    ScanSample sample = trial.sample;
    IntFunction<AcquisitionGeometry> parallel =
        slice -> sample.geometry(slice, trial.model, trial.coarser).withBeam(Beam.PARALLEL);
    return sample.geometry.beam.isFan()
            && (trial.scoreOf(parallel) > SCORE || trial.excess() > GROSS)
        ? trial.with(m -> m.stretch = -m.stretch)
        : trial;
  }

  /** What lies outside a slice piles up on its rim, to a fifth of the bright values or far more. */
  private static boolean touchesRim(QuickTvReconstruction fit) {
    int width = fit.radon.domain().size(0);
    double[] image = fit.image;
    double[] rim =
        IntStream.range(0, image.length)
            .filter(p -> (p + 1) % width < 2 || p < width || p >= image.length - width)
            .mapToDouble(p -> image[p])
            .toArray();
    return Vectors.absQuantile(rim, 0.97) > 0.2 * Vectors.absQuantile(image, 0.99);
  }
}
