package plateau.command;

import java.util.Arrays;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import plateau.api.CtGeometry;
import plateau.api.Layout;
import plateau.api.ScanRun;
import plateau.api.Tilt;
import plateau.ct.preprocess.DetectorFaults;
import plateau.io.Raster;
import plateau.io.Sections;
import plateau.monitor.Monitor;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;

/** A scan to reconstruct, as its slices. Projections are read a band of detector rows at a time. */
final class CtWork implements Work {
  final Raster scan;
  final ScanRun solver;
  final Settings settings;

  private final Run run;
  private final CtGeometry geometry;
  private final Exposure exposure;

  private final Optional<Sections> sections;
  private final RandomAccessibleInterval<DoubleType> samples;
  private final int[] slices;
  private final int binning;
  private final boolean coupled;

  CtWork(
      Run run,
      Raster given,
      CtGeometry geometry,
      Exposure exposure,
      Settings settings,
      boolean coupled) {
    this.run = run;
    this.geometry = geometry;
    this.exposure = exposure;
    this.settings = settings;
    this.coupled = coupled;
    Values values = run.values();
    scan = given.plain(Job.INPUT);
    binning = values.count(DetectorKeys.BINNING);
    sections =
        values.choice(ScanKeys.LAYOUT, Layout.class) == Layout.PROJECTIONS
            ? Optional.of(
                new Sections(scan, values.choice(ScanKeys.TILT, Tilt.class) == Tilt.HORIZONTAL))
            : Optional.empty();
    samples = sections.map(Sections::view).orElseGet(() -> scan.grey(Job.INPUT));
    solver = solver(settings);
    slices = solver.slices();
  }

  /** The same scan under other settings. */
  ScanRun solver(Settings other) {
    return new ScanRun(
        samples,
        geometry,
        exposure,
        other,
        rows -> sections.ifPresent(band -> band.hold(rows, run.monitor())));
  }

  /** So many slices, with their title and calibration. */
  Raster slices(int count, String suffix) {
    return Raster.blank(
            Run.title(scan.title(), suffix),
            solver.slice().size(0),
            solver.slice().size(1),
            1,
            count)
        .calibrated(ScanKeys.calibration(geometry, ScanKeys.lengthUnit(run.values(), scan)));
  }

  @Override
  public Raster like(Layer layer) {
    return layer == Layer.RESIDUAL
        ? Raster.blank("", solver.sinogram().size(0), solver.sinogram().size(1), 1, slices.length)
        : slices(
            slices.length,
            settings.method() == Method.BEST ? "plateau" : Option.word(settings.method()));
  }

  @Override
  public int pieces() {
    return coupled ? 1 : slices.length;
  }

  @Override
  public int number(int plane) {
    return slices[plane];
  }

  @Override
  public double need() {
    return solver.need(slices.length / pieces());
  }

  @Override
  public double held() {
    return sections
        .map(
            band ->
                band.bytes(binning * Math.max(slices.length, ScanRun.SAMPLED))
                    + 16.0 * scan.width() * scan.height())
        .orElse(0.0);
  }

  @Override
  public double settlingCost() {
    return solver.settlingCost();
  }

  @Override
  public double[] settle(Monitor monitor) {
    return solver.settle(monitor);
  }

  @Override
  public void adopt(double[] settled) {
    solver.adopt(settled);
  }

  @Override
  public int band() {
    return sections.map(rows -> Math.max(1, rows.band() / binning)).orElse(pieces());
  }

  @Override
  public void announce(int[] pieces) {
    solver.announce(coupled ? slices : Arrays.stream(pieces).map(this::number).toArray());
  }

  @Override
  public Piece solve(int piece, Monitor monitor) {
    DetectorFaults tally = new DetectorFaults();
    Piece solved =
        Piece.of(
            solver.solve(coupled ? slices : new int[] {slices[piece]}, tally, monitor),
            (layer, image) -> image);
    solved.note.faults = tally.counts();
    return solved;
  }

  /** Residual sinograms in the layout of the scan. */
  Raster laidOut(Raster sinograms, String title) {
    RandomAccessibleInterval<DoubleType> stack =
        sections.isPresent() ? new Sections(sinograms, false).view() : sinograms.stack();
    return Raster.of(title, solver.laidOut(stack)).calibrated(ScanKeys.binned(scan, binning));
  }

  /**
   * A quarter turn about x, which keeps the hand: the first plane is the one nearest the source.
   */
  static Raster facingTheBeam(Raster volume) {
    RandomAccessibleInterval<DoubleType> turned =
        Views.permute(Views.invertAxis(new Sections(volume, false).view(), 1), 1, 2);
    return Raster.of(volume.title(), turned).calibrated(volume.calibration());
  }
}
