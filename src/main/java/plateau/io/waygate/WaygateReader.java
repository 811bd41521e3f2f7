package plateau.io.waygate;

import java.io.File;
import java.util.Optional;
import plateau.array.Vectors;
import plateau.io.Siblings;
import plateau.io.lab.FrameSeries;
import plateau.io.lab.LabReader;
import plateau.io.lab.LabScan;
import plateau.io.text.IniFile;

/** Reads Waygate (GE) phoenix's .pca. The signs are those that Tomviz's reader implies. */
public final class WaygateReader extends LabReader {
  @Override
  protected boolean isHeader(File file) {
    return file.getName().matches("(?i).*\\.pca");
  }

  /** The header does not name its frames. If it was renamed, its dark image's name tells. */
  @Override
  protected FrameSeries frames(IniFile text) {
    String stem = Siblings.stem(text.file);
    String dark = text.section("CalibImages").text("OffsetImg").replaceFirst(".*[/\\\\]", "");
    return FrameSeries.of(
        text,
        "",
        stem,
        stem + "_",
        dark.matches("(?i).+_dark.*") ? dark.replaceFirst("(?i)_dark.*", "") : stem);
  }

  @Override
  protected LabScan read(IniFile text) {
    if (text.section("Trajectory").number("Active", 0) != 0) {
      throw text.refusal(
          "describes a helical or other free orbit",
          "Plateau needs a circle about an upright axis");
    }
    IniFile.Section geometry = text.section("Geometry");
    IniFile.Section image = text.section("Image");
    IniFile.Section ct = text.section("CT");
    LabScan scan =
        new LabScan(text, image.count("DimX"), image.count("DimY"), ct.count("NumberImages"));
    // The detector's own pixel size does not count the binning.
    double magnification = scan.distances(geometry, "FOD", "FDD");
    double width = magnification * geometry.positive("VoxelSizeX");
    double height =
        geometry.has("VoxelSizeY") ? magnification * geometry.positive("VoxelSizeY") : width;
    scan.header =
        scan.header
            .withPitch(width, height, "mm")
            .from("VoxelSizeX, Y, magnified")
            .withWhite(image.positive("FreeRay"))
            .from("FreeRay")
            .withCenter(
                geometry.number("cx", (scan.columns - 1) / 2.0) + geometry.number("CalibValue", 0))
            .from("cx + CalibValue")
            .withMidrow(geometry.number("cy", (scan.rows - 1) / 2.0))
            .from("cy");
    if (geometry.number("Tilt", 0) != 0) {
      scan.warn("The header's Tilt was not applied; rows far from the middle may be blurred.");
    }
    Optional<File> table =
        Siblings.find(Siblings.folderOf(text.file), Siblings.stem(text.file) + ".pcp");
    if (table.isPresent()) {
      scan.angles(table.get(), angle -> angle);
    } else {
      double step = ct.number("RotationSector") / scan.views;
      scan.header =
          scan.header
              .withAngles(Vectors.of(scan.views, k -> k * step))
              .from("RotationSector / NumberImages");
    }
    return scan;
  }
}
