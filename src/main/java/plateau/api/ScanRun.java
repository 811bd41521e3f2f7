package plateau.api;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import plateau.Internal;
import plateau.array.Batch;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.ct.preprocess.BeamHardening;
import plateau.ct.preprocess.DetectorFaults;
import plateau.ct.preprocess.RotationAxisSearch;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.settings.Content;
import plateau.settings.Edges;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.settings.Weights;

/**
 * One CT run, which may be worked through a slice at a time. What all slices share is settled
 * first: the axis, the beam hardening and lambda. A slice then depends on its own detector rows
 * alone.
 */
@Internal
public final class ScanRun {
  /** How many slices settling looks at. */
  public static final int SAMPLED = 9;

  private final Feed feed;
  private final Setup setup;
  private final Exposure exposure;
  private final Gain gain;
  private double center;
  private double hardening;
  private Settings settings;
  private @Nullable Projector radon;

  /** Checks the settings. The callback hears which detector rows are read next. */
  public ScanRun(
      RandomAccessibleInterval<? extends RealType<?>> scan,
      CtGeometry geometry,
      Exposure exposure,
      Settings given,
      Consumer<int[]> willRead) {
    Suitability.settings(given);
    Checks.require(
        !given.loss().family().isForCounts()
            || (exposure.content() == Content.INTEGRALS && exposure.weights() == Weights.EVEN),
        "loss=kl is for emitted counts, given as integrals; for a transmitted beam use"
            + " weights=counts.");
    feed = new Feed(scan, geometry, exposure, willRead);
    setup = feed.setup;
    this.exposure = exposure;
    gain = new Gain(given, geometry.voxel());
    settings = gain.settings();
    center = setup.center();
    int views = setup.views.length;
    Checks.require(
        geometry.holdout <= views,
        "holdout is " + geometry.holdout + ", but there are only " + views + " views; give fewer.");
  }

  /** Those that were asked for, counted from 0 and after binning. */
  public int[] slices() {
    return feed.slices();
  }

  public Grid slice() {
    return setup.slice;
  }

  /** The bins and the views that are used. */
  public Grid sinogram() {
    return setup.rays();
  }

  /** The bytes that solving so many slices as one takes. */
  public double need(int slices) {
    return Needs.ofScan(
        (double) setup.solved.samples() * slices,
        (double) sinogram().samples() * slices,
        slices > 1,
        settings);
  }

  /** Turns an image with the axes bin, view and slice into the layout of the scan. */
  public <T> RandomAccessibleInterval<T> laidOut(RandomAccessibleInterval<T> sinograms) {
    return setup.restore(sinograms);
  }

  /** About how many slices could be solved in the time that settling takes. */
  public double settlingCost() {
    return (setup.given.findsCenter || !exposure.hardening().isPresent() ? 1 : 0)
        + (needsLambda() ? 3 : 0);
  }

  private boolean needsLambda() {
    return !feed.isOneSlice()
        && !setup.given.coupled
        && !settings.lambda().isPresent()
        && settings.method() != Method.FBP
        && settings.method() != Method.SIRT;
  }

  /** Settles from a sample of the whole scan, and returns the numbers that {@link #adopt} takes. */
  public double[] settle(Monitor monitor) {
    int[] sample = settlingCost() > 0 ? feed.sample() : new int[1];
    double share = needsLambda() ? 1 - 3 / settlingCost() : 1;
    double[] settled = settleOn(sample[0], monitor.part(0, share));
    if (needsLambda()) {
      // The median of a few slices' own.
      Settings quick = settings.withEdges(Edges.SHARP).withDiagnostics(false).withHistory(false);
      double[] lambdas = new double[sample.length];
      Batch.run(
          lambdas.length,
          monitor.part(share, 1),
          (k, progress) -> {
            Slab slab =
                new Slab(
                    setup,
                    radon(),
                    sinogram(sample[k], new DetectorFaults()),
                    quick,
                    exposure.weights(),
                    progress);
            lambdas[k] = Objects.requireNonNull(slab.answer).figures().lambda();
          });
      settled[2] = Vectors.absQuantile(lambdas, 0.5);
      adopt(settled);
    }
    return settled;
  }

  /** Settles the axis and the hardening on one slice, and leaves each slice its own lambda. */
  public double[] settleOn(int slice, Monitor monitor) {
    Supplier<double[]> data = () -> feed.read(slice, new DetectorFaults());
    double axis =
        setup.given.findsCenter
            ? (RotationAxisSearch.find(setup.geometry(center), data.get(), monitor.part(0, 0.7))
                        + 0.5)
                    * setup.given.binning
                - 0.5
            : center;
    double bend =
        exposure
            .hardening()
            .orElseGet(
                () -> BeamHardening.fit(setup.geometry(axis), data.get(), monitor.part(0.7, 1)));
    double[] settled = {axis, bend, Double.NaN};
    adopt(settled);
    return settled;
  }

  /** Takes the axis, the hardening and the solver's lambda, or NaN, from a run that has settled. */
  public synchronized void adopt(double[] settled) {
    center = settled[0];
    hardening = settled[1];
    settings = Double.isNaN(settled[2]) ? gain.settings() : gain.settings().withLambda(settled[2]);
    radon = null;
  }

  private synchronized Projector radon() {
    radon = radon == null ? setup.projector(setup.geometry(center)) : radon;
    return radon;
  }

  private double[] sinogram(int slice, DetectorFaults tally) {
    double[] data = Sinograms.hardened(feed.read(slice, tally), hardening);
    Checks.require(
        !feed.isOneSlice() || MissingSamples.count(data) < data.length,
        "No sample of the scan is usable; check content, flat and dark.");
    return data;
  }

  /** The line integrals that a slice is solved from. */
  public RandomAccessibleInterval<DoubleType> integrals(int slice) {
    announce(new int[] {slice});
    return Images.wrap(sinogram(slice, new DetectorFaults()), sinogram());
  }

  /** Says which slices are solved next. */
  public void announce(int[] slices) {
    feed.announce(slices);
  }

  /** The residual has the axes bin, view and slice, and the detector's faults go to the tally. */
  public Result solve(int[] slices, DetectorFaults tally, Monitor monitor) {
    long start = System.nanoTime();
    return solved(slices, tally, monitor)
        .assemble(builder(start), center, hardening, residual -> residual);
  }

  private Reconstruction solved(int[] slices, DetectorFaults tally, Monitor monitor) {
    Reconstruction job =
        new Reconstruction(setup, radon(), gain, exposure.weights(), slices.length);
    job.solve(k -> sinogram(slices[k], tally), settings, monitor);
    return job;
  }

  private Result.Builder builder(long start) {
    Result.Builder result = new Result.Builder(start);
    if (exposure.content() == Content.COUNTS
        && !exposure.flat().isPresent()
        && exposure.air().length == 0) {
      result.warn(WarningCode.NO_OPEN_BEAM.with());
    }
    return result;
  }

  Result whole(Monitor monitor) {
    long start = System.nanoTime();
    double share = settlingCost() / (settlingCost() + slices().length);
    settle(monitor.part(0, share));
    DetectorFaults tally = new DetectorFaults();
    Reconstruction job = solved(slices(), tally, monitor.part(share, 1));
    Result.Builder result = builder(start);
    tally.warning().ifPresent(result::warn);
    return job.assemble(result, center, hardening, setup::restore);
  }

  /** The first slice that was asked for, or else the strongest of a sample. */
  public int typicalSlice() {
    return setup.given.rows.length > 0 ? slices()[0] : feed.sample()[0];
  }

  /** One slice about the axis plus each offset. */
  public Result trials(double[] offsets, Monitor monitor) {
    long start = System.nanoTime();
    int slice = typicalSlice();
    announce(new int[] {slice});
    settleOn(slice, monitor.part(0, 0.5));
    DetectorFaults tally = new DetectorFaults();
    double[] data = sinogram(slice, tally);
    Grid stack = setup.slice.by(Checks.atLeastOne("trials", offsets.length));
    double[] image = new double[stack.samples()];
    Batch.run(
        offsets.length,
        monitor.part(0.5, 1),
        (k, progress) -> {
          Slab slab =
              new Slab(
                  setup,
                  setup.projector(setup.geometry(center + offsets[k])),
                  data,
                  settings,
                  exposure.weights(),
                  progress);
          for (int p = 0; p < setup.slice.samples(); p++) {
            image[k * setup.slice.samples() + p] = gain.value(slab.image[setup.solvedPixel(p)]);
          }
        });
    Result.Builder result = new Result.Builder(start).scan(new ScanFigures(center, hardening));
    setup.warnings().forEach(result::warn);
    tally.warning().ifPresent(result::warn);
    return result.build(Images.wrap(image, stack));
  }
}
