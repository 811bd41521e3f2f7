package plateau.command;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.io.Pixels;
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
public final class ReconstructCt extends PlateauCommand {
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
  private static final Option COUPLE =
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
  Object input,
      flat,
      dark,
      content,
      exclude,
      slices,
      binning,
      air,
      saturation,
      clean,
      weights,
      hardening;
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
  @Nullable
  Object factor,
      edges,
      method,
      effort,
      lambda,
      loss,
      background,
      min,
      max,
      levels,
      prior,
      frame,
      boundary,
      iterations,
      holdout,
      labels,
      residual,
      doubt;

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
                SolverKeys.FACTOR));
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
        SolverKeys.LABELS,
        SolverKeys.RESIDUAL,
        SolverKeys.DOUBT);
    return options;
  }

  @Override
  void compute(Run run) {
    Values values = run.values();
    Settings settings = SolverKeys.readForImages(run).withIterations(values.count(ITERATIONS));
    settings =
        values.is(LEVELS, "none")
            ? settings
            : settings.withLevels(
                values.numbers(
                    LEVELS, ",", 100, "values with commas between them, such as 0,0.02"));
    ImagePlus scan = values.image(DetectorKeys.INPUT);
    CtGeometry geometry = geometry(values, scan);
    Exposure exposure = DetectorKeys.read(run).withWeights(values.choice(WEIGHTS, Weights.class));
    OptionalDouble bend = values.numberOr("auto", HARDENING);
    exposure =
        bend.isPresent()
            ? exposure.withHardening(bend.getAsDouble())
            : exposure.withFittedHardening();
    boolean facing = values.flag(RESLICE);
    Result result =
        Plateau.reconstruct(
            Pixels.grey("input", scan), geometry, exposure, settings, run.monitor());
    run.figures(result);
    result.scan().ifPresent(figures -> run.used(HARDENING, figures.hardening()));
    int merged = values.count(DetectorKeys.BINNING);
    run.used(
        SIZE, merged * result.image().dimension(0) + "x" + merged * result.image().dimension(1));
    UnaryOperator<RandomAccessibleInterval<? extends RealType<?>>> turn =
        volume -> facing ? facingTheBeam(volume) : volume;
    ImagePlus image =
        Pixels.toImageJ(
            Run.title(
                scan.getTitle(),
                settings.method() == Method.BEST ? "plateau" : Option.word(settings.method())),
            turn.apply(result.image()));
    ScanKeys.calibrate(image, geometry, ScanKeys.lengthUnit(values, scan));
    SolverKeys.extras(run, result, turn, image, scan);
    run.result(image);
  }

  /**
   * A quarter turn about x, which keeps the hand: the first plane is the one nearest the source.
   */
  private static <T> RandomAccessibleInterval<T> facingTheBeam(RandomAccessibleInterval<T> slices) {
    return Views.zeroMin(
        Views.permute(
            Views.invertAxis(
                slices.numDimensions() == 2 ? Views.addDimension(slices, 0, 0) : slices, 1),
            1,
            2));
  }

  private static CtGeometry geometry(Values values, ImagePlus scan) {
    CtGeometry geometry =
        DetectorKeys.select(ScanKeys.centered(ScanKeys.read(values, scan, true), values), values)
            .withAngleOffset(values.number(OFFSET))
            .withShift(values.number(SHIFT))
            .withCircle(values.flag(CIRCLE))
            .withWideSample(values.flag(WIDE))
            .withCoupledSlices(values.flag(COUPLE));
    geometry =
        values.isGiven(SUPPORT)
            ? geometry.withSupport(Pixels.grey("support", values.image(SUPPORT)))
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
