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
import plateau.ct.preprocess.DetectorCorrection;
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
    plan = new ScanPlan(given, (int) oriented.dimension(0), (int) oriented.dimension(1));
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
  public void announce(int[] slices) {
    willRead.accept(Arrays.stream(slices).flatMap(this::rows).toArray());
  }

  /**
   * Some slices from all over the scan, the strongest first. One below a quarter of its signal
   * counts as empty.
   */
  int[] sample() {
    int[] spread =
        IntStream.range(0, SAMPLED)
            .map(k -> (int) ((k + 0.5) * count() / SAMPLED))
            .distinct()
            .toArray();
    announce(spread);
    if (isOneSlice()) {
      return spread;
    }
    double[] weakness =
        Arrays.stream(spread)
            .mapToDouble(
                slice -> -Dispersion.ofAll(Sinograms.bridged(read(slice, faults -> {}), bins())))
            .toArray();
    int[] order = Sorting.rising(weakness);
    return Arrays.stream(order)
        .filter(k -> weakness[k] <= weakness[order[0]] / 4)
        .limit(SOLVED)
        .map(k -> spread[k])
        .toArray();
  }

  /** How many slices the whole scan gives. */
  private int count() {
    return Math.max(1, detector.rows() / plan.given.binning);
  }

  int bins() {
    return detector.bins() / plan.given.binning;
  }

  /** The slices that were asked for. */
  public int[] slices() {
    return slices;
  }

  boolean isOneSlice() {
    return count() == 1;
  }

  private IntStream rows(int slice) {
    int binning = plan.given.binning;
    return IntStream.range(slice * binning, Math.min(detector.rows(), (slice + 1) * binning));
  }

  /** Before any correction of beam hardening. */
  double[] read(int slice, Consumer<DetectorFaults> tally) {
    int binning = plan.given.binning;
    List<double[]> rows =
        rows(slice).mapToObj(row -> detector.read(row, tally)).collect(Collectors.toList());
    return binning == 1 ? rows.get(0) : Sinograms.binned(rows, detector.bins(), binning);
  }
}
