package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

/** The seam between the formats and all else. */
class ScanReaderTest extends ImageFileCase {
  @Test
  void everyReaderIsRegisteredAndNoFormatIsInACycle() {
    var classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("plateau.io");
    assertEquals(
        classes.get(ScanReader.class).getAllSubclasses().stream()
            .filter(reader -> !reader.getModifiers().contains(JavaModifier.ABSTRACT))
            .map(JavaClass::getName)
            .sorted()
            .toList(),
        ServiceLoader.load(ScanReader.class).stream()
            .map(reader -> reader.type().getName())
            .sorted()
            .toList());
    SlicesRuleDefinition.slices().matching("plateau.(**)").should().beFreeOfCycles().check(classes);
  }

  private ScanHeader headerOf(String unit) {
    ImagePlus image = IJ.createImage("a", "8-bit ramp", 4, 3, 1);
    image.getCalibration().setUnit(unit);
    image.getCalibration().pixelWidth = 0.25;
    image.getCalibration().pixelHeight = 0.5;
    File file = folder.resolve("a.tif").toFile();
    new FileSaver(image).saveAsTiff(file.getPath());
    return ImageFiles.scan(file).header();
  }

  @Test
  void aPlainImageKnowsItsPitchAndNoMore() {
    ScanHeader header = headerOf("mm");
    assertEquals(OptionalDouble.of(0.25), header.pitchX());
    assertEquals(OptionalDouble.of(0.5), header.pitchY());
    assertEquals(Optional.of("mm"), header.pitchUnit());
    assertTrue(
        header.angles().isEmpty() && header.sourceToAxis().isEmpty() && header.flats().isEmpty());
    assertTrue(
        headerOf("inch").pitchX().isEmpty(), "Dots an inch are a printer's, not a detector's.");
  }

  @Test
  void aHeaderKeepsEveryFieldAndIsNeverChanged() {
    Raster flat = Raster.blank("flat", 2, 2);
    Raster dark = Raster.blank("dark", 2, 2);
    double[] angles = {0, 90};
    ScanHeader header =
        ScanHeader.EMPTY
            .withAngles(angles)
            .withDistances(100, 300)
            .withFlats(flat)
            .withDarks(dark)
            .withPitch(1, 2, "mm");
    angles[0] = 5;
    assertArrayEquals(new double[] {0, 90}, header.angles().orElseThrow());
    assertEquals(
        List.of(100.0, 300.0, flat, dark),
        List.of(
            header.sourceToAxis().orElseThrow(),
            header.sourceToDetector().orElseThrow(),
            header.flats().orElseThrow(),
            header.darks().orElseThrow()));
    assertTrue(ScanHeader.EMPTY.angles().isEmpty());
  }
}
