package plateau.io;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Units of length and of time, as ImageJ spells them. */
public final class PhysicalUnits {
  private static final List<String> METRIC =
      Arrays.asList("pm", "\u00C5", "nm", "\u00B5m", "mm", "cm", "m");
  private static final double[] METRES = {1e-12, 1e-10, 1e-9, 1e-6, 1e-3, 1e-2, 1};
  private static final List<String> TIMES =
      Arrays.asList(
          "[u\u00B5]s(ec)?", "ms(ec)?|millisec.*", "s|secs?|seconds?", "min.*", "h(rs?|ours?)?");
  private static final double[] SECONDS = {1e-6, 1e-3, 1, 60, 3600};

  private PhysicalUnits() {}

  private static int find(String unit) {
    return METRIC.indexOf(unit.matches("microns?|um|\u03BCm") ? "\u00B5m" : unit);
  }

  /** How many of one unit make the other; 1 unless both are metric. */
  public static double ratio(String unit, String inUnit) {
    return find(unit) < 0 || find(inUnit) < 0 ? 1 : METRES[find(unit)] / METRES[find(inUnit)];
  }

  /** A voxel's sides, all in the unit of its width. */
  public static double[] voxel(Calibration calibration) {
    String unit = calibration.getUnit();
    return new double[] {
      Math.abs(calibration.pixelWidth),
      Math.abs(calibration.pixelHeight) * ratio(calibration.getYUnit(), unit),
      Math.abs(calibration.pixelDepth) * ratio(calibration.getZUnit(), unit)
    };
  }

  /** The frame interval in seconds, or 0 if it is not known. */
  public static double seconds(Calibration calibration) {
    return IntStream.range(0, SECONDS.length)
        .filter(k -> calibration.getTimeUnit().matches(TIMES.get(k)))
        .mapToDouble(k -> SECONDS[k] * Math.max(0, calibration.frameInterval))
        .sum();
  }
}
