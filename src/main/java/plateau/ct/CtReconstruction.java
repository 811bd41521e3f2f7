package plateau.ct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Batch;
import plateau.array.Checks;
import plateau.array.Images;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.ct.diagnosis.Diagnosis;
import plateau.ct.diagnosis.Fault;
import plateau.ct.diagnosis.ScanModel;
import plateau.ct.diagnosis.ScanSample;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.potts.MemoryEstimate;
import plateau.potts.PottsSolution;
import plateau.potts.SettingsCheck;
import plateau.potts.ValueScale;
import plateau.potts.materials.FewMaterials;
import plateau.result.DetectorFaults;
import plateau.result.ScanSummary;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Outline;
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
  private final Optional<ConeSlabs> cone;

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
    Checks.require(
        given.outline == Outline.FREE || settings.hasMaterials(),
        "outline=round needs materials; give materials=2, or leave outline out.");
    Checks.require(
        !settings.hasMaterials()
            || settings.levels().length > 0
            || (settings.min() <= 0 && settings.max() > 0),
        "materials counts air as 0 and the others as more; leave min and max out, or give levels.");
    source = new SinogramSource(scan, given, exposure, willRead);
    plan = source.plan;
    this.exposure = exposure;
    scale = new ValueScale(settings, given.voxel());
    cone = plan.isCone() ? Optional.of(new ConeSlabs(source, settings)) : Optional.empty();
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
    PieceSolver solver = solver(calibrate(monitor.part(0, share)));
    SliceStack stack = new SliceStack(plan, pieces());
    Batch.run(
        pieces(),
        monitor.part(share, 1),
        (piece, progress) -> stack.put(piece, solver.solve(piece, progress)));
    return stack.result(start);
  }

  /** Solves the pieces of a calibrated scan. A residual has the axes bin, view and slice. */
  public interface PieceSolver {
    SolveResult solve(int piece, Monitor monitor);
  }

  /** Whether regions reach across slices. */
  public boolean isVolume() {
    return plan.given.coupled || cone.isPresent();
  }

  public int pieces() {
    return cone.map(ConeSlabs::pieces).orElse(isVolume() ? 1 : source.slices().length);
  }

  public int[] slicesOf(int piece) {
    return cone.map(slabs -> slabs.slicesOf(piece))
        .orElseGet(() -> isVolume() ? source.slices() : new int[] {source.slices()[piece]});
  }

  /** The most slices of a cone that the heap lets one piece have. */
  public int thickestSlab() {
    return cone.map(ConeSlabs::thickest).orElse(1);
  }

  /** The bytes that solving a piece takes. */
  public double need() {
    return cone.map(ConeSlabs::need).orElseGet(() -> need(slicesOf(0).length));
  }

  /** The same for so many slices, each seen by its own row. */
  public double need(int slices) {
    return MemoryEstimate.ofScan(
        (double) plan.solved.samples() * slices,
        Projector.copiedShare(plan.geometry(plan.stated())),
        (double) plan.rays().samples() * slices,
        slices > 1,
        scale.settings());
  }

  /** About how many slices could be solved in the time that calibrating takes. */
  public double calibrationCost() {
    return (ScanFindings.asked(plan.given, exposure).isEmpty() ? 0.1 : 1)
        + (!needsLambda() ? 0 : cone.isPresent() ? 1 : SinogramSource.SOLVED);
  }

  private boolean needsLambda() {
    Settings settings = scale.settings();
    return !source.isOneSlice()
        && (!isVolume() || pieces() > 1)
        && (!settings.lambda().isPresent() || findsMaterials())
        && settings.method() != Method.FBP
        && settings.method() != Method.SIRT;
  }

  /** The diagnosis of the scan, and the median of a few slices' lambdas and materials. */
  public ScanCalibration calibrate(Monitor monitor) {
    int[] sample = source.sample(plan.stated());
    double share = needsLambda() ? 0.1 : 1;
    ScanCalibration found = diagnose(sample, monitor.part(0, share));
    if (!needsLambda()) {
      return found;
    }
    if (cone.isPresent()) {
      int[] slices = cone.get().trial(found.model, monitor.part(share, 0.5));
      double[] data = read(cone.get().rows(slices).all(), slices, found, new Summary(), monitor);
      SliceSolver solver = solver(found, cone.get().slab(slices, data, found.model, monitor));
      return found.settled(solver.trial(data, monitor.part(0.5, 1)), findsMaterials());
    }
    SliceSolver solver = solver(found, 1);
    PottsSolution[] trials = new PottsSolution[Math.min(SinogramSource.SOLVED, sample.length)];
    if (source.reach(found.model) > 0) {
      source.announce(Arrays.copyOf(sample, trials.length), found.model);
    }
    Batch.run(
        trials.length,
        monitor.part(share, 1),
        (k, progress) ->
            trials[k] = solver.trial(sinogram(sample[k], found, faults -> {}), progress));
    return found.settled(FewMaterials.typical(trials), findsMaterials());
  }

  /** The calibration without a common lambda. */
  public ScanCalibration diagnose(Monitor monitor) {
    return diagnose(source.sample(plan.stated()), monitor);
  }

  private ScanCalibration diagnose(int[] slices, Monitor monitor) {
    Settings settings = scale.settings();
    ScanModel stated = plan.stated();
    stated.hardening = exposure.hardening().orElse(0);
    Function<int[], Function<ScanModel, ScanSample>> reading =
        rows ->
            model -> {
              ScanSample sample = source.look(rows, model, settings.background());
              sample.signed = settings.min() < 0;
              return sample;
            };
    // A cone's slices that are each seen by one row lie so close that one stands for all.
    Function<ScanModel, ScanSample> read =
        reading.apply(plan.isCone() ? Arrays.copyOf(slices, 1) : slices);
    // One material in air is found together with its hardening, unless that is given.
    boolean curved =
        findsMaterials() && settings.materials().orElse(0) == 2 && stated.hardening == 0;
    Set<Fault> asked = ScanFindings.asked(plan.given, exposure);
    Diagnosis diagnosis = Diagnosis.of(read, stated, asked, curved, monitor);
    if (plan.isCone()) {
      diagnosis.seekLean(reading.apply(source.sampleWith(slices[0], stated)), monitor);
    }
    List<Warning> findings = ScanFindings.of(plan, exposure, settings, diagnosis, slices[0]);
    return new ScanCalibration(
        diagnosis.corrected(ScanFindings.open(plan.given, exposure, settings)),
        findings,
        Double.NaN);
  }

  public PieceSolver solver(ScanCalibration calibration) {
    if (cone.isPresent()) {
      return (piece, monitor) -> {
        int[] slices = slicesOf(piece);
        return solve(
            data ->
                solver(
                    calibration,
                    cone.get().slab(slices, data, calibration.model, monitor.part(0, 0.1))),
            calibration,
            cone.get().rows(slices).all(),
            slices,
            monitor.part(0.1, 1));
      };
    }
    SliceSolver solver = solver(calibration, slicesOf(0).length);
    return (piece, monitor) -> solve(solver, slicesOf(piece), monitor);
  }

  /** For so many slices at once, each seen by its own row. */
  public SliceSolver solver(ScanCalibration calibration, int slices) {
    return solver(calibration, Slab.stacked(slices));
  }

  private SliceSolver solver(ScanCalibration calibration, Slab slab) {
    return new SliceSolver(plan, calibration, slab, scale, exposure.weights());
  }

  /** Solves these slices as one. The residual has the axes bin, view and slice. */
  public SolveResult solve(SliceSolver solver, int[] slices, Monitor monitor) {
    return solve(data -> solver, solver.calibration, slices, slices, monitor);
  }

  private SolveResult solve(
      Function<double[], SliceSolver> solvers,
      ScanCalibration calibration,
      int[] rows,
      int[] slices,
      Monitor monitor) {
    long start = System.nanoTime();
    Summary summary = new Summary();
    double[] data = read(rows, slices, calibration, summary, monitor);
    SliceSolver solver = solvers.apply(data);
    summary.warnings.addAll(solver.calibration.findings);
    if (exposure.content() == Content.COUNTS
        && !exposure.flat().isPresent()
        && !exposure.white().isPresent()
        && exposure.air().length == 0) {
      summary.warnings.add(WarningCode.NO_OPEN_BEAM.with());
    }
    summary.warnings.addAll(plan.warnings(source.slices()));
    boolean upsideDown =
        summary.warns(WarningCode.NO_LOGARITHM) || summary.warns(WarningCode.WRONG_SIGN);
    if (!upsideDown
        && Sinograms.isTruncated(
            Vectors.map(data, p -> p - scale.settings().background()),
            plan.geometry(solver.calibration.model))) {
      summary.warnings.add(
          (plan.given.wide ? WarningCode.WIDE_SAMPLE : WarningCode.TRUNCATED_VIEWS).with());
    }
    SolveResult result = solver.solve(data, summary, monitor);
    summary.timed(start);
    return result;
  }

  /** Slabs share rows, so each counts the faults at the heights of its own slices. */
  private double[] read(
      int[] rows, int[] slices, ScanCalibration calibration, Summary summary, Monitor monitor) {
    return source.gather(
        rows,
        calibration.model,
        monitor,
        row ->
            sinogram(
                row,
                calibration,
                Arrays.stream(slices).anyMatch(own -> own == row)
                    ? summary::addFaults
                    : faults -> {}));
  }

  /** The line integrals that a slice is solved from. */
  public double[] sinogram(int slice, ScanCalibration calibration, Consumer<DetectorFaults> tally) {
    double[] data =
        calibration.model.correct(source.read(slice, calibration.model, tally), source.bins());
    Checks.require(
        !source.isOneSlice() || MissingSamples.count(data) < data.length,
        "No sample of the scan is usable; check content, flat and dark.");
    return data;
  }

  /** One slice about the axis plus each offset. */
  public SolveResult tryCenters(double[] offsets, Monitor monitor) {
    long start = System.nanoTime();
    int[] sample =
        plan.given.rows.length > 0
            ? Arrays.copyOf(source.slices(), 1)
            : source.sample(plan.stated());
    int slice = plan.isCone() && plan.given.rows.length == 0 ? source.middle() : sample[0];
    if (plan.given.rows.length > 0) {
      source.announce(sample, plan.stated());
    }
    ScanCalibration found = diagnose(sample, monitor.part(0, 0.5));
    source.announce(new int[] {slice}, found.model);
    Summary summary = new Summary();
    double[] data = sinogram(slice, found, summary::addFaults);
    double[][] trials = new double[Checks.atLeastOne("trials", offsets.length)][];
    IntFunction<SliceSolver> about =
        k -> {
          ScanModel moved = found.model.copy();
          moved.center += offsets[k];
          return solver(new ScanCalibration(moved, found.findings, Double.NaN), 1);
        };
    Batch.run(
        trials.length,
        monitor.part(0.5, 1),
        (k, progress) -> trials[k] = about.apply(k).image(data, progress));
    summary.scan = new ScanSummary(found.model.center, found.model.hardening);
    summary.warnings.addAll(found.findings);
    summary.warnings.addAll(plan.warnings(source.slices()));
    return new SolveResult(
        Images.wrap(Vectors.join(trials.length, k -> trials[k]), plan.slice.by(trials.length)),
        summary.timed(start));
  }

  private boolean findsMaterials() {
    return scale.settings().hasMaterials() && scale.settings().levels().length == 0;
  }
}
