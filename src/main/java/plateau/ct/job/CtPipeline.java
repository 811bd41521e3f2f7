package plateau.ct.job;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Properties;
import plateau.array.Checks;
import plateau.ct.ScanSettings;
import plateau.ct.diagnosis.ScanModel;
import plateau.imagej.Charts;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.measure.SolvedImage;
import plateau.measure.Visibility;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.option.Parsers;
import plateau.result.ScanSummary;
import plateau.run.CommonKeys;
import plateau.run.GroupingKeys;
import plateau.run.ImageResults;
import plateau.run.LambdaSweep;
import plateau.run.Layer;
import plateau.run.Measuring;
import plateau.run.PieceRunner;
import plateau.run.Preview;
import plateau.run.ResultKeys;
import plateau.run.Run;
import plateau.run.SolverKeys;
import plateau.run.SolvingPipeline;
import plateau.settings.Effort;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Outline;
import plateau.settings.Settings;
import plateau.settings.Weights;

/**
 * The command ct: reads a scan and its geometry, reconstructs it piece by piece, and measures the
 * regions.
 */
public final class CtPipeline implements SolvingPipeline {

  private static final String VIEWS = "views";
  private static final String SIZES = "N or WxH in pixels, such as 512 or 512x200";

  private static final Option<double[]> SIZE =
      Option.text("size", "Slice size (pixels)", "detector")
          .help("N, WxH, or detector: a square as wide as the detector.")
          .everyday()
          .parsedBy(Parsers.numbers("[xX]", 2, SIZES));
  private static final Option<Method> METHOD =
      Option.choice("method", "Method", Method.BEST)
          .help(
              "best is Plateau's own search; paper is PADMM then PPSNA as published; tv, fbp and"
                  + " sirt are for comparison.")
          .that(Trait.SOLVER);
  private static final Option<Integer> ITERATIONS =
      Option.count("iterations", "SIRT iterations", "200")
          .help("The iterations of sirt, which starts from zero and keeps within the bounds.")
          .idleIf(values -> !values.is(METHOD, "sirt"), "it is for method=sirt");
  private static final Option<Weights> WEIGHTS =
      Option.choice("weights", "Weigh samples by", Weights.EVEN)
          .help("counts trusts a ray by the share of the beam that got through.")
          .idleIf(SolverKeys::isClassic, SolverKeys.NO_ENERGY);
  private static final Option<OptionalDouble> HARDENING =
      Option.numberOr("hardening", "Beam hardening", "auto")
          .help(
              "Each integral p becomes p + hardening * p * p. auto fits it together with the"
                  + " materials.")
          .preset("0");
  private static final Option<double[]> LEVELS =
      Option.text("levels", "Known values", "none")
          .help(
              "The only values that the slice may take, with commas between them, such as 0,0.02;"
                  + " or none.")
          .parsedBy(Parsers.numbers(",", 100, "values with commas between them, such as 0,0.02"))
          .that(Trait.SOLVER);
  private static final Option<Effort> EFFORT =
      SolverKeys.EFFORT.idleIf(
          values -> SolverKeys.isRival(values) && SolverKeys.fixesLambda(values),
          "paper and tv use the search only for lambda=auto");
  private static final Option<Outline> OUTLINE =
      Option.choice("outline", "Outline of the sample", Outline.FREE)
          .help(
              "With materials: round says that the sample's outer boundary is a circle, which is"
                  + " found from the data.");
  private static final Option<Boolean> CIRCLE =
      Option.flag("circle", "Zero outside the circle")
          .help("Holds the slice at zero outside its inscribed circle.");
  private static final Option<String> SUPPORT =
      Option.of(Option.Kind.IMAGE, "support", "Zero outside this mask")
          .help("An image of the slice's size; the slice is held at zero wherever it is zero.");
  private static final Option<Double> OFFSET =
      Option.number("offset", "Angle offset (degrees)", "0")
          .help(
              "Degrees to add to every angle, as to level a tilted section. The slice turns"
                  + " anticlockwise by as much.");
  private static final Option<Double> SHIFT =
      Option.number("shift", "Shift along the beam (pixels)", "0")
          .help("How far above the axis the middle of the slice lies.");

  private static final Option<Boolean> WIDE =
      Option.flag("wide", "Sample wider than the detector")
          .help("Solves a larger slice and crops it, so that the rim does not brighten.");
  private static final Option<Boolean> COUPLE =
      Option.flag("couple", "Couple the slices")
          .help("Solves the slices as one volume, so that edges do not jitter between them.")
          .idleIf(SolverKeys::isClassic, SolverKeys.NO_ENERGY)
          .idleFor(Finding.CONE)
          .idleFor(Finding.ONE_SLICE);
  private static final Option<OptionalInt> BLOCK =
      Option.countOr("block", "Most slices in a slab", "auto")
          .help(
              "Solves a cone's volume in slabs of at most so many slices, which are the pieces of a"
                  + " folder. auto does so only if the heap is too small for one piece.")
          .idleFor(Finding.NO_CONE);
  private static final Option<Boolean> RESLICE =
      Option.flag("reslice", "Stack along the beam")
          .help(
              "Returns planes that face the beam at 0 degrees, as is usual in electron"
                  + " tomography.");
  private static final Option<OptionalInt> HOLDOUT =
      Option.countOr("holdout", "Test on every n-th view", "none")
          .help(
              "Solves a second time without every n-th view, and reports the error on those; or"
                  + " none.");

  @Override
  public OptionList options() {
    OptionList geometry =
        GeometryKeys.ADVANCED.and(GeometryKeys.ROLL, AlignedViews.KEY, OFFSET, SHIFT);
    return DetectorKeys.EVERYDAY
        .and(GeometryKeys.CENTER, SIZE, SolverKeys.MATERIALS, SolverKeys.FACTOR)
        .and(ResultKeys.showForImages(VIEWS + ": Residual of each view"))
        .and(DetectorKeys.ADVANCED.and(WEIGHTS, HARDENING).on(Option.Page.DETECTOR))
        .and(
            geometry
                .and(
                    OUTLINE,
                    CIRCLE,
                    SUPPORT,
                    WIDE,
                    LambdaSweep.without(COUPLE),
                    LambdaSweep.without(BLOCK),
                    LambdaSweep.without(RESLICE))
                .on(Option.Page.GEOMETRY))
        .and(METHOD, EFFORT, SolverKeys.EDGES, SolverKeys.LAMBDA, LambdaSweep.KEY)
        .and(
            SolverKeys.LOSS,
            SolverKeys.BACKGROUND,
            bound(SolverKeys.MIN.preset("0")),
            bound(SolverKeys.MAX))
        .and(LEVELS)
        .and(SolverKeys.PRIORS.and(ITERATIONS, HOLDOUT, ResultKeys.SMALLEST))
        .and(GroupingKeys.BACKGROUND.on(Option.Page.REGIONS))
        .and(GroupingKeys.FOR_PHASES)
        .and(ResultKeys.FOR_IMAGES)
        .and(CommonKeys.writing(".tif"));
  }

  /** Without a bound, FBP does just what the key says. */
  private static Option<OptionalDouble> bound(Option<OptionalDouble> key) {
    return key.idleIf(
            values -> values.is(METHOD, "fbp") && !values.is(key, "none"), "fbp knows no bounds")
        .idleIf(values -> !values.isDefault(LEVELS), "levels gives the only values");
  }

  private static CtWork work(Run run) {
    OptionValues values = run.values();
    Settings settings =
        SolverKeys.readForImages(run)
            .withIterations(values.get(ITERATIONS))
            .withLevels(values.get(LEVELS));
    ScanFile input = values.scan(DetectorKeys.INPUT);
    ScanSettings scan = scan(run, input.header());
    // FDK finds the views' residuals only if it must.
    settings =
        scan.cone && (run.shows(VIEWS) || ResultKeys.wantsFractions(run))
            ? settings.withResidual(true)
            : settings;
    Exposure exposure = DetectorKeys.exposure(run, input.header()).withWeights(values.get(WEIGHTS));
    OptionalDouble hardening = values.get(HARDENING);
    exposure =
        hardening.isPresent()
            ? exposure.withHardening(hardening.getAsDouble())
            : exposure.withFittedHardening();
    double voxel =
        scan.coupled || scan.cone
            ? scan.aspect * Math.pow(scan.voxel(), 3)
            : Math.pow(scan.voxel(), 2);
    return new CtWork(run, input, scan, exposure, ResultKeys.withSmallest(settings, values, voxel));
  }

  @Override
  public Optional<Map<String, String>> ofFile(OptionValues values) {
    return Optional.of(FileKeys.of(values));
  }

  @Override
  public void run(Run run) {
    CtWork work = work(run);
    run.note(Finding.ONE_SLICE, work.ct.source.slices().length == 1);
    if (LambdaSweep.isAsked(run)) {
      new CtTrial(run, work).sweep();
      return;
    }
    OptionValues values = run.values();
    boolean facing = values.get(RESLICE);
    Checks.require(
        !facing || !run.isIntoFolder(),
        "reslice needs all slices at once; give output a TIFF, and workdir the folder.");
    Measuring.check(run, work.like(Layer.IMAGE), true);
    ImageResults results = new ImageResults(run);
    if (facing) {
      results.turn(CtWork::facingTheBeam);
    }
    Map<Layer, Raster> layers = PieceRunner.solve(run, work, ResultKeys.layers(run), !facing);
    Optional<ScanSummary> found = run.report().scan();
    found.ifPresent(scan -> run.used(HARDENING, scan.hardening));
    ScanModel model = work.calibration().model;
    run.used(GeometryKeys.ROLL, model.roll);
    run.report().perView("shifts", model.shifts);
    run.report().perView("levels", model.levels);
    run.report()
        .perView("angles", model.stretch == 1 ? new double[0] : work.ct.plan.degrees(model));
    int merged = values.get(DetectorKeys.BINNING);
    run.used(SIZE, merged * work.ct.plan.slice.size(0) + "x" + merged * work.ct.plan.slice.size(1));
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
              ImageResults.plot(
                  work.integrals(middle), result.only(middle), residual.only(middle), true));
      run.image(ResultKeys.RESIDUAL, work.laidOut(residual, result.title() + "-residual"));
    }
    if (run.shows(VIEWS)) {
      run.show(VIEWS, Charts.views(result.title() + "-views", found.get().views));
    }
    if (work.ct.plan.isCone() && work.pieces() > 1) {
      layers.computeIfPresent(
          Layer.LABELS,
          (layer, labels) ->
              SlabSeams.joined(labels, result, work.ct.slicesOf(0).length, run.monitor()));
    }
    SolvedImage solved = new SolvedImage(result);
    solved.volume = work.ct.isVolume();
    solved.stacked = true;
    results.deliver(
        solved, layers, () -> Visibility.ofScan(found.get(), result, work.ct.plan.voxel()));
  }

  @Override
  public Preview preview(Run run, Map<String, Properties> memo) {
    return new CtTrial(run, work(run)).preview(memo);
  }

  private static ScanSettings scan(Run run, ScanHeader header) {
    OptionValues values = run.values();
    ScanSettings scan = DetectorKeys.scan(run, header);
    scan.aligns = values.is(AlignedViews.KEY, "auto");
    scan.offset = values.get(OFFSET);
    scan.shift = values.get(SHIFT);
    scan.outline = values.get(OUTLINE);
    scan.circle = values.get(CIRCLE);
    scan.wide = values.get(WIDE);
    scan.coupled = values.get(COUPLE);
    scan.block = values.get(BLOCK);
    scan.holdout = values.get(HOLDOUT);
    scan.support = values.isGiven(SUPPORT) ? values.image(SUPPORT).grey("support") : null;
    double[] sides = values.get(SIZE);
    if (Arrays.stream(sides).anyMatch(side -> side != (int) side)) {
      throw values.refusal(SIZE, SIZES);
    }
    if (sides.length > 0) {
      scan.setSize((int) sides[0], (int) sides[sides.length - 1]);
    }
    return scan.validated();
  }
}
