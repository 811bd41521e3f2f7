package plateau.ct.job;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.ct.AxisConvention;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.io.Raster;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.table.Numbers;
import plateau.io.text.Angles;
import plateau.monitor.WarningCode;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.option.Parsers;
import plateau.run.Run;

/** The keys of a scan's geometry, which the CT commands share. */
public final class GeometryKeys {
  enum Beam {
    PARALLEL,
    FAN,
    CONE
  }

  enum Tilt {
    VERTICAL,
    HORIZONTAL
  }

  enum Unit {
    DEGREES,
    RADIANS
  }

  static final Option<String> ANGLES =
      Option.of(Option.Kind.PATH_OR_TEXT, "angles", "Angles (file, or first:step:last)")
          .help(
              "A file of angles, such as a .tlt or .mdoc, or first:step:last, or even: view k of V"
                  + " at 180 k / V degrees. Left out, they are those of the scan's own file, or"
                  + " else even unless the data clearly show another span.")
          .that(Option.Trait.OPEN)
          .preset("even")
          .everyday();
  static final Option<OptionalDouble> CENTER =
      Option.numberOr("center", "Rotation axis (bin, or auto)", "middle")
          .help(
              "The axis on the detector, where 0 is the middle of the first bin; middle; or auto to"
                  + " find it from the data. Left out, it is that of a scanner's file, unless the"
                  + " data clearly show another.")
          .that(Option.Trait.OPEN)
          .everyday();
  static final Option<ScanLayout> LAYOUT =
      Option.choice("layout", "Views lie in", ScanLayout.ROWS)
          .help(
              "Whether each view is a row or a column of a sinogram, or a slice in a stack of"
                  + " projections.")
          .called("rows of a sinogram", "columns of a sinogram", "slices (projections)")
          .that(Option.Trait.OPEN)
          .everyday();
  static final Option<Unit> UNIT =
      Option.choice("unit", "Unit of the angles", Unit.DEGREES)
          .help("The unit of the angles that are given.")
          .idleIf(
              values -> values.isDefault(ANGLES), "it is the unit of angles, which is not given");
  static final Option<Boolean> REVERSE =
      Option.flag("reverse", "Reverse the rotation")
          .help("Negates every angle, for a stage that turns the other way.")
          .that(Option.Trait.OPEN);
  static final Option<Tilt> TILT =
      Option.choice("tilt", "Axis in a projection", Tilt.VERTICAL)
          .help("How the rotation axis lies, with layout=projections.")
          .idleFor(Finding.SINOGRAMS);
  static final Option<AxisConvention> ORIGIN =
      Option.choice("origin", "Conventions of", AxisConvention.MIDDLE)
          .help("Whose conventions place the axis in the image and on the detector.");
  static final Option<Beam> BEAM =
      Option.choice("beam", "Beam", Beam.PARALLEL)
          .help(
              "Parallel; a fan in each detector row; or a cone, as in a laboratory scanner. The"
                  + " last two have a flat detector, and need sod, sdd and pitch.")
          .that(Option.Trait.OPEN);
  static final Option<OptionalDouble> SOD =
      Option.numberOr("sod", "Source to axis (mm)", "none")
          .help("For fan and cone beam: the distance from the source to the axis, in mm.");
  static final Option<OptionalDouble> SDD =
      Option.numberOr("sdd", "Source to detector (mm)", "none")
          .help("For fan and cone beam: the distance from the source to the detector, in mm.");

  static final Option<OptionalDouble> MIDROW =
      Option.numberOr("midrow", "Row at the source's height", "middle")
          .help(
              "For cone beam: the detector row that the level ray meets, where 0 is the middle of"
                  + " the first row; or middle.")
          .that(Option.Trait.OPEN)
          .idleFor(Finding.NO_CONE);
  static final Option<double[]> PITCH =
      Option.text("pitch", "Bin width (mm)", "image")
          .help(
              "The width of a bin in mm; WxH for a pixel that is not square; or image: that of the"
                  + " input's pixels, if it has one. Values are then per unit of length.")
          .parsedBy(Parsers.numbers("[xX]", 2, "a number such as 0.5, or WxH, or image"));
  static final Option<OptionalDouble> ROLL =
      Option.numberOr("roll", "Lean of the axis (degrees)", "auto")
          .help(
              "Degrees by which the axis leans on the detector, positive if its end on the first"
                  + " row lies at lower bins. auto corrects a lean that the data clearly show.")
          .on(Option.Page.GEOMETRY)
          .idleFor(Finding.ONE_SINOGRAM);

  static final OptionList ADVANCED =
      OptionList.of(UNIT, REVERSE, TILT, ORIGIN, BEAM, SOD, SDD, PITCH, MIDROW)
          .on(Option.Page.GEOMETRY);

  private GeometryKeys() {}

  /** The unit of the result's lengths, if the bin width is known. */
  static Optional<String> lengthUnit(OptionValues values, ScanHeader header) {
    return values.isDefault(PITCH) ? header.pitchUnit() : Optional.of("mm");
  }

  /** The input is a scan, or else an image to project. */
  static ScanSettings read(Run run, ScanHeader header, boolean isScan) {
    OptionValues values = run.values();
    ScanSettings scan = new ScanSettings();
    Optional<ScanLayout> layout =
        Optional.of(ScanLayout.PROJECTIONS).filter(any -> header.has(Fact.PROJECTIONS));
    scan.layout = run.choose(LAYOUT, () -> values.get(LAYOUT), layout).orElse(values.get(LAYOUT));
    run.used(LAYOUT, Option.word(scan.layout));
    run.note(Finding.SINOGRAMS, scan.layout != ScanLayout.PROJECTIONS);
    scan.horizontalAxis = values.get(TILT) == Tilt.HORIZONTAL;
    scan.convention = values.get(ORIGIN);
    scan.reversed = values.get(REVERSE);
    boolean upright =
        isScan
            && (scan.layout == ScanLayout.COLUMNS
                || (scan.layout == ScanLayout.PROJECTIONS && scan.horizontalAxis));
    double[] pitch = values.get(PITCH);
    scan.pitch =
        run.choose(PITCH, () -> pitch[0], boxed(upright ? header.pitchY() : header.pitchX()))
            .orElse(1.0);
    // Only in a projection do the rows of the image lie along the axis.
    double ofFile =
        isScan && scan.layout == ScanLayout.PROJECTIONS
            ? header.pitchY().orElse(1) / header.pitchX().orElse(1)
            : 1;
    scan.aspect = pitch.length == 2 ? pitch[1] / pitch[0] : upright ? 1 / ofFile : ofFile;
    readBeam(run, header, scan);
    scan.degrees = angles(run, header, scan.layout).orElse(null);
    scan.findsAngles = !values.isStated(ANGLES);
    if (scan.findsAngles && header.has(Fact.PROJECTIONS) && !header.has(Fact.ANGLES)) {
      run.warn(WarningCode.NO_ANGLES);
    }
    readAxis(run, header, scan);
    return scan.validated();
  }

  private static Optional<double[]> angles(Run run, ScanHeader header, ScanLayout layout) {
    OptionValues values = run.values();
    double degrees = values.get(UNIT) == Unit.RADIANS ? 180 / Math.PI : 1;
    boolean named = header.has(Fact.NAMED_ANGLES);
    boolean needless = values.isStated(ANGLES) || (named && layout != ScanLayout.PROJECTIONS);
    Optional<double[]> ofFile = needless ? Optional.empty() : header.angles();
    if (named && ofFile.isPresent() && !header.has(Fact.PROJECTIONS)) {
      run.warn(WarningCode.NAMED_ANGLES, summary(ofFile.get()));
    }
    return run.choose(
        ANGLES,
        () ->
            values.isDefault(ANGLES)
                ? null
                : Vectors.map(Angles.read(values.text(ANGLES)), angle -> degrees * angle),
        ofFile);
  }

  /** What a scanner's file says of the axis and of the sense of rotation is only a start. */
  private static void readAxis(Run run, ScanHeader header, ScanSettings scan) {
    OptionValues values = run.values();
    scan.findsCenter = values.is(CENTER, "auto");
    scan.center =
        run.choose(
                CENTER,
                () -> scan.findsCenter ? null : values.get(CENTER),
                boxed(header.center()).map(OptionalDouble::of))
            .orElse(OptionalDouble.empty());
    scan.presumedRoll = header.roll().orElse(0);
    scan.opensAxis = header.has(Fact.PROJECTIONS) && !values.isStated(CENTER);
    scan.opensSense =
        header.has(Fact.ANGLES) && !values.isStated(ANGLES) && !values.isStated(REVERSE);
  }

  /** A file that gives the source's distances has a cone beam. */
  static Beam beam(OptionValues values, ScanHeader header) {
    return values.isStated(BEAM) || !header.has(Fact.DISTANCES) ? values.get(BEAM) : Beam.CONE;
  }

  /** Some angles in a few words. */
  static String summary(double[] degrees) {
    double first = degrees[0];
    double last = degrees[degrees.length - 1];
    DoubleSummaryStatistics all = Arrays.stream(degrees).summaryStatistics();
    // A dose-symmetric series starts in the middle.
    boolean sorted = all.getMax() - all.getMin() <= Math.abs(last - first);
    return degrees.length
        + (sorted ? " from " : " between ")
        + Numbers.rounded(sorted ? first : all.getMin(), 6)
        + (sorted ? " to " : " and ")
        + Numbers.rounded(sorted ? last : all.getMax(), 6);
  }

  /** Cubic voxels of that side, if its unit is known. */
  static Calibration calibration(double side, Optional<String> unit) {
    Calibration calibration = new Calibration();
    unit.ifPresent(calibration::setUnit);
    calibration.pixelWidth = unit.isPresent() ? side : 1;
    calibration.pixelHeight = calibration.pixelWidth;
    calibration.pixelDepth = calibration.pixelWidth;
    return calibration;
  }

  /** The pixel size of a scan after binning. */
  static Calibration binned(Raster scan, int binning) {
    Calibration calibration = scan.calibration.copy();
    calibration.setValueUnit(Calibration.DEFAULT_VALUE_UNIT);
    calibration.pixelWidth *= calibration.scaled() ? binning : 1;
    calibration.pixelHeight *= calibration.scaled() ? binning : 1;
    return calibration;
  }

  private static Optional<Double> length(
      Run run, Option<OptionalDouble> key, OptionalDouble ofFile) {
    return run.choose(key, () -> run.values().get(key).getAsDouble(), boxed(ofFile));
  }

  static Optional<Double> boxed(OptionalDouble number) {
    return number.isPresent() ? Optional.of(number.getAsDouble()) : Optional.empty();
  }

  private static void readBeam(Run run, ScanHeader header, ScanSettings scan) {
    OptionValues values = run.values();
    Beam beam = beam(values, header);
    run.choose(BEAM, () -> beam, Optional.of(beam).filter(any -> header.has(Fact.DISTANCES)));
    run.used(BEAM, Option.word(beam));
    scan.cone = beam == Beam.CONE;
    scan.midrow =
        run.choose(MIDROW, () -> values.get(MIDROW), boxed(header.midrow()).map(OptionalDouble::of))
            .orElse(OptionalDouble.empty());
    if (beam != Beam.PARALLEL) {
      Optional<Double> sod = length(run, SOD, header.sourceToAxis());
      Optional<Double> sdd = length(run, SDD, header.sourceToDetector());
      // A plain image's pixel size may be that at the axis, so only a scanner's header gives the
      // pitch.
      boolean pitched =
          !values.isDefault(PITCH)
              || (header.sourceToAxis().isPresent()
                  && header.pitchUnit().equals(Optional.of("mm")));
      Checks.require(
          sod.isPresent() && sdd.isPresent() && pitched,
          "beam=%s needs sod, sdd and pitch; give all three in mm.",
          Option.word(beam));
      scan.setFan(sod.get(), sdd.get());
      run.used(SOD, sod.get());
      run.used(SDD, sdd.get());
    } else {
      Checks.require(
          values.isDefault(SOD) && values.isDefault(SDD),
          "sod and sdd are for fan and cone beam; add beam=fan or beam=cone, or leave them out.");
    }
  }
}
