package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import ij.process.ImageStatistics;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Memory;
import plateau.command.Job;
import plateau.io.ResultsTables;
import plateau.io.table.Table;
import plateau.io.text.MacroOptions;
import plateau.monitor.Monitor;
import plateau.run.Outcome;

/** Results as ImageJ's own code opens, measures and saves them. */
class AsImageJSeesItTest {
  @TempDir Path folder;

  /** A square of 10 that moves by 5 pixels from plane to plane. */
  private static ImagePlus squares(int channels, int slices, int frames) {
    ImagePlus image = IJ.createHyperStack("a", 48, 30, channels, slices, frames, 32);
    for (int plane = 0; plane < image.getStackSize(); plane++) {
      ImageProcessor pixels = image.getStack().getProcessor(plane + 1);
      pixels.setRoi(5 + 5 * (plane / channels), 4, 5, 8);
      pixels.setValue(10);
      pixels.fill();
    }
    return image;
  }

  private Outcome restore(ImagePlus input, String options) {
    Job job = Job.named("restore");
    job.put(job.option("input").orElseThrow(), input);
    MacroOptions.parse(
            "lambda=1 stack=slices zero=largest " + options.replace("@", folder + "/"),
            name -> name)
        .forEach(job::set);
    return job.run(Monitor.NONE);
  }

  private ImagePlus open(String name) {
    return new Opener().openImage(folder.resolve(name).toString());
  }

  @ParameterizedTest
  @CsvSource({"1,1,3", "1,3,1", "1,2,3", "2,1,3"})
  void eachSavedOutlineMeasuresItsOwnPlane(int channels, int slices, int frames) {
    restore(squares(channels, slices, frames), "show=outlines output=@o.tif");
    ImagePlus saved = open("o.tif");
    assertEquals(slices * frames, saved.getOverlay().size());
    for (Roi roi : saved.getOverlay()) {
      // As the ROI Manager turns to an ROI.
      if (saved.isHyperStack()) {
        saved.setPosition(roi.getCPosition(), roi.getZPosition(), roi.getTPosition());
      } else {
        saved.setSlice(roi.getPosition());
      }
      saved.setRoi(roi);
      assertEquals(10, saved.getStatistics().mean, 1e-6, roi.getName());
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,3", "2,1", "2,3"})
  void savedLabelsKeepTheirColoursInEveryChannel(int channels, int slices) {
    ImagePlus shown =
        restore(squares(channels, slices, 1), "channels=separate show=labels labels=@l.tif")
            .images
            .get("labels");
    LUT[] saved = open("l.tif").getLuts();
    assertTrue(saved.length > 0 && shown.getProcessor().isColorLut());
    for (LUT lut : saved) {
      assertArrayEquals(shown.getProcessor().getLut().getBytes(), lut.getBytes());
    }
  }

  @Test
  void aSavedResultKeepsTheColoursOfItsInput() {
    CompositeImage input = new CompositeImage(squares(2, 1, 1), CompositeImage.COMPOSITE);
    input.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 2);
    restore(input, "output=@o.tif");
    assertEquals(Color.MAGENTA.getRGB(), open("o.tif").getLuts()[1].getRGB(255));
  }

  @ParameterizedTest
  @CsvSource({"false,0,0.5", "true,0,0.5", "true,20,0.5", "false,3,-0.5"})
  void placesAreThoseOfMeasure(boolean inverted, double origin, double width) {
    ImagePlus input = squares(1, 1, 1);
    Calibration scale = input.getCalibration();
    scale.setUnit("mm");
    scale.pixelWidth = width;
    scale.pixelHeight = 0.25;
    scale.yOrigin = origin;
    scale.setInvertY(inverted);
    ResultsTable table =
        ResultsTables.toImageJ(restore(input, "show=table output=@o.tif").tables.get("table"));
    input.setRoi(5, 4, 5, 8);
    ImageStatistics measured = input.getStatistics(Measurements.CENTROID);
    assertEquals(measured.xCentroid, table.getValue("x", 0), 1e-12);
    assertEquals(measured.yCentroid, table.getValue("y", 0), 1e-12);
    assertEquals(measured.yCentroid - 1, table.getValue("y_min", 0), 1e-12);
    assertEquals(measured.yCentroid + 1, table.getValue("y_max", 0), 1e-12);
    assertEquals(inverted, open("o.tif").getCalibration().getInvertY());
  }

  @Test
  void aTableIsSavedWithSixDigitsOrMoreAtAnyScale() throws IOException {
    Table table = new Table("t", 3).add("label", row -> row + 1).addText("unit", row -> "mm");
    for (int power = -14; power <= 14; power++) {
      table.add("e" + power, new double[] {2.9461234 * Math.pow(10, power), -1.0 / 3, 0});
    }
    ResultsTable shown = ResultsTables.toImageJ(table);
    shown.saveAs(folder.resolve("t.csv").toString());
    List<String> lines = Files.readAllLines(folder.resolve("t.csv"));
    for (int row = 0; row < 3; row++) {
      String[] cells = lines.get(row + 1).split(",");
      assertEquals(List.of("" + (row + 1), "mm"), List.of(cells).subList(0, 2));
      for (int c = 2; c < cells.length; c++) {
        double value = table.column(c)[row];
        assertEquals(value, Double.parseDouble(cells[c]), 5e-6 * Math.abs(value), cells[c]);
      }
    }
  }

  @Test
  void aStreamedResultHasItsOverlayAndItsLabelsAreRealIfTheyFit() {
    ImagePlus input = IJ.createHyperStack("a", 48, 30, 1, 100, 2, 32);
    input.getStack().getProcessor(200).set(7, 7, Float.floatToIntBits(100));
    // The result takes 1.2 MB, and its labels half of that.
    Map<String, ImagePlus> images =
        Memory.within(
            2e6, () -> restore(input, "show=labels,outlines output=@o.tif labels=@l.tif").images);
    assertTrue(images.get("output").getStack().isVirtual());
    ImagePlus labels = images.get("labels");
    assertEquals(1, ((short[]) labels.getStack().getImageArray()[199])[7 * 48 + 7]);
    assertArrayEquals(input.getDimensions(), labels.getDimensions());
    assertTrue(labels.getProcessor().isColorLut() && labels.getDisplayRangeMax() == 255);
    assertEquals(1, open("o.tif").getOverlay().size());
    assertTrue(
        Memory.within(8e5, () -> restore(input, "show=labels output=@o.tif labels=@l.tif").images)
            .get("labels")
            .getStack()
            .isVirtual());
  }
}
