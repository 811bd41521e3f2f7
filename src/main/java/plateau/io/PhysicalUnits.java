package plateau.io;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.array.LengthUnits;

/** The voxel and the frame interval of an ImageJ calibration, each in one unit. */
public final class PhysicalUnits {

  private static final List<String> TIMES =
      Arrays.asList(
          "[u\u00B5]s(ec)?", "ms(ec)?|millisec.*", "s|secs?|seconds?", "min.*", "h(rs?|ours?)?");
  private static final double[] SECONDS = {1e-6, 1e-3, 1, 60, 3600};

  private PhysicalUnits() {}

  /** A voxel's sides, all in the unit of its width. */
  public static double[] voxel(Calibration calibration) {
    String unit = calibration.getUnit();
    return new double[] {
      Math.abs(calibration.pixelWidth),
      Math.abs(calibration.pixelHeight) * LengthUnits.ratio(calibration.getYUnit(), unit),
      Math.abs(calibration.pixelDepth) * LengthUnits.ratio(calibration.getZUnit(), unit)
    };
  }

  /** The frame interval in seconds, or 0 if it is not known. */
  public static double seconds(Calibration calibration) {
    return Math.max(0, calibration.frameInterval) * seconds(calibration.getTimeUnit());
  }

  /** The seconds in a unit, or 0 if it is not known. */
  public static double seconds(String unit) {
    return IntStream.range(0, SECONDS.length)
        .filter(k -> unit.matches(TIMES.get(k)))
        .mapToDouble(k -> SECONDS[k])
        .sum();
  }
}
