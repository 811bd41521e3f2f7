package plateau.io.bruker;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.array.Vectors;
import plateau.io.Siblings;
import plateau.io.lab.FrameSeries;
import plateau.io.lab.LabReader;
import plateau.io.lab.LabScan;
import plateau.io.table.TableReader;
import plateau.io.text.IniFile;

/** Reads Bruker SkyScan's .log. The sense of rotation is the one that TIGRE's reader implies. */
public final class BrukerReader extends LabReader {
  private static final String SECTION = "Acquisition";
  private static final String VOXEL = "Image Pixel Size (um)";
  private static final String WHITE = "Reference Intensity";
  private static final String AXIS = "Optical Axis (line)";

  /** Many programs write logs, so the text must show that it is a scanner's. */
  @Override
  protected boolean isHeader(File file) {
    if (!file.getName().matches("(?i).*\\.log") || !file.isFile()) {
      return false;
    }
    try {
      IniFile text = new IniFile(file);
      return text.section(SECTION).has("Object to Source (mm)")
          || text.section("System").text("Scanner").matches("(?i).*skyscan.*");
    } catch (IllegalArgumentException noHeader) {
      return false;
    }
  }

  /** NRecon's copy of the log ends in _rec, as its slices do, which are no frames. */
  @Override
  protected FrameSeries frames(IniFile text) {
    return FrameSeries.of(
        text,
        "",
        text.section(SECTION).text("Filename Prefix"),
        Siblings.stem(text.file).replaceFirst("(?i)_rec.*", ""));
  }

  @Override
  protected LabScan read(IniFile text) {
    IniFile.Section keys = text.section(SECTION);
    if (!keys.text("Scanning Trajectory").matches("(?i)(round)?")) {
      throw keys.wrong("Scanning Trajectory", "ROUND");
    }
    int files = keys.count("Number of Files");
    double step = keys.positive("Rotation Step (deg)");
    boolean closes = files > 1 && Math.abs((files - 1) * step - 360) < step / 2;
    LabScan scan =
        new LabScan(
            text,
            keys.count("Number of Columns"),
            keys.count("Number of Rows"),
            closes ? files - 1 : files);
    scan.first = 0;
    scan.closes = closes;
    // NRecon keeps this voxel, and takes pixels as square whatever the camera's X/Y ratio is.
    double pitch =
        keys.positive(VOXEL)
            / 1000
            * scan.distances(keys, "Object to Source (mm)", "Camera to Source (mm)");
    int sense = keys.text("Rotation Direction").equalsIgnoreCase("CW") ? -1 : 1;
    scan.header =
        scan.header
            .withPitch(pitch, pitch, "mm")
            .from(VOXEL + ", magnified")
            .withAngles(Vectors.of(scan.views, k -> sense * k * step))
            .from("Rotation Step (deg), Rotation Direction");
    if (keys.has(AXIS)) {
      // It is counted as NRecon's sections are, which is from the bottom.
      scan.header = scan.header.withMidrow(scan.rows - 1 - keys.number(AXIS)).from(AXIS);
    }
    scan.header =
        keys.has(WHITE)
            ? scan.header.withWhite(keys.positive(WHITE)).from(WHITE)
            : scan.header
                .withWhite(Math.scalb(1.0, Math.min(32, keys.count("Depth (bits)"))) - 1)
                .from("Depth (bits)");
    warn(text, scan);
    readDrift(text, scan, files);
    return scan;
  }

  private static void warn(IniFile text, LabScan scan) {
    IniFile.Section keys = text.section(SECTION);
    String prefix = keys.text("Filename Prefix");
    if (keys.number("Number of connected scans", 1) > 1) {
      scan.warn(
          "This is only the part "
              + prefix
              + " of "
              + keys.text("Number of connected scans")
              + " connected scans; reconstruct each from its own log.");
    }
    if (keys.text("Flat Field Correction").equalsIgnoreCase("OFF")) {
      scan.warn(
          "The scanner did not correct these frames for the flat field; give flat, unless you"
              + " have.");
    }
  }

  /**
   * Under any titles, a line for each frame has its name and its two shifts. The log says if NRecon
   * has moved the frames by them already.
   */
  private static void readDrift(IniFile text, LabScan scan, int files) {
    IniFile.Section keys = text.section(SECTION);
    Optional<File> table =
        Siblings.find(
            Siblings.folderOf(text.file),
            keys.text("Filename Prefix") + "_TS.csv",
            Siblings.stem(text.file) + "_TS.csv");
    if (!table.isPresent() || keys.has("TS modified at")) {
      return;
    }
    File file = table.get();
    scan.header = scan.header.withFiles(Collections.singleton(file));
    List<double[]> pairs = pairs(file);
    if (pairs.size() != files) {
      scan.warn(
          "The shifts in "
              + file.getName()
              + " were not applied, as it lists "
              + pairs.size()
              + " for "
              + files
              + " frames; copy it again, or set align=auto.");
      return;
    }
    Matcher binning = Pattern.compile("[1-9]").matcher(keys.text("Camera binning"));
    scan.header =
        scan.header
            .withDrift(
                Vectors.of(scan.views, k -> pairs.get(k)[0]),
                Vectors.of(scan.views, k -> pairs.get(k)[1]),
                binning.lookingAt() ? Integer.parseInt(binning.group()) : 1)
            .from(file.getName());
  }

  private static List<double[]> pairs(File table) {
    List<double[]> pairs = new ArrayList<>();
    boolean readable = table.length() > 0 && table.length() <= IniFile.MAX_BYTES;
    for (String line :
        readable ? TableReader.lines("shifts", table) : Collections.<String>emptyList()) {
      String[] cells = line.replace("\"", "").split(line.matches(".*[;\\t].*") ? "[;\\t]" : ",");
      double[] pair =
          Arrays.stream(cells)
              .skip(Math.max(1, cells.length - 2))
              .mapToDouble(cell -> IniFile.parse(cell.trim()).orElse(Double.NaN))
              .filter(shift -> Math.abs(shift) < 1e4)
              .toArray();
      if (pair.length == 2) {
        pairs.add(pair);
      } else if (cells.length > 0) {
        pairs.clear();
      }
    }
    return pairs;
  }
}
