package plateau.ct;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Batch;
import plateau.array.Checks;
import plateau.array.Images;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.ct.preprocess.BeamHardening;
import plateau.ct.preprocess.RotationAxisSearch;
import plateau.ct.preprocess.Sinograms;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.potts.MemoryEstimate;
import plateau.potts.SettingsCheck;
import plateau.potts.ValueScale;
import plateau.result.DetectorFaults;
import plateau.result.ScanSummary;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.settings.Weights;

/**
 * The driver of CT: {@link #calibrate} on a few slices, and then {@link #solve} piece by piece. A
 * piece is a slice, or all slices if they are coupled. The API gathers the pieces in memory, and a
 * command streams them to its files.
 */
public final class CtReconstruction {
  public final SinogramSource source;
  public final ScanPlan plan;
  private final Exposure exposure;
  private final ValueScale scale;

  /** Checks the settings. The callback hears which detector rows are read next. */
  public CtReconstruction(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      ScanSettings given,
      Exposure exposure,
      Settings settings,
      Consumer<int[]> willRead) {
    SettingsCheck.settings(settings);
    Checks.require(
        !settings.loss().family().isForCounts()
            || (exposure.content() == Content.INTEGRALS && exposure.weights() == Weights.EVEN),
        "loss=kl is for emitted counts, given as integrals; for a transmitted beam use"
            + " weights=counts.");
    source = new SinogramSource(scan, given, exposure, willRead);
    plan = source.plan;
    this.exposure = exposure;
    scale = new ValueScale(settings, given.voxel());
    Checks.require(
        given.holdout.orElse(0) <= plan.views.length,
        "holdout is %s, but there are only %s views; give fewer.",
        given.holdout.orElse(0),
        plan.views.length);
  }

  /** The whole reconstruction, with the residual in the layout of the scan. */
  public SolveResult inMemory(Monitor monitor) {
    long start = System.nanoTime();
    double share = calibrationCost() / (calibrationCost() + source.slices().length);
    SliceSolver solver = solver(calibrate(monitor.part(0, share)), slicesOf(0).length);
    SliceStack stack = new SliceStack(plan, pieces());
    Batch.run(
        pieces(),
        monitor.part(share, 1),
        (piece, progress) -> stack.put(piece, solve(solver, slicesOf(piece), progress)));
    return stack.result(start);
  }

  public int pieces() {
    return plan.given.coupled ? 1 : source.slices().length;
  }

  public int[] slicesOf(int piece) {
    return plan.given.coupled ? source.slices() : new int[] {source.slices()[piece]};
  }

  /** The bytes that solving so many slices as one takes. */
  public double need(int slices) {
    return MemoryEstimate.ofScan(
        (double) plan.solved.samples() * slices,
        (double) plan.rays().samples() * slices,
        slices > 1,
        scale.settings());
  }

  /** About how many slices could be solved in the time that calibrating takes. */
  public double calibrationCost() {
    return (plan.given.findsCenter || !exposure.hardening().isPresent() ? 1 : 0)
        + (needsLambda() ? SinogramSource.SOLVED : 0);
  }

  private boolean needsLambda() {
    Settings settings = scale.settings();
    return !source.isOneSlice()
        && !plan.given.coupled
        && !settings.lambda().isPresent()
        && settings.method() != Method.FBP
        && settings.method() != Method.SIRT;
  }

  /**
   * The axis and the hardening from the strongest slice, and the median of a few slices' lambdas.
   */
  public ScanCalibration calibrate(Monitor monitor) {
    int[] sample = calibrationCost() > 0 ? source.sample() : new int[1];
    double share = needsLambda() ? 1 - SinogramSource.SOLVED / calibrationCost() : 1;
    ScanCalibration found = calibrateOn(sample[0], monitor.part(0, share));
    if (!needsLambda()) {
      return found;
    }
    SliceSolver solver = solver(found, 1);
    double[] lambdas = new double[sample.length];
    Batch.run(
        lambdas.length,
        monitor.part(share, 1),
        (k, progress) ->
            lambdas[k] = solver.lambda(sinogram(sample[k], found, faults -> {}), progress));
    return new ScanCalibration(found.center, found.hardening, Vectors.absQuantile(lambdas, 0.5));
  }

  /** The axis and the hardening on the first slice that was asked for, or else on a strong one. */
  public ScanCalibration calibrateOnOneSlice(Monitor monitor) {
    return calibrateOn(typicalSlice(), monitor);
  }

  private int typicalSlice() {
    int slice = plan.given.rows.length > 0 ? source.slices()[0] : source.sample()[0];
    source.announce(new int[] {slice});
    return slice;
  }

  private ScanCalibration calibrateOn(int slice, Monitor monitor) {
    Supplier<double[]> data = () -> source.read(slice, faults -> {});
    double axis =
        plan.given.findsCenter ? findAxis(data.get(), monitor.part(0, 0.7)) : plan.center();
    double hardening =
        exposure
            .hardening()
            .orElseGet(
                () -> BeamHardening.fit(plan.geometry(axis), data.get(), monitor.part(0.7, 1)));
    return new ScanCalibration(axis, hardening, Double.NaN);
  }

  private double findAxis(double[] sinogram, Monitor monitor) {
    double binned = RotationAxisSearch.find(plan.geometry(plan.center()), sinogram, monitor);
    return (binned + 0.5) * plan.given.binning - 0.5;
  }

  /** For so many slices at once. */
  public SliceSolver solver(ScanCalibration calibration, int slices) {
    return new SliceSolver(plan, calibration, slices, scale, exposure.weights());
  }

  /** Solves these slices as one. The residual has the axes bin, view and slice. */
  public SolveResult solve(SliceSolver solver, int[] slices, Monitor monitor) {
    long start = System.nanoTime();
    Summary summary = new Summary();
    double[] data =
        Vectors.join(
            slices.length, k -> sinogram(slices[k], solver.calibration, summary::addFaults));
    if (exposure.content() == Content.COUNTS
        && !exposure.flat().isPresent()
        && exposure.air().length == 0) {
      summary.warnings.add(WarningCode.NO_OPEN_BEAM.with());
    }
    summary.warnings.addAll(plan.warnings());
    if (plan.given.wide) {
      summary.warnings.add(WarningCode.WIDE_SAMPLE.with());
    } else if (Sinograms.isTruncated(data, source.bins())) {
      summary.warnings.add(WarningCode.TRUNCATED_VIEWS.with());
    }
    SolveResult result = solver.solve(data, summary, monitor);
    summary.timed(start);
    return result;
  }

  /** The line integrals that a slice is solved from. */
  public double[] sinogram(int slice, ScanCalibration calibration, Consumer<DetectorFaults> tally) {
    double[] data = Sinograms.hardened(source.read(slice, tally), calibration.hardening);
    Checks.require(
        !source.isOneSlice() || MissingSamples.count(data) < data.length,
        "No sample of the scan is usable; check content, flat and dark.");
    return data;
  }

  /** One slice about the axis plus each offset. */
  public SolveResult tryCenters(double[] offsets, Monitor monitor) {
    long start = System.nanoTime();
    int slice = typicalSlice();
    ScanCalibration found = calibrateOn(slice, monitor.part(0, 0.5));
    Summary summary = new Summary();
    double[] data = sinogram(slice, found, summary::addFaults);
    double[][] trials = new double[Checks.atLeastOne("trials", offsets.length)][];
    IntFunction<SliceSolver> about =
        k -> solver(new ScanCalibration(found.center + offsets[k], 0, Double.NaN), 1);
    Batch.run(
        trials.length,
        monitor.part(0.5, 1),
        (k, progress) -> trials[k] = about.apply(k).image(data, progress));
    summary.scan = new ScanSummary(found.center, found.hardening);
    summary.warnings.addAll(plan.warnings());
    return new SolveResult(
        Images.wrap(Vectors.join(trials.length, k -> trials[k]), plan.slice.by(trials.length)),
        summary.timed(start));
  }
}
