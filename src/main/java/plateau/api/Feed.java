package plateau.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Order;
import plateau.array.Spread;
import plateau.monitor.Monitor;
import plateau.scanner.Axis;
import plateau.scanner.Detector;
import plateau.scanner.Faults;
import plateau.scanner.Hardening;
import plateau.scanner.Sinograms;
import plateau.settings.Exposure;
import plateau.tomo.Geometry;

/**
 * The clean sinograms of a scan, one for each slice, and what is settled once for them all: the
 * axis and the beam hardening.
 */
final class Feed {
  private static final int SAMPLE = 3;

  final Setup setup;
  final Faults faults = new Faults();
  final double center;
  final double hardening;

  /** Some slices, spread over the whole scan and not empty, from the strongest down. */
  final int[] sample;

  private final Detector detector;

  /** If {@code local}, the first row that was asked for stands for the scan. */
  Feed(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Exposure exposure,
      boolean local,
      Monitor monitor) {
    RandomAccessibleInterval<?> oriented = Setup.orient(geometry, scan);
    setup = new Setup(geometry, (int) oriented.dimension(0), (int) oriented.dimension(1));
    detector = new Detector(scan, exposure, image -> Setup.orient(geometry, image), setup.views);
    Checks.require(
        Arrays.stream(geometry.rows).allMatch(row -> row >= 0 && row < detector.rows()),
        "slices names a row beyond the scan's "
            + detector.rows()
            + "; correct it, or check layout.");
    Geometry usual = setup.geometry(setup.center());
    sample =
        count() == 1 || (local && geometry.rows.length > 0) ? new int[] {slices()[0]} : strongest();
    Supplier<double[]> best = () -> read(sample[0], new Faults());
    center =
        geometry.findsCenter
            ? (Axis.find(usual, best.get(), monitor.part(0, 0.7)) + 0.5) * geometry.binning - 0.5
            : setup.center();
    hardening =
        exposure
            .hardening()
            .orElseGet(
                () -> Hardening.fit(setup.geometry(center), best.get(), monitor.part(0.7, 1)));
  }

  private int[] strongest() {
    int[] spread =
        IntStream.range(0, 3 * SAMPLE)
            .map(k -> (int) ((k + 0.5) * count() / (3 * SAMPLE)))
            .distinct()
            .toArray();
    double[] weakness =
        Arrays.stream(spread)
            .mapToDouble(
                slice -> -Spread.ofAll(Sinograms.bridged(read(slice, new Faults()), bins())))
            .toArray();
    int[] order = Order.rising(weakness);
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

  double[] sinogram(int slice, Faults tally) {
    return Sinograms.hardened(read(slice, tally), hardening);
  }

  private double[] read(int slice, Faults tally) {
    int binning = setup.given.binning;
    List<double[]> rows =
        IntStream.range(slice * binning, Math.min(detector.rows(), (slice + 1) * binning))
            .mapToObj(row -> detector.read(row, tally))
            .collect(Collectors.toList());
    return binning == 1 ? rows.get(0) : Sinograms.binned(rows, detector.bins(), binning);
  }
}
