package plateau.ct.job;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.ct.CtReconstruction;
import plateau.ct.ScanCalibration;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.ct.SinogramSource;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.SinogramCache;
import plateau.monitor.Monitor;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.run.Layer;
import plateau.run.Piece;
import plateau.run.Run;
import plateau.run.Work;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * A scan to reconstruct, as pieces for a {@link PieceRunner}. Projections are read a band of
 * detector rows at a time.
 */
public final class CtWork implements Work {
  final CtReconstruction ct;
  final Settings settings;
  private final Raster input;
  private final Optional<String> unit;
  private final Run run;
  private final ScanSettings scan;
  private final Exposure exposure;
  private final Optional<SinogramCache> sections;
  private final RandomAccessibleInterval<DoubleType> samples;
  private final int[] slices;
  private CtReconstruction.@Nullable PieceSolver solver;
  private @Nullable ScanCalibration calibration;

  CtWork(Run run, ScanFile file, ScanSettings scan, Exposure exposure, Settings settings) {
    this.run = run;
    this.scan = scan;
    this.exposure = exposure;
    this.settings = settings;
    input = AlignedViews.of(run, file, scan, exposure);
    unit = GeometryKeys.lengthUnit(run.values(), file.header());
    sections =
        scan.layout == ScanLayout.PROJECTIONS
            ? Optional.of(new SinogramCache(input, scan.horizontalAxis))
            : Optional.empty();
    samples = sections.map(SinogramCache::view).orElseGet(() -> input.grey(Option.INPUT));
    ct = under(settings);
    slices = ct.source.slices();
    run.note(Finding.CONE, ct.plan.isCone());
    run.note(Finding.NO_CONE, !ct.plan.isCone());
    if (ct.plan.isCone()) {
      run.used(GeometryKeys.MIDROW, ct.plan.givenMidRow());
    }
    run.note(Finding.ONE_SINOGRAM, ct.source.isOneSlice() && scan.roll.orElse(0) != 0);
  }

  /** The same scan under other settings. */
  CtReconstruction under(Settings other) {
    return new CtReconstruction(
        samples,
        scan,
        exposure,
        other,
        rows -> sections.ifPresent(band -> band.hold(rows, run.monitor())));
  }

  /** So many slices, with their title and calibration. */
  Raster slices(int count, String suffix) {
    Grid slice = ct.plan.slice;
    Calibration voxel = GeometryKeys.calibration(scan.voxel(), unit);
    // Without a unit, sizes count the detector's own pixels, as values do.
    voxel.pixelWidth = scan.voxel();
    voxel.pixelHeight = scan.voxel();
    voxel.pixelDepth = scan.voxel() * scan.aspect;
    unit.ifPresent(name -> voxel.setValueUnit("1/" + voxel.getUnit()));
    return Raster.blank(Run.title(input.title(), suffix), slice.size(0), slice.size(1), 1, count)
        .calibrated(voxel);
  }

  @Override
  public Raster like(Layer layer) {
    return layer == Layer.RESIDUAL
        ? Raster.blank("", ct.plan.rays().size(0), ct.plan.rays().size(1), 1, slices.length)
        : slices(
            slices.length,
            settings.method() == Method.BEST ? "plateau" : Option.word(settings.method()));
  }

  @Override
  public int pieces() {
    return ct.pieces();
  }

  @Override
  public int number(int plane) {
    return slices[plane];
  }

  @Override
  public boolean selectsPieces(Option<?> option) {
    return option.is(DetectorKeys.SLICES) && !ct.isVolume();
  }

  @Override
  public double need() {
    return ct.need();
  }

  /** A band of rows, and two projections in doubles as they are read. */
  @Override
  public double held() {
    return sections
        .map(
            band ->
                band.bytes(scan.binning * Math.max(slices.length, SinogramSource.SAMPLED))
                    + 16.0 * input.width() * input.height())
        .orElse(0.0);
  }

  @Override
  public double calibrationCost() {
    return ct.calibrationCost();
  }

  @Override
  public Properties calibrate(Monitor monitor) {
    return StoredCalibration.write(ct.calibrate(monitor));
  }

  @Override
  public void adopt(Properties settled) {
    calibration = StoredCalibration.read(settled);
    solver = ct.solver(calibration);
  }

  @Override
  public int band() {
    return sections
        .map(
            rows ->
                Math.max(
                    1, (rows.band() - 2 * ct.source.reach(calibration().model)) / scan.binning))
        .orElse(pieces());
  }

  @Override
  public void announce(int[] pieces) {
    ct.source.announce(
        Arrays.stream(pieces).flatMap(piece -> Arrays.stream(ct.rowsOf(piece))).toArray(),
        calibration().model);
  }

  @Override
  public Piece solve(int piece, Monitor monitor) {
    return Piece.of(
        Objects.requireNonNull(solver).solve(piece, monitor),
        (layer, image) -> Raster.of("", image));
  }

  /** The line integrals that a plane of the result was solved from. */
  Raster integrals(int plane) {
    ct.source.announce(new int[] {slices[plane]}, calibration().model);
    return Raster.of(
        "", Images.wrap(ct.sinogram(slices[plane], calibration(), faults -> {}), ct.plan.rays()));
  }

  /** Residual sinograms in the layout of the scan. */
  Raster laidOut(Raster sinograms, String title) {
    RandomAccessibleInterval<DoubleType> stack =
        sections.isPresent() ? new SinogramCache(sinograms, false).view() : sinograms.stack();
    return Raster.of(title, scan.layout.fromSinograms(stack, scan.horizontalAxis))
        .calibrated(GeometryKeys.binned(input, scan.binning));
  }

  /**
   * A quarter turn about x, which keeps the hand: the first plane is the one nearest the source.
   */
  static Raster facingTheBeam(Raster volume) {
    RandomAccessibleInterval<DoubleType> turned =
        Views.permute(Views.invertAxis(new SinogramCache(volume, false).view(), 1), 1, 2);
    Calibration voxel = volume.calibration.copy();
    voxel.pixelHeight = volume.calibration.pixelDepth;
    voxel.pixelDepth = volume.calibration.pixelHeight;
    return Raster.of(volume.title(), turned).calibrated(voxel);
  }

  ScanCalibration calibration() {
    return Objects.requireNonNull(calibration);
  }
}
