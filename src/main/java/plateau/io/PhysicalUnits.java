package plateau.io;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import plateau.array.LengthUnits;

/** The voxel and the frame interval of an ImageJ calibration, each in one unit. */
public final class PhysicalUnits {

  private static final List<String> TIMES =
      Arrays.asList(
          "[u\u00B5]s(ec)?|microsec.*",
          "ms(ec)?|millisec.*",
          "s|secs?|seconds?",
          "min.*",
          "h(rs?|ours?)?");
  private static final double[] SECONDS = {1e-6, 1e-3, 1, 60, 3600};

  /** Metric units as ImageJ spells them, and as UDUNITS does, which NeXus and OME-Zarr follow. */
  private static final List<String> SYMBOLS =
      Arrays.asList("pm", "\u00C5", "nm", "\u00B5m", "mm", "cm", "m");

  private static final List<String> NAMES =
      Arrays.asList(
          "picometer", "angstrom", "nanometer", "micrometer", "millimeter", "centimeter", "meter");

  private PhysicalUnits() {}

  /** The symbol of a metric unit of length, however it is spelt. */
  public static Optional<String> length(String unit) {
    String name =
        unit.toLowerCase(Locale.ROOT)
            .replaceFirst("(?<=...)s$", "")
            .replace("metre", "meter")
            .replaceFirst("^(micron|um|\u03BCm)$", "micrometer");
    int index =
        Math.max(SYMBOLS.indexOf(unit), Math.max(SYMBOLS.indexOf(name), NAMES.indexOf(name)));
    return index < 0 ? Optional.empty() : Optional.of(SYMBOLS.get(index));
  }

  /** Its name in full. */
  public static Optional<String> lengthInFull(String unit) {
    return length(unit).map(symbol -> NAMES.get(SYMBOLS.indexOf(symbol)));
  }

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
