package plateau.api;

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
import plateau.ct.preprocess.DetectorFaults;
import plateau.ct.preprocess.Sinograms;
import plateau.settings.Exposure;

/** The clean sinograms of a scan, one for each slice. */
final class Feed {
  private static final int SAMPLE = 3;

  final Setup setup;
  private final DetectorCorrection detector;
  private final Consumer<int[]> willRead;

  /** The callback hears which detector rows are read next. */
  Feed(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Exposure exposure,
      Consumer<int[]> willRead) {
    this.willRead = willRead;
    RandomAccessibleInterval<?> oriented = Setup.orient(geometry, scan);
    setup = new Setup(geometry, (int) oriented.dimension(0), (int) oriented.dimension(1));
    detector =
        new DetectorCorrection(scan, exposure, image -> Setup.orient(geometry, image), setup.views);
    Checks.require(
        Arrays.stream(geometry.rows).allMatch(row -> row >= 0 && row < detector.rows()),
        "slices names a row beyond the scan's %s; correct it, or check layout.",
        detector.rows());
  }

  void announce(int[] slices) {
    willRead.accept(Arrays.stream(slices).flatMap(this::rows).toArray());
  }

  /** Some slices, spread over the whole scan and not empty, from the strongest down. */
  int[] sample() {
    int[] spread =
        IntStream.range(0, ScanRun.SAMPLED)
            .map(k -> (int) ((k + 0.5) * count() / ScanRun.SAMPLED))
            .distinct()
            .toArray();
    announce(spread);
    if (isOneSlice()) {
      return spread;
    }
    double[] weakness =
        Arrays.stream(spread)
            .mapToDouble(
                slice ->
                    -Dispersion.ofAll(Sinograms.bridged(read(slice, new DetectorFaults()), bins())))
            .toArray();
    int[] order = Sorting.rising(weakness);
    return Arrays.stream(order)
        .filter(k -> weakness[k] <= weakness[order[0]] / 4)
        .limit(SAMPLE)
        .map(k -> spread[k])
        .toArray();
  }

  /** How many slices the whole scan gives. */
  private int count() {
    return Math.max(1, detector.rows() / setup.given.binning);
  }

  int bins() {
    return detector.bins() / setup.given.binning;
  }

  /** The slices that were asked for. */
  int[] slices() {
    int[] rows = setup.given.rows;
    return rows.length == 0
        ? IntStream.range(0, count()).toArray()
        : Arrays.stream(rows)
            .map(row -> Math.min(count() - 1, row / setup.given.binning))
            .distinct()
            .toArray();
  }

  boolean isOneSlice() {
    return count() == 1;
  }

  private IntStream rows(int slice) {
    int binning = setup.given.binning;
    return IntStream.range(slice * binning, Math.min(detector.rows(), (slice + 1) * binning));
  }

  /** Before any correction of beam hardening. */
  double[] read(int slice, DetectorFaults tally) {
    int binning = setup.given.binning;
    List<double[]> rows =
        rows(slice).mapToObj(row -> detector.read(row, tally)).collect(Collectors.toList());
    return binning == 1 ? rows.get(0) : Sinograms.binned(rows, detector.bins(), binning);
  }
}
