package plateau.io.tiff;

import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.measure.Calibration;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.table.Numbers;

/** What ImageJ, or tifffile, says of a TIFF in its description: the axes and the calibration. */
final class TiffDescription {
  private static final Pattern SHAPE =
      Pattern.compile("\\{.*\"shape\":\\s*\\[([\\d,\\s]{1,200})\\].*", Pattern.DOTALL);

  final Calibration calibration;
  private final Map<String, String> notes = new HashMap<>();
  private final TiffTags tags;
  private final String description;

  TiffDescription(TiffTags tags, String description, int bits) throws EOFException {
    this.tags = tags;
    this.description = description;
    boolean imageJ = description.startsWith("ImageJ=");
    for (String line : (imageJ ? description : "").split("\\R", -1)) {
      notes.put(line.replaceFirst("=.*", ""), line.substring(line.indexOf('=') + 1));
    }
    calibration = asImageJWould(tags, imageJ ? description : null, bits);
  }

  /** Has ImageJ open one pixel with these tags, so that a path and an open image agree. */
  private static Calibration asImageJWould(TiffTags tags, @Nullable String description, int bits)
      throws EOFException {
    FileInfo info = new FileInfo();
    info.width = 1;
    info.height = 1;
    info.fileType =
        bits <= 8 ? FileInfo.GRAY8 : bits <= 16 ? FileInfo.GRAY16_UNSIGNED : FileInfo.GRAY32_FLOAT;
    info.inputStream = new ByteArrayInputStream(new byte[4]);
    info.description = description;
    int unit = tags.get(TiffTags.RESOLUTION_UNIT, 0);
    if (unit != 2 || tags.reciprocal(TiffTags.X_RESOLUTION) != 1.0 / 72) {
      info.pixelWidth = tags.reciprocal(TiffTags.X_RESOLUTION);
      info.pixelHeight = tags.reciprocal(TiffTags.Y_RESOLUTION);
      info.unit = unit == 1 ? " " : unit == 2 ? "inch" : unit == 3 ? "cm" : null;
    }
    try {
      Calibration calibration = new FileOpener(info).openImage().getCalibration();
      // A function that lacks coefficients fails only when it is used.
      calibration.getCValue(1.0);
      return calibration;
    } catch (RuntimeException damaged) {
      throw new EOFException();
    }
  }

  private double number(String key, double otherwise) {
    return Numbers.parse(notes.getOrDefault(key, "")).orElse(otherwise);
  }

  /** How many planes the file claims, which may be more than it has directories. */
  int images(TiffPage page) {
    Matcher shape = SHAPE.matcher(description);
    if (shape.matches() && description.matches("(?s).*\"truncated\":\\s*true.*")) {
      double samples =
          Arrays.stream(shape.group(1).split(",", -1))
              .mapToDouble(size -> Numbers.parse(size).orElse(1))
              .reduce(1, (a, b) -> a * b);
      return (int) (samples / page.width / page.height / tags.get(TiffTags.SAMPLES, 1));
    }
    return (int) number("images", tags.get(TiffTags.METAMORPH_PLANES, 1));
  }

  /** Gives a stack of pages its axes and its calibration, and calibrates its values. */
  Raster describe(Raster pages) {
    // ImageJ does not count red, green and blue among the channels.
    double channels = Math.max(1, (int) number("channels", 1)) * (double) pages.channels();
    int slices = (int) Math.max(1, number("slices", 1));
    int frames = (int) Math.max(1, number("frames", 1));
    Raster shaped =
        channels * slices * frames == pages.planes()
            ? pages.shaped((int) channels, slices, frames)
            : pages;
    Raster.Source source =
        (plane, rows) -> {
          double[] values = pages.rows(plane, rows);
          return calibration.calibrated() ? Vectors.map(values, calibration::getCValue) : values;
        };
    return shaped.calibrated(Pixels.withoutFunction(calibration)).from(source);
  }
}
