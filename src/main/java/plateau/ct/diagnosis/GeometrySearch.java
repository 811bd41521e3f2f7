package plateau.ct.diagnosis;

import static plateau.ct.diagnosis.Explanations.GROSS;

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
import plateau.array.Grid;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.preprocess.Sinograms;
import plateau.monitor.Monitor;

/**
 * The {@link Explanations} that lie in the geometry. Each returns the trial that it was given if
 * there is no sign of its fault.
 */
final class GeometrySearch {

  /** The least score that is worth a search. One sound scan in twenty reaches it. */
  private static final double SCORE = 0.012;

  /** A score along each view's own best shift is higher, since it has a parameter for each. */
  private static final double SCORE_OF_SHIFTS = 0.1;

  /**
   * From fewer views an image can bend to a wrong span, as a Helsinki disc does from six. So an
   * unusual span must then remove a gross misfit.
   */
  private static final int FEW_VIEWS = 8;

  private GeometrySearch() {}

  /**
   * A slice that covers all that the detector sees; or, if the sample reaches beyond that, a wide
   * one.
   */
  static Trial size(Trial trial) {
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

  /**
   * The other sense is a mirror image with the source on the other side; parallel rays lie halfway.
   */
  static Trial sense(Trial trial) {
    ScanSample sample = trial.sample;
    IntFunction<AcquisitionGeometry> parallel =
        slice -> sample.geometry(slice, trial.model, trial.coarser).withBeam(Beam.PARALLEL);
    return sample.geometry.beam.isFan()
            && (trial.scoreOf(parallel) > SCORE || trial.excess() > GROSS)
        ? trial.with(m -> m.stretch = -m.stretch)
        : trial;
  }

  static Trial axis(Trial trial) {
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
  static Trial roll(Trial trial, boolean known) {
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
    return known || trial.score(m -> turn.accept(m, step / 5)) > SCORE
        ? trial.refined(step, turn)
        : trial;
  }

  /**
   * The span that fits best; or, if they do as well, a half or a whole turn, with or without its
   * end.
   */
  static Trial angles(Trial trial) {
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
    return isClear(free, Trial.best(usual), trial) ? free : Trial.best(usual);
  }

  private static boolean isClear(Trial free, Trial usual, Trial stated) {
    return free.gainOver(usual) > Diagnosis.CLEAR / 2
        && (stated.sample.given >= FEW_VIEWS || free.gainOver(stated) > 5 * Diagnosis.CLEAR);
  }

  static Trial shifts(Trial trial) {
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
}
