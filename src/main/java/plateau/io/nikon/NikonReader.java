package plateau.io.nikon;

import java.io.File;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;
import plateau.array.Vectors;
import plateau.io.Siblings;
import plateau.io.lab.FrameSeries;
import plateau.io.lab.LabReader;
import plateau.io.lab.LabScan;
import plateau.io.text.IniFile;

/**
 * Reads Nikon's .xtekct. The sense of rotation was measured on a scan; the signs of the offsets are
 * those that CIL's reader implies.
 */
public final class NikonReader extends LabReader {
  private static final String SECTION = "XTekCT";

  /** A smaller tilt of the axis, in degrees, is a stage's error and no laminography. */
  private static final double UPRIGHT = 2;

  @Override
  protected boolean isHeader(File file) {
    return file.getName().matches("(?i).*\\.xtekct");
  }

  private static String name(IniFile text) {
    IniFile.Section keys = text.section(SECTION);
    return keys.text(keys.has("InputName") ? "InputName" : "Name");
  }

  @Override
  protected FrameSeries frames(IniFile text) {
    IniFile.Section keys = text.section(SECTION);
    String separator = keys.text("InputSeparator");
    String stem = Siblings.stem(text.file);
    return FrameSeries.of(
        text,
        keys.text("InputFolderName"),
        name(text) + separator,
        stem + separator,
        name(text) + "_");
  }

  @Override
  protected LabScan read(IniFile text) {
    IniFile.Section keys = text.section(SECTION);
    double tilt = keys.number("ObjectTilt", 0);
    if (text.has("XTekHelix") || Math.abs(tilt) > UPRIGHT) {
      throw text.refusal(
          "describes a helical or tilted orbit", "Plateau needs a circle about an upright axis");
    }
    if (keys.has("Units") && !keys.text("Units").equalsIgnoreCase("mm")) {
      throw keys.wrong("Units", "mm");
    }
    LabScan scan =
        new LabScan(
            text,
            keys.count("DetectorPixelsX"),
            keys.count("DetectorPixelsY"),
            keys.count("Projections"));
    double magnification = scan.distances(keys, "SrcToObject", "SrcToDetector");
    double width = keys.positive("DetectorPixelSizeX");
    double height = keys.positive("DetectorPixelSizeY");
    scan.header =
        scan.header
            .withPitch(width, height, "mm")
            .from("DetectorPixelSizeX, Y")
            .withWhite(keys.positive("WhiteLevel"))
            .from("WhiteLevel")
            .withMidrow((scan.rows - 1) / 2.0 + keys.number("DetectorOffsetY", 0) / height)
            .from("DetectorOffsetY");
    if (tilt != 0) {
      scan.warn(
          "The header's ObjectTilt of "
              + tilt
              + " degrees was not applied; rows far from the middle may be blurred.");
    }
    readAxis(measured(text, scan), scan, magnification);
    readAngles(text, scan);
    return scan;
  }

  /** An axis of 0 was often never measured, and a later copy of the header then has it. */
  private static IniFile measured(IniFile text, LabScan scan) {
    IniFile.Section keys = text.section(SECTION);
    boolean known =
        Stream.of("ObjectOffsetX", "CentreOfRotationTop", "CentreOfRotationBottom")
            .anyMatch(key -> keys.number(key, 0) != 0);
    Optional<File> later =
        Siblings.find(Siblings.folderOf(text.file), Siblings.stem(text.file) + "_recon.xtekct")
            .filter(any -> !known);
    later.ifPresent(file -> scan.header = scan.header.withFiles(Collections.singleton(file)));
    return later.map(IniFile::new).orElse(text);
  }

  private static void readAxis(IniFile text, LabScan scan, double magnification) {
    IniFile.Section keys = text.section(SECTION);
    double top = keys.number("CentreOfRotationTop", 0);
    double bottom = keys.number("CentreOfRotationBottom", 0);
    boolean newer = keys.has("ObjectOffsetX");
    double offset = newer ? magnification * keys.number("ObjectOffsetX") : (top + bottom) / 2;
    double columns = (offset - keys.number("DetectorOffsetX", 0)) / scan.header.pitchX().orElse(1);
    double lean =
        Math.toDegrees(StrictMath.atan2(bottom - top, scan.rows * scan.header.pitchY().orElse(1)));
    String older = "CentreOfRotationTop, Bottom";
    String file = " in " + text.file.getName();
    scan.header =
        scan.header
            .withCenter((scan.columns - 1) / 2.0 + columns)
            .from((newer ? "ObjectOffsetX" : older) + file)
            .withRoll(keys.number("ObjectRoll", lean))
            .from((keys.has("ObjectRoll") ? "ObjectRoll" : older) + file);
  }

  /** The stage's own table comes first, unless the header says not to use it. */
  private static void readAngles(IniFile text, LabScan scan) {
    IniFile.Section keys = text.section(SECTION);
    double initial = keys.number("InitialAngle", 0);
    String stem = Siblings.stem(text.file);
    Optional<File> table =
        Siblings.find(
            Siblings.folderOf(text.file),
            stem + ".ang",
            name(text) + ".ang",
            stem + "_ctdata.txt",
            name(text) + "_ctdata.txt",
            "_ctdata.txt");
    if (table.isPresent()
        && !text.section("CTPro").text("AngleFile_Use").equalsIgnoreCase("false")) {
      // An .ang counts down, as Plateau's angles do here, and a _ctdata.txt up.
      int sign = table.get().getName().matches("(?i).*\\.ang") ? 1 : -1;
      scan.angles(table.get(), angle -> sign * angle - initial);
    } else {
      double step = keys.number("AngularStep");
      scan.header =
          scan.header
              .withAngles(Vectors.of(scan.views, k -> 0 - initial - k * step))
              .from("InitialAngle, AngularStep");
    }
  }
}
