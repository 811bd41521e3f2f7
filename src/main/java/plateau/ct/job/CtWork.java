package plateau.ct.job;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.ct.CtReconstruction;
import plateau.ct.ScanCalibration;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.ct.SinogramSource;
import plateau.io.Raster;
import plateau.io.RunFolder;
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
    ct = inSlabs(under(settings));
    slices = ct.source.slices();
    run.note(Finding.CONE, ct.plan.isCone());
    run.note(Finding.NO_CONE, !ct.plan.isCone());
    if (ct.plan.isCone()) {
      run.used(GeometryKeys.MIDROW, ct.plan.givenMidRow());
    }
    run.note(Finding.ONE_SINOGRAM, ct.source.isOneSlice() && scan.roll.orElse(0) != 0);
  }

  /** Unless block says otherwise, a cone is cut as its folder was begun, or as the heap needs. */
  private CtReconstruction inSlabs(CtReconstruction whole) {
    if (!whole.plan.isCone() || scan.block.isPresent()) {
      return whole;
    }
    OptionalInt stored =
        run.folder()
            .flatMap(top -> new RunFolder(top).manifest())
            .map(StoredCalibration::block)
            .orElse(OptionalInt.empty());
    scan.block = OptionalInt.of(stored.orElseGet(whole::thickestSlab));
    return under(settings);
  }

  /** The same scan under other settings. */
  CtReconstruction under(Settings other) {
    return under(scan, other);
  }

  /** All of it as one piece, with so many more pixels taken as one, for a quick look. */
  CtReconstruction skimmed(int factor, Settings other) {
    ScanSettings coarse = scan.binned(factor);
    coarse.skims = true;
    coarse.holdout = OptionalInt.empty();
    return under(coarse, other);
  }

  private CtReconstruction under(ScanSettings given, Settings other) {
    return new CtReconstruction(
        samples,
        given,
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

  @Override
  public String remedy() {
    return ct.plan.isCone() && ct.slicesOf(0).length > 1
        ? "lower block, raise binning"
        : Work.super.remedy();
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
    Properties settled = StoredCalibration.write(ct.calibrate(monitor));
    if (ct.plan.isCone()) {
      StoredCalibration.putBlock(settled, scan.block.getAsInt());
    }
    return settled;
  }

  @Override
  public void adopt(Properties settled) {
    Checks.require(
        !ct.plan.isCone() || StoredCalibration.block(settled).equals(scan.block),
        "Another run has just begun the folder with other slabs; run this one again.");
    calibration = StoredCalibration.read(settled);
    solver = ct.solver(calibration);
  }

  @Override
  public int band() {
    return ct.plan.isCone()
        ? 1
        : sections
            .map(
                rows ->
                    Math.max(
                        1, (rows.band() - 2 * ct.source.reach(calibration().model)) / scan.binning))
            .orElse(pieces());
  }

  @Override
  public void announce(int[] pieces) {
    // A cone's slab reads its rows itself, which may be more than a band.
    if (!ct.plan.isCone()) {
      ct.source.announce(
          Arrays.stream(pieces).flatMap(piece -> Arrays.stream(ct.slicesOf(piece))).toArray(),
          calibration().model);
    }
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
