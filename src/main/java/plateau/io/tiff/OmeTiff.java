package plateau.io.tiff;

import ij.measure.Calibration;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.Siblings;
import plateau.io.table.Numbers;

/**
 * An image as OME's XML describes it. Its TiffData elements say which directory of which file holds
 * each plane. Other files are looked for only beside the one that was opened.
 */
final class OmeTiff {

  private final TiffFile own;
  private final String uuid;
  private final OmeXml pixels;
  private final boolean several;

  /** The other files of the set. */
  private final Map<String, TiffFile> named = new LinkedHashMap<>();

  /** Of C, Z and T, where a pixel's red, green and blue are one channel. */
  private final int[] counts;

  /** Those axes, the fastest first. */
  private final int[] order;

  private OmeTiff(TiffFile own, String uuid, OmeXml document) {
    this.own = own;
    this.uuid = uuid;
    List<OmeXml> series = document.all("Pixels");
    pixels =
        series.stream()
            .filter(each -> each.all("TiffData").stream().anyMatch(this::isOwn))
            .findFirst()
            .orElse(series.get(0));
    several =
        series.stream().filter(each -> each.all("TiffData").stream().allMatch(this::isOwn)).count()
            > 1;
    counts =
        Stream.of("SizeC", "SizeZ", "SizeT")
            .mapToInt(key -> (int) Math.max(1, pixels.number(key, 1)))
            .toArray();
    counts[0] = Math.max(1, counts[0] / own.pages.channels());
    String axes =
        pixels.text("DimensionOrder").matches("XY(CTZ|ZCT|ZTC|TCZ|TZC)")
            ? pixels.text("DimensionOrder")
            : "XYCZT";
    order = axes.substring(2).chars().map("CZT"::indexOf).toArray();
  }

  /** Empty if the file has no such description. */
  static Optional<ScanFile> open(TiffFile own) {
    OmeXml inside = new OmeXml(own.description.startsWith("ImageJ=") ? "" : own.description);
    String uuid = inside.first("OME").map(root -> root.text("UUID")).orElse("");
    Optional<File> master =
        inside.first("BinaryOnly").map(link -> beside(own.file, link.text("MetadataFile")));
    OmeXml document = master.map(OmeTiff::metadata).orElse(inside);
    return document.first("Pixels").map(any -> new OmeTiff(own, uuid, document).scan(master));
  }

  private static OmeXml metadata(File file) {
    return new OmeXml(
        ImageFiles.reading(
            file,
            in -> {
              if (TiffTags.isTiff(in)) {
                return TiffFile.read(file).description;
              }
              Memory.require(8.0 * in.length(), "The description " + file, ImageFiles.RESAVE);
              return new String(ImageFiles.bytes(in, 0, in.length()), StandardCharsets.UTF_8);
            }));
  }

  private static File beside(File file, String name) {
    return Siblings.find(Siblings.folderOf(file), name.replaceFirst(".*[/\\\\]", ""))
        .filter(File::isFile)
        .orElseThrow(
            () ->
                ImageFiles.refusal(
                    file,
                    "is a part of a set whose file " + name + " is missing",
                    "put them all in one folder, under their first names"));
  }

  /** A file keeps its UUID when it is renamed. */
  private boolean isOwn(OmeXml data) {
    return data.first("UUID")
        .map(
            link ->
                uuid.isEmpty()
                    ? link.text("FileName").equals(own.file.getName())
                    : link.value().equals(uuid))
        .orElse(true);
  }

  private TiffFile fileOf(OmeXml data, boolean spread) {
    if (!spread || isOwn(data)) {
      return own;
    }
    String name = data.first("UUID").map(link -> link.text("FileName")).orElse("");
    TiffFile other = named.computeIfAbsent(name, any -> TiffFile.read(beside(own.file, name)));
    Raster like = own.pages;
    if (other.pages.width() != like.width()
        || other.pages.height() != like.height()
        || other.pages.channels() != like.channels()) {
      throw ImageFiles.refusal(
          other.file,
          "has planes of another size than " + own.file.getName(),
          "copy the set again");
    }
    return other;
  }

  /** The pages, by their place in the file's order of the axes. */
  private Map<Double, Raster> pages(double total) {
    List<OmeXml> all = pixels.all("TiffData");
    boolean spread =
        all.stream()
                .map(data -> data.first("UUID").map(link -> link.value() + link.text("FileName")))
                .distinct()
                .count()
            > 1;
    Map<Double, Raster> pages = new HashMap<>();
    for (OmeXml data : all.isEmpty() ? Collections.singletonList(new OmeXml("")) : all) {
      TiffFile file = fileOf(data, spread);
      double first = place(axis -> data.number("First" + "CZT".charAt(axis), 0));
      int directory = (int) Math.max(0, data.number("IFD", 0));
      int page = file.pageFrom(directory);
      double count = data.number("PlaneCount", data.text("IFD").isEmpty() ? total : 1);
      for (int k = 0; k < count && page + k < file.pages.slices() && first + k < total; k++) {
        pages.put(first + k, file.page(page + k));
      }
    }
    return pages;
  }

  private double place(IntToDoubleFunction at) {
    double place = 0;
    for (int k = 2; k >= 0; k--) {
      place = place * counts[order[k]] + at.applyAsDouble(order[k]);
    }
    return place + 0.0;
  }

  private ScanFile scan(Optional<File> master) {
    double total = (double) counts[0] * counts[1] * counts[2];
    Map<Double, Raster> pages = pages(total);
    if (pages.size() < total
        || !IntStream.range(0, pages.size()).allMatch(k -> pages.containsKey((double) k))) {
      throw ImageFiles.refusal(
          own.file,
          "holds "
              + pages.size()
              + " of the "
              + Numbers.format(total)
              + " planes that it describes",
          "copy it again, or " + ImageFiles.RESAVE);
    }
    if (total < own.pages.slices() && (several || pixels.all("TiffData").size() < 2)) {
      throw ImageFiles.refusal(
          own.file, "holds several series", "save the one that you want as a TIFF of its own");
    }
    int samples = own.pages.channels();
    Raster image =
        own.pages
            .shaped(counts[0] * samples, counts[1], counts[2])
            .calibrated(calibration())
            .from(
                (plane, rows) -> {
                  int page = plane / samples;
                  int[] at = {
                    page % counts[0], page / counts[0] % counts[1], page / counts[0] / counts[1]
                  };
                  return Objects.requireNonNull(pages.get(place(axis -> at[axis])))
                      .rows(plane % samples, rows);
                });
    ScanHeader header = timed(ScanFile.of(image).header());
    List<File> files = named.values().stream().map(each -> each.file).collect(Collectors.toList());
    master.ifPresent(files::add);
    header =
        files.isEmpty()
            ? header
            : header.withFiles(files).withFiles(Collections.singleton(own.file));
    boolean deep = pixels.number("PhysicalSizeX", 0) <= 0 || pixels.number("PhysicalSizeZ", 0) > 0;
    return new ScanFile(
        own.coloured(image), deep ? header : header.that(ScanHeader.Fact.UNKNOWN_DEPTH));
  }

  private ScanHeader timed(ScanHeader header) {
    double[] seconds = Vectors.filled(counts[1] * counts[2], Double.NaN);
    for (OmeXml plane : pixels.all("Plane")) {
      double at = plane.number("TheZ", 0) + counts[1] * plane.number("TheT", 0);
      String unit = plane.text("DeltaTUnit").replace('\u03BC', '\u00B5');
      double each = unit.isEmpty() ? 1 : PhysicalUnits.seconds(unit);
      if (plane.number("TheC", 0) == 0 && at >= 0 && at < seconds.length && each > 0) {
        seconds[(int) at] = Math.rint(plane.number("DeltaT", Double.NaN) * each * 1e9) / 1e9;
      }
    }
    return Arrays.stream(seconds).anyMatch(time -> time > 0) ? header.withTimes(seconds) : header;
  }

  /** A side that is not given is taken to be the width. */
  private Calibration calibration() {
    Calibration calibration = own.calibration.copy();
    if (pixels.number("PhysicalSizeX", 0) > 0) {
      String y = pixels.number("PhysicalSizeY", 0) > 0 ? "PhysicalSizeY" : "PhysicalSizeX";
      String z = pixels.number("PhysicalSizeZ", 0) > 0 ? "PhysicalSizeZ" : "PhysicalSizeX";
      calibration.setUnit(unit("PhysicalSizeX", "um"));
      calibration.setYUnit(unit(y, "um"));
      calibration.setZUnit(unit(z, "um"));
      calibration.pixelWidth = pixels.number("PhysicalSizeX", 1);
      calibration.pixelHeight = pixels.number(y, 1);
      calibration.pixelDepth = pixels.number(z, 1);
    }
    calibration.frameInterval = pixels.number("TimeIncrement", 0);
    calibration.setTimeUnit(unit("TimeIncrement", "sec"));
    return calibration;
  }

  /** Unicode has two signs each for micro and for the angstrom. */
  private String unit(String attribute, String otherwise) {
    String unit = pixels.text(attribute + "Unit");
    return unit.isEmpty()
        ? otherwise
        : unit.replace('\u03BC', '\u00B5').replace('\u212B', '\u00C5');
  }
}
