package plateau.command;

import ij.measure.Calibration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import plateau.api.CtGeometry;
import plateau.api.Layout;
import plateau.api.Origin;
import plateau.api.Tilt;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.io.Angles;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;

/** The keys of a scan's geometry, which the CT commands share. */
final class ScanKeys {
  private enum Beam {
    PARALLEL,
    FAN
  }

  private enum Unit {
    DEGREES,
    RADIANS
  }

  private static final String EVEN = "even";

  static final Option ANGLES =
      Option.of(
              Option.Kind.PATH_OR_TEXT,
              "angles",
              "Angles (file, or first:step:last)",
              "A file of angles, such as a .tlt, or first:step:last, or even: view k of V at 180 k"
                  + " / V degrees.")
          .preset(EVEN)
          .everyday();
  static final Option CENTER =
      Option.text(
              "center",
              "Rotation axis (bin, or auto)",
              "middle",
              "The axis on the detector, where 0 is the middle of the first bin; middle; or auto to"
                  + " find it from the data.")
          .everyday();
  static final Option LAYOUT =
      Option.choice(
              "layout",
              "Views lie in",
              Layout.ROWS,
              "Whether each view is a row or a column of a sinogram, or a slice in a stack of"
                  + " projections.")
          .called("rows of a sinogram", "columns of a sinogram", "slices (projections)")
          .everyday();
  static final Option UNIT =
      Option.choice(
          "unit", "Unit of the angles", Unit.DEGREES, "The unit of the angles that are given.");
  static final Option REVERSE =
      Option.flag(
          "reverse",
          "Reverse the rotation",
          "Negates every angle, for a stage that turns the other way.");
  static final Option TILT =
      Option.choice(
          "tilt",
          "Axis in a projection",
          Tilt.VERTICAL,
          "How the rotation axis lies, with layout=projections.");
  static final Option ORIGIN =
      Option.choice(
          "origin",
          "Conventions of",
          Origin.MIDDLE,
          "Whose conventions place the axis in the image and on the detector.");
  static final Option BEAM =
      Option.choice(
          "beam",
          "Beam",
          Beam.PARALLEL,
          "Parallel, or a fan with a flat detector, which needs sod, sdd and pitch.");
  static final Option SOD =
      Option.text(
          "sod",
          "Source to axis (mm)",
          "none",
          "For fan beam: the distance from the source to the axis, in mm.");
  static final Option SDD =
      Option.text(
          "sdd",
          "Source to detector (mm)",
          "none",
          "For fan beam: the distance from the source to the detector, in mm.");
  static final Option PITCH =
      Option.text(
          "pitch",
          "Bin width (mm)",
          "image",
          "The width of a bin in mm, or image: that of the input's pixels, if it has one. Values"
              + " are then per unit of length.");

  static final List<Option> ADVANCED =
      Option.allOn(Option.Page.GEOMETRY, UNIT, REVERSE, TILT, ORIGIN, BEAM, SOD, SDD, PITCH);

  private ScanKeys() {}

  static boolean anglesAreEven(Values values) {
    return values.is(ANGLES, EVEN);
  }

  /** The unit of the result's lengths, if the bin width is known. */
  static Optional<String> lengthUnit(Values values, Raster input) {
    // Many programs write 72 dots an inch into every file.
    Calibration calibration = input.calibration();
    boolean known = calibration.scaled() && !calibration.getUnit().matches("pixels?|inch(es)?");
    return !values.is(PITCH, PITCH.preset())
        ? Optional.of("mm")
        : known ? Optional.of(calibration.getUnit()) : Optional.empty();
  }

  /** All but the axis. The input is a scan, or else an image to project. */
  static CtGeometry read(Values values, Raster input, boolean isScan) {
    Layout layout = values.choice(LAYOUT, Layout.class);
    Tilt tilt = values.choice(TILT, Tilt.class);
    boolean upright =
        isScan
            && (layout == Layout.COLUMNS
                || (layout == Layout.PROJECTIONS && tilt == Tilt.HORIZONTAL));
    double own =
        !lengthUnit(values, input).isPresent()
            ? 1
            : PhysicalUnits.voxel(input.calibration())[upright ? 1 : 0];
    CtGeometry geometry =
        beam(values, own)
            .withLayout(layout)
            .withTilt(tilt)
            .withOrigin(values.choice(ORIGIN, Origin.class))
            .withReversal(values.flag(REVERSE));
    double degrees = values.choice(UNIT, Unit.class) == Unit.RADIANS ? 180 / Math.PI : 1;
    return anglesAreEven(values)
        ? geometry
        : geometry.withAngles(
            Vectors.map(Angles.read(values.text(ANGLES)), angle -> degrees * angle));
  }

  private static CtGeometry beam(Values values, double ownPitch) {
    OptionalDouble pitch = values.numberOr(PITCH.preset(), PITCH);
    OptionalDouble sod = values.numberOr("none", SOD);
    OptionalDouble sdd = values.numberOr("none", SDD);
    if (values.choice(BEAM, Beam.class) == Beam.PARALLEL) {
      Checks.require(
          !sod.isPresent() && !sdd.isPresent(),
          "sod and sdd are for fan beam; add beam=fan, or leave them out.");
      return CtGeometry.parallel().withPitch(pitch.orElse(ownPitch));
    }
    Checks.require(
        sod.isPresent() && sdd.isPresent() && pitch.isPresent(),
        "beam=fan needs sod, sdd and pitch; give all three in mm.");
    return CtGeometry.fan(sod.getAsDouble(), sdd.getAsDouble(), pitch.getAsDouble());
  }

  static CtGeometry centered(CtGeometry geometry, Values values) {
    if (values.is(CENTER, "auto")) {
      return geometry.withFoundCenter();
    }
    OptionalDouble axis = values.numberOr("middle", CENTER);
    return axis.isPresent() ? geometry.withCenter(axis.getAsDouble()) : geometry;
  }

  /** The voxel size of slices, and the unit of their values. */
  static Calibration calibration(CtGeometry geometry, Optional<String> unit) {
    Calibration calibration = new Calibration();
    unit.ifPresent(
        name -> {
          calibration.setUnit(name);
          calibration.setValueUnit("1/" + calibration.getUnit());
          calibration.pixelWidth = geometry.voxel();
          calibration.pixelHeight = geometry.voxel();
          calibration.pixelDepth = geometry.voxel();
        });
    return calibration;
  }

  /** The pixel size of a scan after binning. */
  static Calibration binned(Raster scan, int binning) {
    Calibration calibration = scan.calibration().copy();
    calibration.setValueUnit(Calibration.DEFAULT_VALUE_UNIT);
    calibration.pixelWidth *= calibration.scaled() ? binning : 1;
    calibration.pixelHeight *= calibration.scaled() ? binning : 1;
    return calibration;
  }
}
