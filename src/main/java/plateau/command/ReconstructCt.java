package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.array.Checks;
import plateau.imagej.Charts;
import plateau.io.Raster;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.settings.Weights;

/** Reconstructs slices from a scan. */
@Plugin(
    type = Command.class,
    name = "ct",
    label = "Plateau Reconstruct CT",
    description = "Reconstruct slices from a sinogram or from projections.",
    headless = true,
    visible = false)
public final class ReconstructCt extends ImageCommand {
  private static final String VIEWS = "views";

  private static final Option SIZE =
      Option.text(
              "size",
              "Slice size (pixels)",
              "detector",
              "N, WxH, or detector: a square as wide as the detector.")
          .everyday();
  private static final Option METHOD =
      Option.choice(
          "method",
          "Method",
          Method.BEST,
          "best is Plateau's own search; paper is PADMM then PPSNA as published; tv, fbp and sirt"
              + " are for comparison.");
  private static final Option ITERATIONS =
      Option.text(
          "iterations",
          "SIRT iterations",
          "200",
          "The iterations of sirt, which starts from zero and keeps within the bounds.");
  private static final Option WEIGHTS =
      Option.choice(
          "weights",
          "Weigh samples by",
          Weights.EVEN,
          "counts trusts a ray by the share of the beam that got through.");
  private static final Option HARDENING =
      Option.text(
          "hardening",
          "Beam hardening",
          "0",
          "Each integral p becomes p + hardening * p * p. auto fits it together with the"
              + " materials.");
  private static final Option LEVELS =
      Option.text(
          "levels",
          "Known values",
          "none",
          "The only values that the slice may take, with commas between them, such as 0,0.02; or"
              + " none.");
  private static final Option CIRCLE =
      Option.flag(
          "circle",
          "Zero outside the circle",
          "Holds the slice at zero outside its inscribed circle.");
  private static final Option SUPPORT =
      Option.of(
          Option.Kind.IMAGE,
          "support",
          "Zero outside this mask",
          "An image of the slice's size; the slice is held at zero wherever it is zero.");
  private static final Option OFFSET =
      Option.text(
          "offset",
          "Angle offset (degrees)",
          "0",
          "Degrees to add to every angle, as to level a tilted section. The slice turns"
              + " anticlockwise by as much.");
  private static final Option SHIFT =
      Option.text(
          "shift",
          "Shift along the beam (pixels)",
          "0",
          "How far above the axis the middle of the slice lies.");
  private static final Option WIDE =
      Option.flag(
          "wide",
          "Sample wider than the detector",
          "Solves a larger slice and crops it, so that the rim does not brighten.");
  static final Option COUPLE =
      Option.flag(
          "couple",
          "Couple the slices",
          "Solves the slices as one volume, so that edges do not jitter between them.");
  private static final Option RESLICE =
      Option.flag(
          "reslice",
          "Stack along the beam",
          "Returns planes that face the beam at 0 degrees, as is usual in electron tomography.");
  private static final Option HOLDOUT =
      Option.text(
          "holdout",
          "Test on every n-th view",
          "none",
          "Solves a second time without every n-th view, and reports the error on those; or none.");

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object flat, dark, content, exclude, slices, binning, air, saturation, clean, weights, hardening;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object angles,
      center,
      layout,
      unit,
      reverse,
      tilt,
      origin,
      beam,
      sod,
      sdd,
      pitch,
      size,
      offset,
      shift,
      circle,
      support,
      wide,
      couple,
      reslice;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object levels, iterations, holdout;

  @Override
  List<Option> ownOptions() {
    List<Option> options =
        new ArrayList<>(
            Arrays.asList(
                DetectorKeys.INPUT,
                ScanKeys.LAYOUT,
                DetectorKeys.FLAT,
                DetectorKeys.DARK,
                ScanKeys.ANGLES,
                ScanKeys.CENTER,
                SIZE,
                SolverKeys.FACTOR,
                ResultKeys.showForImages(VIEWS, "Residual of each view")));
    options.addAll(DetectorKeys.ADVANCED);
    options.addAll(Option.allOn(Option.Page.DETECTOR, WEIGHTS, HARDENING));
    options.addAll(ScanKeys.ADVANCED);
    options.addAll(
        Option.allOn(Option.Page.GEOMETRY, OFFSET, SHIFT, CIRCLE, SUPPORT, WIDE, COUPLE, RESLICE));
    Collections.addAll(
        options,
        METHOD,
        SolverKeys.EFFORT,
        SolverKeys.EDGES,
        SolverKeys.LAMBDA,
        Sweep.KEY,
        SolverKeys.LOSS,
        SolverKeys.BACKGROUND,
        SolverKeys.MIN.preset("0"),
        SolverKeys.MAX,
        LEVELS,
        SolverKeys.PRIOR,
        SolverKeys.FRAME,
        SolverKeys.BOUNDARY,
        ITERATIONS,
        HOLDOUT,
        ResultKeys.SMALLEST,
        ResultKeys.PHASES);
    options.addAll(ResultKeys.FOR_IMAGES);
    return options;
  }

  private static CtWork work(Run run) {
    Values values = run.values();
    Settings settings = SolverKeys.readForImages(run).withIterations(values.count(ITERATIONS));
    settings =
        values.is(LEVELS, "none")
            ? settings
            : settings.withLevels(
                values.numbers(
                    LEVELS, ",", 100, "values with commas between them, such as 0,0.02"));
    Raster scan = values.image(DetectorKeys.INPUT);
    CtGeometry geometry = geometry(values, scan);
    Exposure exposure = DetectorKeys.read(run).withWeights(values.choice(WEIGHTS, Weights.class));
    OptionalDouble bend = values.numberOr("auto", HARDENING);
    exposure =
        bend.isPresent()
            ? exposure.withHardening(bend.getAsDouble())
            : exposure.withFittedHardening();
    boolean coupled = values.flag(COUPLE);
    return new CtWork(
        run,
        scan,
        geometry,
        exposure,
        ResultKeys.withSmallest(settings, values, Math.pow(geometry.voxel(), coupled ? 3 : 2)),
        coupled);
  }

  @Override
  void compute(Run run) {
    CtWork work = work(run);
    if (Sweep.isAsked(run)) {
      new CtTrial(run, work).sweep();
      return;
    }
    Values values = run.values();
    boolean facing = values.flag(RESLICE);
    Checks.require(
        !facing || !run.isIntoFolder(),
        "reslice needs all slices at once; give output a TIFF, and workdir the folder.");
    Delivery delivery = new Delivery(run, 0);
    if (facing) {
      delivery.turn(CtWork::facingTheBeam);
    }
    Map<Layer, Raster> layers = Volumes.solve(run, work, ResultKeys.layers(run), !facing);
    run.report().hardening().ifPresent(bend -> run.used(HARDENING, bend));
    int merged = values.count(DetectorKeys.BINNING);
    run.used(
        SIZE, merged * work.solver.slice().size(0) + "x" + merged * work.solver.slice().size(1));
    Raster result = layers.get(Layer.IMAGE);
    if (result == null) {
      return;
    }
    Raster residual = layers.get(Layer.RESIDUAL);
    if (residual != null) {
      int middle = result.planes() / 2;
      run.picture(
          ResultKeys.PLOT,
          () ->
              Delivery.plot(
                  Raster.of("", work.solver.integrals(work.number(middle))),
                  result.only(middle),
                  residual.only(middle),
                  true));
      run.image(ResultKeys.RESIDUAL, work.laidOut(residual, result.title() + "-residual"));
    }
    if (run.shows(VIEWS)) {
      run.show(VIEWS, Charts.views(result.title() + "-views", run.report().views()));
    }
    delivery.deliver(layers, values.flag(COUPLE));
  }

  @Override
  Preview preview(Run run, Map<String, double[]> memo) {
    return new CtTrial(run, work(run)).preview(memo);
  }

  private static CtGeometry geometry(Values values, Raster scan) {
    CtGeometry geometry =
        DetectorKeys.select(ScanKeys.centered(ScanKeys.read(values, scan, true), values), values)
            .withAngleOffset(values.number(OFFSET))
            .withShift(values.number(SHIFT))
            .withCircle(values.flag(CIRCLE))
            .withWideSample(values.flag(WIDE))
            .withCoupledSlices(values.flag(COUPLE));
    geometry =
        values.isGiven(SUPPORT)
            ? geometry.withSupport(values.image(SUPPORT).grey("support"))
            : geometry;
    geometry =
        values.is(HOLDOUT, HOLDOUT.preset())
            ? geometry
            : geometry.withHoldout(values.count(HOLDOUT));
    if (values.is(SIZE, SIZE.preset())) {
      return geometry;
    }
    String wanted = "N or WxH in pixels, such as 512 or 512x200";
    double[] sides = values.numbers(SIZE, "[xX]", 2, wanted);
    if (Arrays.stream(sides).anyMatch(side -> side != (int) side)) {
      throw values.refusal(SIZE, wanted);
    }
    return geometry.withSize((int) sides[0], (int) sides[sides.length - 1]);
  }
}
