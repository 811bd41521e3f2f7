package plateau.ct;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.jspecify.annotations.Nullable;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Projector;
import plateau.ct.projector.Sirt;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.noise.NoiseModel;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.MaskedOperator;
import plateau.operator.Preconditioner;
import plateau.potts.PottsSolution;
import plateau.potts.SettingsCheck;
import plateau.potts.ValueScale;
import plateau.potts.inverse.InverseProblem;
import plateau.potts.inverse.Measurement;
import plateau.result.ScanSummary;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.settings.Edges;
import plateau.settings.Method;
import plateau.settings.Outline;
import plateau.settings.Settings;
import plateau.settings.Weights;

/**
 * Reconstructs a slice, or several that are coupled, by the chosen method, and measures how it
 * fits. The data are the slices' sinograms, end to end.
 */
public final class SliceSolver {
  /**
   * Weights stop falling at this integral, where one photon in 1000 gets through. Over a wider
   * range, the values that only dark rays see run wild.
   */
  private static final double DARKEST = 7;

  /** In degrees. From less, free values have left a haze in place of the discs' unseen edges. */
  private static final double SHORT_ARC = 75;

  public final ScanCalibration calibration;
  private final ScanPlan plan;
  private final Slab slab;
  private final Projector projector;
  private final ValueScale scale;
  private final Settings settings;
  private final Weights weights;
  private final Optional<double[]> mask;

  /** An image on the solved grid, in the solver's units; FBP and SIRT have no Potts solution. */
  private static final class Solved {
    final double[] image;
    final @Nullable PottsSolution potts;

    Solved(double[] image, @Nullable PottsSolution potts) {
      this.image = image;
      this.potts = potts;
    }

    /** What was found together with the materials. */
    double hardening() {
      return potts == null ? 0 : potts.hardening;
    }

    /** The data that the image stands for. */
    double[] corrected(double[] data) {
      double bend = hardening();
      return bend == 0 ? data : Vectors.map(data, p -> p + bend * p * p);
    }
  }

  SliceSolver(
      ScanPlan plan, ScanCalibration calibration, Slab slab, ValueScale scale, Weights weights) {
    this.plan = plan;
    this.calibration = calibration;
    this.scale = scale;
    this.weights = weights;
    projector = plan.projector(slab.geometry(plan.geometry(calibration.model)));
    this.slab = slab;
    mask = plan.mask().map(ones -> Vectors.join(projector.domain().extent(2), slice -> ones));
    settings = calibration.applied(scale.settings());
  }

  /** The images, with the axes x, y and slice. Their figures go to the summary. */
  SolveResult solve(double[] measured, Summary summary, Monitor monitor) {
    Grid volume = plan.slice.by(slab.slices());
    int every = plan.given.holdout.orElse(0);
    double[] data = slab.own(measured);
    Solved solved =
        solve(projector, data, measured, settings, monitor.part(0, every > 0 ? 0.5 : 1));
    SolveResult result = new SolveResult(Images.wrap(cropped(solved.image), volume), summary);
    PottsSolution potts = solved.potts;
    if (potts != null) {
      summary.add(potts, scale.lambdaFactor);
      int[] labels = new int[volume.samples()];
      plan.forEachPixel(
          slab, (from, to) -> labels[to] = isInside(from) ? potts.regions.label(from) + 1 : 0);
      result.labels = ArrayImgs.ints(labels, volume.dimensions());
      potts.doubt().ifPresent(doubt -> result.doubt = Images.wrap(cropped(masked(doubt)), volume));
    }
    double arc = 180 - projector.geometry().wedge();
    if (arc < SHORT_ARC && summary.materials.length == 0 && !summary.warns(WarningCode.RADIANS)) {
      summary.warnings.add(WarningCode.SHORT_ARC.with(Math.round(arc)));
    }
    ScanSummary scan =
        new ScanSummary(calibration.model.center, calibration.model.hardening + solved.hardening());
    summary.warnings.removeIf(warning -> ScanCalibration.isMended(warning, solved.hardening()));
    summary.materials = Vectors.map(summary.materials, scale::value);
    Grid lines = new Grid(plan.rays().size(0), data.length / plan.rays().size(0));
    scan.noise = NoiseModel.ofViews(data, lines);
    // Projecting would take FDK twice as long.
    if (settings.residual() || settings.method() != Method.FBP || !plan.isCone()) {
      double[] residual = residual(projector, solved.image, solved.corrected(data));
      double[] own = slab.ownRows(residual, plan.rays().samples());
      result.residual =
          settings.residual() ? Images.wrap(own, plan.rays().by(volume.size(2))) : null;
      scan.views = viewResiduals(own);
      Grid ownLines = new Grid(lines.size(0), own.length / lines.size(0));
      scan.structure = Dispersion.neighbourProducts(own, lines.size(0)) / ownLines.size(1);
      MisfitCheck.warn(
          summary,
          slab.ownRows(solved.corrected(measured), plan.rays().samples()),
          own,
          ownLines,
          scale.settings(),
          mask.isPresent());
    }
    scan.holdout =
        every > 0 ? holdoutError(data, measured, every, monitor.part(0.5, 1)) : Double.NaN;
    summary.scan = scan;
    return result;
  }

  /** The image alone. */
  double[] image(double[] data, Monitor monitor) {
    return cropped(solve(projector, data, data, settings, monitor).image);
  }

  /** A solve for the automatic lambda and the materials, in the solver's units. */
  PottsSolution trial(double[] data, Monitor monitor) {
    Settings quick = settings.withEdges(Edges.SHARP).withDiagnostics(false).withHistory(false);
    return Objects.requireNonNull(solve(projector, slab.own(data), data, quick, monitor).potts);
  }

  /** The data are what the solved planes must explain of those that were measured. */
  private Solved solve(
      Projector radon, double[] data, double[] measured, Settings with, Monitor monitor) {

    int bins = radon.geometry().bins();
    SettingsCheck.samples(data, with.loss(), i -> "bin " + i % bins + " of view " + i / bins);
    monitor.check();
    if (with.method() == Method.FBP) {
      double[] whole = Sinograms.bridged(data, radon.geometry());
      return new Solved(masked(radon.filteredBackProjection(whole, plan.given.wide)), null);
    }
    ColumnOperator operator = mask.isPresent() ? new MaskedOperator(radon, mask.get()) : radon;
    if (with.method() == Method.SIRT) {
      return new Solved(
          masked(
              Sirt.reconstruct(
                  operator,
                  Sinograms.bridged(data, bins),
                  with.iterations(),
                  with.min(),
                  with.max(),
                  monitor)),
          null);
    }
    Measurement scan =
        new Measurement(operator, Preconditioner.deferred(radon::preconditioner), data)
            .withWedge(radon.geometry().wedge());
    double[] precisions =
        weights == Weights.COUNTS
            ? Vectors.map(measured, p -> StrictMath.exp(-Vectors.clamp(p, 0, DARKEST)))
            : new double[0];
    scan = precisions.length > 0 ? scan.withWeights(precisions) : scan;
    // Emitted counts do not harden.
    boolean hardens = calibration.model.hardening == 0 && !with.loss().family().isForCounts();
    scan.hasAir = true;
    scan.pyramids = signal -> new ScanPyramid(plan, radon.geometry(), signal, precisions, hardens);
    Function<AcquisitionGeometry, double[]> start = slab.start;
    scan.start = start == null ? null : () -> masked(start.apply(radon.geometry()));
    Differences differences = plan.differences(radon.geometry(), with);
    PottsSolution potts = InverseProblem.solve(scan, differences, with, monitor);
    if (plan.given.outline == Outline.ROUND && RoundOutline.isRefuted(radon.geometry(), data)) {
      potts.warn(WarningCode.NOT_ROUND.with());
    }
    return new Solved(masked(potts.image()), potts);
  }

  private boolean isInside(int pixel) {
    return !mask.isPresent() || mask.get()[pixel] > 0;
  }

  /** Zeroes, in place, what lies outside the support. */
  private double[] masked(double[] image) {
    mask.ifPresent(ones -> Arrays.setAll(image, p -> ones[p] > 0 ? image[p] : 0));
    return image;
  }

  /** The slices that were asked for, in the user's units. */
  private double[] cropped(double[] image) {
    double[] values = new double[slab.slices() * plan.slice.samples()];
    plan.forEachPixel(slab, (from, to) -> values[to] = scale.value(image[from]));
    return values;
  }

  /** NaN where a sample was left out. */
  private double[] residual(Projector radon, double[] image, double[] data) {
    return SolveResult.residualOf(data, radon.apply(image), settings);
  }

  private double[] viewResiduals(double[] residual) {
    double[] squares = new double[plan.views.length];
    int bins = plan.rays().size(0);
    int rays = residual.length / squares.length;
    for (int i = 0; i < residual.length; i++) {
      squares[i / bins % squares.length] +=
          Double.isNaN(residual[i]) ? 0 : residual[i] * residual[i] / rays;
    }
    return Vectors.map(squares, Math::sqrt);
  }

  /**
   * Cross-validation: solves again without every n-th view, and returns the root mean square error
   * on those.
   */
  private double holdoutError(double[] data, double[] measured, int every, Monitor monitor) {
    AcquisitionGeometry geometry = projector.geometry();
    int[] kept =
        IntStream.range(0, geometry.views()).filter(view -> view % every != every / 2).toArray();
    int[] left =
        IntStream.range(0, geometry.views()).filter(view -> view % every == every / 2).toArray();
    BiFunction<double[], int[], double[]> rows =
        (all, views) ->
            Vectors.join(
                geometry.rows() * views.length,
                k ->
                    Vectors.channel(
                        all,
                        k / views.length * geometry.views() + views[k % views.length],
                        geometry.bins()));
    Solved fewer =
        solve(
            plan.projector(geometry.only(kept)),
            rows.apply(data, kept),
            rows.apply(measured, kept),
            settings.withDiagnostics(false),
            monitor);
    double[] errors =
        residual(
            plan.projector(geometry.only(left)),
            fewer.image,
            fewer.corrected(rows.apply(data, left)));
    return Math.sqrt(
        Arrays.stream(errors)
            .filter(Double::isFinite)
            .map(error -> error * error)
            .average()
            .orElse(Double.NaN));
  }
}
