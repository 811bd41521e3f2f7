package plateau.ct;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Dispersion;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.diagnosis.ScanModel;
import plateau.ct.diagnosis.ScanSample;
import plateau.ct.preprocess.DetectorCorrection;
import plateau.ct.preprocess.DetectorRoll;
import plateau.ct.preprocess.Sinograms;
import plateau.result.DetectorFaults;
import plateau.settings.Exposure;

/** Reads a scan as corrected, binned sinograms of line integrals, one for each slice. */
public final class SinogramSource {
  /** Calibration reads so many slices, few enough for one band of rows... */
  public static final int SAMPLED = 9;

  /** ...and solves the strongest so many, the fewest that have a median. */
  static final int SOLVED = 3;

  final ScanPlan plan;
  private final DetectorCorrection detector;
  private final Consumer<int[]> willRead;
  private final int[] slices;

  /** The callback hears which detector rows are read next. */
  SinogramSource(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      ScanSettings given,
      Exposure exposure,
      Consumer<int[]> willRead) {
    this.willRead = willRead;
    RandomAccessibleInterval<?> oriented = given.layout.toSinograms(scan, given.horizontalAxis);
    plan =
        new ScanPlan(
            given,
            (int) oriented.dimension(0),
            (int) oriented.dimension(1),
            (int) oriented.dimension(2));
    detector =
        new DetectorCorrection(
            scan,
            exposure,
            image -> given.layout.toSinograms(image, given.horizontalAxis),
            plan.views);
    Checks.require(
        Arrays.stream(given.rows).allMatch(row -> row >= 0 && row < detector.rows()),
        "slices names a row beyond the scan's %s; correct it, or check layout.",
        detector.rows());
    slices =
        given.rows.length == 0
            ? IntStream.range(0, count()).toArray()
            : Arrays.stream(given.rows)
                .map(row -> Math.min(count() - 1, row / given.binning))
                .distinct()
                .toArray();
  }

  /** Says which slices are read next. */
  public void announce(int[] next, ScanModel model) {
    int reach = reach(model);
    IntStream rows =
        Arrays.stream(next)
            .flatMap(this::rows)
            .flatMap(row -> IntStream.rangeClosed(row - reach, row + reach));
    willRead.accept(rows.filter(row -> row >= 0 && row < detector.rows()).distinct().toArray());
  }

  /** How many more rows on either side a leaning axis makes a slice depend on. */
  public int reach(ScanModel model) {
    return roll(model).reach();
  }

  private DetectorRoll roll(ScanModel model) {
    return new DetectorRoll(
        detector.bins(),
        detector.rows(),
        model.center,
        isOneSlice() ? 0 : model.roll,
        plan.given.aspect);
  }

  /**
   * Some slices from all over the scan, the strongest first. One below a quarter of its signal
   * counts as empty.
   */
  int[] sample(ScanModel model) {
    Span flat = flatSlices();
    int[] spread =
        IntStream.range(0, SAMPLED)
            .map(k -> flat.first + (int) ((k + 0.5) * flat.size() / SAMPLED))
            .distinct()
            .toArray();
    announce(spread, model);
    if (isOneSlice()) {
      return spread;
    }
    double[] weakness =
        Arrays.stream(spread)
            .mapToDouble(
                slice ->
                    -Dispersion.ofAll(Sinograms.bridged(read(slice, model, faults -> {}), bins())))
            .toArray();
    int[] order = Sorting.rising(weakness);
    return Arrays.stream(order)
        .filter(k -> weakness[k] <= weakness[order[0]] / 4)
        .map(k -> spread[k])
        .toArray();
  }

  /** Those that a row sees alone: in a cone, the ones whose rays climb by under half a slice. */
  private Span flatSlices() {
    Span all = new Span(0, count());
    int middle = middle();
    return plan.isCone()
        ? new Span(middle, middle + 1)
            .grown((int) Math.min(count(), 0.5 / plan.divergence()))
            .within(all)
        : all;
  }

  /** The slice nearest the height of a cone's source. */
  int middle() {
    return (int) Vectors.clamp(Math.rint(plan.midRow()), 0, count() - 1);
  }

  /** How many slices the whole scan gives. */
  int count() {
    return Math.max(1, detector.rows() / plan.given.binning);
  }

  int bins() {
    return detector.bins() / plan.given.binning;
  }

  /** The slices that were asked for. */
  public int[] slices() {
    return slices;
  }

  public boolean isOneSlice() {
    return count() == 1;
  }

  private IntStream rows(int slice) {
    int binning = plan.given.binning;
    return IntStream.range(slice * binning, Math.min(detector.rows(), (slice + 1) * binning));
  }

  /** Upright, but before the model's other corrections. */
  double[] read(int slice, ScanModel model, Consumer<DetectorFaults> tally) {
    int binning = plan.given.binning;
    List<double[]> rows =
        rows(slice)
            .mapToObj(row -> detector.read(row, roll(model), tally))
            .collect(Collectors.toList());
    return binning == 1 ? rows.get(0) : Sinograms.binned(rows, detector.bins(), binning);
  }

  /**
   * What the diagnosis looks at: the first of these slices, which is the strongest, and the two
   * outermost.
   */
  ScanSample look(int[] sampled, ScanModel model, double background) {
    // A row that is turned upright near the detector's end lacks some of its samples.
    int reach = reach(model);
    int[] inner =
        Arrays.stream(sampled)
            .filter(
                slice -> rows(slice).allMatch(row -> row >= reach && row + reach < detector.rows()))
            .toArray();
    int[] chosen = inner.length > 1 ? inner : sampled;
    int[] sorted = Arrays.stream(chosen).sorted().toArray();
    int[] kept = IntStream.of(chosen[0], sorted[0], sorted[sorted.length - 1]).distinct().toArray();
    if (reach > 0) {
      announce(kept, model);
    }
    ScanSample sample = plan.sample(model);
    sample.openBeam = detector.openBeam(rows(kept[0]).findFirst().orElse(0));
    for (int slice : kept) {
      double height = rows(slice).average().orElse(0) - (detector.rows() - 1) / 2.0;
      sample.add(
          Vectors.map(read(slice, model, faults -> {}), p -> p - background),
          height * plan.given.aspect);
    }
    return sample;
  }
}
