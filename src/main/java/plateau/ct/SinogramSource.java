package plateau.ct;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Dispersion;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.diagnosis.ScanModel;
import plateau.ct.diagnosis.ScanSample;
import plateau.ct.preprocess.DetectorCorrection;
import plateau.ct.preprocess.DetectorRoll;
import plateau.ct.preprocess.Sinograms;
import plateau.monitor.Monitor;
import plateau.result.DetectorFaults;
import plateau.settings.Exposure;

/** Reads a scan as corrected, binned sinograms of line integrals, one for each slice. */
public final class SinogramSource {
  /** Calibration reads so many slices, few enough for one band of rows... */
  public static final int SAMPLED = 9;

  /** ...and solves the strongest so many, the fewest that have a median. */
  static final int SOLVED = 3;

  /** The heap's share for the rows of a cone while they are read. */
  private static final double BAND = 0.1;

  final ScanPlan plan;
  private final DetectorCorrection detector;
  private final Consumer<int[]> willRead;
  private final int[] slices;
  private final Function<ScanSettings, SinogramSource> under;

  /** The callback hears which detector rows are read next. */
  SinogramSource(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      ScanSettings given,
      Exposure exposure,
      Consumer<int[]> willRead) {
    this.willRead = willRead;
    under = other -> new SinogramSource(scan, other, exposure, willRead);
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

  /** All of the scan, with so many more pixels taken as one. */
  SinogramSource binned(int factor) {
    return under.apply(plan.given.binned(factor));
  }

  /** The sinograms of some slices, end to end. Those of a cone are announced here, band by band. */
  double[] gather(int[] wanted, ScanModel model, Monitor monitor, IntFunction<double[]> sinogram) {
    int rays = plan.rays().samples();
    double[] data = new double[plan.rays().by(wanted.length).samples()];
    double bytes = 4.0 * detector.bins() * plan.all.length * plan.given.binning;
    int band =
        plan.isCone()
            ? (int) Vectors.clamp(BAND * Memory.limit() / bytes, 1, wanted.length)
            : wanted.length;
    for (int first = 0; first < wanted.length; first += band) {
      int[] next = Arrays.copyOfRange(wanted, first, Math.min(wanted.length, first + band));
      int offset = first * rays;
      if (plan.isCone()) {
        announce(next, model);
      }
      Parallel.tasks(
          next.length,
          k -> {
            monitor.check();
            System.arraycopy(sinogram.apply(next[k]), 0, data, offset + k * rays, rays);
          });
    }
    if (plan.isCone() && band < count()) {
      announce(new int[0], model);
    }
    return data;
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
    if (!plan.isCone()) {
      return sample(new Span(0, count()), model);
    }
    // A row sees one slice alone if its rays climb by under half a slice. Where all those are
    // empty, the nearest others must do.
    Span flat =
        new Span(middle(), middle() + 1)
            .grown((int) Math.min(count(), 0.5 / plan.divergence()))
            .within(new Span(0, count()));
    int[] near = sample(flat, model);
    int[] far = sample(new Span(0, count()), model);
    announce(new int[] {near[0], far[0]}, model);
    int[] chosen =
        strength(near[0], model) >= strength(far[0], model) / 4
            ? near
            : new int[] {
              far[
                  Sorting.rising(
                      Arrays.stream(far)
                          .mapToDouble(slice -> Math.abs(slice - plan.midRow()))
                          .toArray())[0]]
            };
    announce(chosen, model);
    return chosen;
  }

  /** For a cone's lean: this slice, and then those from all over the scan. */
  int[] sampleWith(int first, ScanModel model) {
    int[] all =
        IntStream.concat(IntStream.of(first), Arrays.stream(sample(new Span(0, count()), model)))
            .distinct()
            .toArray();
    announce(all, model);
    return all;
  }

  private double strength(int slice, ScanModel model) {
    return Dispersion.ofAll(Sinograms.bridged(read(slice, model, faults -> {}), bins()));
  }

  private int[] sample(Span among, ScanModel model) {
    int[] spread =
        IntStream.range(0, SAMPLED)
            .map(k -> among.first + (int) ((k + 0.5) * among.size() / SAMPLED))
            .distinct()
            .toArray();
    announce(spread, model);
    if (isOneSlice()) {
      return spread;
    }
    double[] weakness =
        Arrays.stream(spread).mapToDouble(slice -> -strength(slice, model)).toArray();
    int[] order = Sorting.rising(weakness);
    return Arrays.stream(order)
        .filter(k -> weakness[k] <= weakness[order[0]] / 4)
        .map(k -> spread[k])
        .toArray();
  }

  /** The slice nearest the height of a cone's source. */
  public int middle() {
    return (int) Vectors.clamp(Math.rint(plan.midRow()), 0, count() - 1);
  }

  /** How many slices the whole scan gives. */
  public int count() {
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
    int skipped = plan.given.skims ? (binning - 1) / 2 : 0;
    int end = Math.min(detector.rows(), (slice + 1) * binning - skipped);
    return IntStream.range(Math.min(end - 1, slice * binning + skipped), end);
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
