package plateau.io.zarr;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import plateau.array.LengthUnits;
import plateau.io.PhysicalUnits;

/** What OME-Zarr's multiscales say of one level: its axes, its voxel and where it lies. */
final class OmeAxes {
  /** A letter for each axis that is understood. */
  final List<String> names;

  private final List<Field> axes;
  private final double[] scale;
  private final double[] shift;

  OmeAxes(Field multiscale, Field level, int rank) {
    axes = multiscale.get("axes").items();
    multiscale.get("axes").require(axes.size() == rank || axes.isEmpty());
    // Before version 0.3 there were always these five.
    names =
        axes.isEmpty() && rank == 5
            ? Arrays.asList("t", "c", "z", "y", "x")
            : axes.stream().map(OmeAxes::letter).collect(Collectors.toList());
    for (int axis = names.size() - 1, next = 0; axis >= 0 && next < 3; axis--) {
      if (names.get(axis).equals("space")) {
        names.set(axis, "xyz".substring(next, ++next));
      }
    }
    scale = new double[rank];
    shift = new double[rank];
    Arrays.fill(scale, 1);
    level.get("coordinateTransformations").items().forEach(this::apply);
    multiscale.get("coordinateTransformations").items().forEach(this::apply);
  }

  private static String letter(Field axis) {
    String name = axis.name().toLowerCase(Locale.ROOT);
    String type = axis.get("type").text("");
    if (name.matches("[xyzct]") || type.isEmpty()) {
      return name;
    }
    return type.equals("space") ? type : type.equals("time") ? "t" : "c";
  }

  private void apply(Field step) {
    String type = step.get("type").text();
    if (type.equals("identity")) {
      return;
    }
    if (!type.matches("scale|translation")) {
      throw step.unsupported("the transformation " + type);
    }
    double[] values = step.get(type).numbers(scale.length);
    for (int axis = 0; axis < scale.length; axis++) {
      boolean scales = type.equals("scale");
      step.get(type).require(!scales || values[axis] != 0);
      scale[axis] *= scales ? values[axis] : 1;
      shift[axis] = scales ? shift[axis] * values[axis] : shift[axis] + values[axis];
    }
  }

  private String unit(int axis) {
    String name = axis < 0 || axes.isEmpty() ? "" : axes.get(axis).get("unit").text("");
    return PhysicalUnits.length(name).orElse(name);
  }

  /** Given the letters of the array's axes. All sides are in the unit of the width. */
  Calibration calibration(String letters) {
    Calibration calibration = new Calibration();
    String unit = unit(letters.indexOf('x'));
    calibration.setUnit(unit.isEmpty() ? null : unit);
    double[] sides = {1, 1, 1};
    double[] origins = new double[3];
    for (int k = 0; k < 3; k++) {
      int axis = letters.indexOf("xyz".charAt(k));
      if (axis >= 0) {
        sides[k] = Math.abs(scale[axis]) * LengthUnits.ratio(unit(axis), unit);
        origins[k] = 0 - shift[axis] / scale[axis];
      }
    }
    calibration.pixelWidth = sides[0];
    calibration.pixelHeight = sides[1];
    calibration.pixelDepth = sides[2];
    calibration.xOrigin = origins[0];
    calibration.yOrigin = origins[1];
    calibration.zOrigin = origins[2];
    int time = letters.indexOf('t');
    if (!unit(time).isEmpty()) {
      calibration.frameInterval = scale[time];
      calibration.setTimeUnit(unit(time).equals("second") ? "sec" : unit(time));
    }
    return calibration;
  }
}
