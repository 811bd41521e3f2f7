package plateau.io.tiff;

import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.measure.Calibration;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.table.Numbers;

/** What ImageJ, or OME's XML, says of a TIFF in its description: the axes and the calibration. */
final class TiffDescription {
  private static final Pattern PIXELS = Pattern.compile("<(?:\\w+:)?Pixels\\s([^<>]*)>");
  private static final Pattern ATTRIBUTE = Pattern.compile("\\b(\\w+)\\s*=\\s*[\"']([^\"']*)[\"']");

  private final Map<String, String> notes = new HashMap<>();
  private final Calibration calibration;
  private final boolean ome;

  TiffDescription(TiffTags tags, String description, int bits) throws EOFException {
    boolean imageJ = description.startsWith("ImageJ=");
    Matcher pixels = PIXELS.matcher(description);
    ome = !imageJ && pixels.find();
    for (Matcher pair = ATTRIBUTE.matcher(ome ? pixels.group(1) : ""); pair.find(); ) {
      notes.put(pair.group(1), pair.group(2).replaceAll("&#(181|xB5|956);|\u03BC", "\u00B5"));
    }
    for (String line : (imageJ ? description : "").split("\\R", -1)) {
      notes.put(line.replaceFirst("=.*", ""), line.substring(line.indexOf('=') + 1));
    }
    calibration = asImageJWould(tags, imageJ ? description : null, bits);
    if (ome) {
      addOme();
    }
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

  private void addOme() {
    if (number("PhysicalSizeX", 0) > 0) {
      calibration.setUnit(notes.getOrDefault("PhysicalSizeXUnit", "um"));
      calibration.setYUnit(notes.getOrDefault("PhysicalSizeYUnit", "um"));
      calibration.setZUnit(notes.getOrDefault("PhysicalSizeZUnit", "um"));
      calibration.pixelWidth = number("PhysicalSizeX", 1);
      calibration.pixelHeight = number("PhysicalSizeY", calibration.pixelWidth);
      calibration.pixelDepth = number("PhysicalSizeZ", 1);
    }
    calibration.frameInterval = number("TimeIncrement", 0);
    calibration.setTimeUnit(notes.getOrDefault("TimeIncrementUnit", "sec"));
  }

  /** How many planes ImageJ says there are. */
  int images() {
    return (int) number("images", 1);
  }

  /** Gives a stack of pages its axes and its calibration, and calibrates its values. */
  Raster describe(File file, Raster pages) throws EOFException {
    int[] sizes =
        (ome ? Stream.of("SizeC", "SizeZ", "SizeT") : Stream.of("channels", "slices", "frames"))
            .mapToInt(key -> (int) Math.max(1, number(key, 1)))
            .toArray();
    // OME counts red, green and blue among the channels, and ImageJ does not.
    sizes[0] =
        ome ? sizes[0] : (int) Math.min(Integer.MAX_VALUE, (long) sizes[0] * pages.channels());
    double planes = (double) sizes[0] * sizes[1] * sizes[2];
    if (images() > pages.planes()) {
      throw new EOFException();
    }
    if (ome && planes < pages.planes()) {
      throw ImageFiles.refusal(
          file, "holds several series", "save the one that you want as a TIFF of its own");
    }
    boolean fits = planes == pages.planes() && sizes[0] % pages.channels() == 0;
    Raster shaped = fits ? pages.shaped(sizes[0], sizes[1], sizes[2]) : pages;
    String order = fits ? notes.getOrDefault("DimensionOrder", "") : "";
    Raster.Source source =
        (plane, rows) -> {
          double[] values = pages.rows(stored(plane, sizes, pages.channels(), order), rows);
          return calibration.calibrated() ? Vectors.map(values, calibration::getCValue) : values;
        };
    return shaped.calibrated(Pixels.withoutFunction(calibration)).from(source);
  }

  /** Where a plane lies in a file whose axes have another order. */
  private static int stored(int plane, int[] sizes, int samples, String order) {
    if (!order.matches("XY(CTZ|ZCT|ZTC|TCZ|TZC)")) {
      return plane;
    }
    int[] counts = {sizes[0] / samples, sizes[1], sizes[2]};
    int[] at = {
      plane % sizes[0] / samples, plane / sizes[0] % sizes[1], plane / sizes[0] / sizes[1]
    };
    int page = 0;
    for (int k = 4; k >= 2; k--) {
      int axis = "CZT".indexOf(order.charAt(k));
      page = page * counts[axis] + at[axis];
    }
    return page * samples + plane % samples;
  }
}
