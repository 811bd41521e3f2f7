package plateau.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.imagej.Dataset;
import net.imagej.DefaultDataset;
import net.imagej.ImgPlus;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.util.ClassUtils;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.io.Datasets;
import plateau.option.Option;
import plateau.testing.ImgPluses;
import plateau.testing.Pictures;

/** The images of ImageJ2 and ImgLib2 in commands. The oracle is the same image as an ImagePlus. */
class ImageJ2CommandTest {
  private static final Context CONTEXT = new Context(true);

  @TempDir Path folder;

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  private static PlateauCommand run(PlateauCommand command, Object... keys) {
    for (int k = 0; k < keys.length; k += 2) {
      ClassUtils.setValue(
          new CommandInfo(command.getClass()).getInput((String) keys[k]).getField(),
          command,
          keys[k + 1]);
    }
    command.run();
    return command;
  }

  private static ImagePlus noise(
      int width, int height, int channels, int slices, int frames, double level) {
    ImagePlus image = IJ.createHyperStack("cells.tif", width, height, channels, slices, frames, 32);
    Random random = new Random(width);
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      for (int p = 0; p < width * height; p++) {
        image.getStack().getProcessor(plane).setf(p, (float) (level + random.nextDouble()));
      }
    }
    return image;
  }

  /** With the axes in reverse order. */
  private static ImgPlus<DoubleType> imgPlus(ImagePlus image) {
    RandomAccessibleInterval<DoubleType> pixels =
        Images.wrap(
            Pictures.values(image),
            new Grid(Arrays.stream(image.getDimensions()).asLongStream().toArray()));
    String side = image.getCalibration().scaled() ? " mm " + image.getCalibration().pixelWidth : "";
    return ImgPluses.of(
        Views.permute(Views.permute(pixels, 0, 4), 1, 3),
        "Time",
        "Z",
        "Channel",
        "Y" + side,
        "X" + side);
  }

  private static Dataset dataset(ImagePlus image) {
    return new DefaultDataset(CONTEXT, imgPlus(image));
  }

  /** Runs with each image as it is, and as a Dataset. */
  private static PlateauCommand runsAlike(Supplier<PlateauCommand> maker, Object... keys) {
    PlateauCommand one = run(maker.get(), keys);
    PlateauCommand other =
        run(
            maker.get(),
            Arrays.stream(keys)
                .map(value -> value instanceof ImagePlus image ? dataset(image) : value)
                .toArray());
    if (one.result instanceof ImagePlus image) {
      assertArrayEquals(Pictures.values(image), Pictures.values((ImagePlus) other.result));
      assertEquals(image.getTitle(), ((ImagePlus) other.result).getTitle());
      assertArrayEquals(
          Pictures.values(image), Images.copy(Datasets.raster("", (Dataset) other.imgplus).view()));
    } else {
      assertArrayEquals(
          ((ResultsTable) one.result).getColumn("fit"),
          ((ResultsTable) other.result).getColumn("fit"));
    }
    assertNull(one.imgplus);
    return other;
  }

  @Test
  void restoreKeepsKindAxesAndCalibration() {
    ImagePlus input = noise(6, 5, 2, 1, 3, 0);
    input.getCalibration().setUnit("mm");
    input.getCalibration().pixelWidth = 0.5;
    input.getCalibration().pixelHeight = 0.5;
    ImagePlus mask = noise(6, 5, 1, 1, 1, 1);
    mask.getProcessor().setf(3, 0);
    Dataset result =
        (Dataset)
            runsAlike(
                    Restore::new,
                    "input",
                    input,
                    "mask",
                    mask,
                    "psf",
                    noise(3, 3, 1, 1, 1, 0),
                    "lambda",
                    0.01)
                .imgplus;
    assertEquals(ImgPluses.axes(imgPlus(input)), ImgPluses.axes(result.getImgPlus()));
    assertEquals("cells-plateau", result.getImgPlus().getName());
    assertSame(CONTEXT, result.getContext());
    assertSame(ImgPlus.class, run(new Restore(), "input", imgPlus(input)).imgplus.getClass());
  }

  @Test
  void theCtCommandsTakeEveryImageAndThePitch() {
    ImagePlus scan = noise(12, 2, 1, 1, 9, 50);
    scan.getCalibration().setUnit("mm");
    scan.getCalibration().pixelWidth = 0.25;
    scan.getCalibration().pixelHeight = 0.25;
    Dataset slices =
        (Dataset)
            runsAlike(
                    ReconstructCt::new,
                    "input",
                    scan,
                    "layout",
                    "projections",
                    "method",
                    "sirt",
                    "iterations",
                    3,
                    "flat",
                    noise(12, 2, 1, 1, 1, 99),
                    "dark",
                    noise(12, 2, 1, 1, 1, 1),
                    "support",
                    noise(12, 12, 1, 1, 1, 1))
                .imgplus;
    assertEquals(
        List.of("X mm 0.25", "Y mm 0.25", "Z mm 0.25"), ImgPluses.axes(slices.getImgPlus()));
    runsAlike(Project::new, "input", noise(5, 5, 1, 2, 1, 0), "views", 4);
    runsAlike(FindCenter::new, "input", noise(16, 20, 1, 1, 1, 0), "center", 7.5);
  }

  @Test
  void stepsTakeAMovieAndItsLabels() {
    ImagePlus spots = IJ.createImage("spots", "32-bit black", 12, 12, 1);
    spots.getProcessor().setf(5, 5, 1);
    assertNull(
        runsAlike(FitSteps::new, "input", noise(12, 12, 1, 1, 20, 0), "rois", spots).imgplus);
  }

  @Test
  void aBareImageIsAVolume() {
    ImagePlus stack = noise(4, 3, 1, 2, 1, 0);
    PlateauCommand bare =
        run(
            new Restore(),
            "input",
            Images.wrap(Pictures.values(stack), new Grid(4, 3, 2)),
            "lambda",
            0.05);
    assertArrayEquals(
        Pictures.values((ImagePlus) run(new Restore(), "input", stack, "lambda", 0.05).result),
        Pictures.values((ImagePlus) bare.result));
    assertNull(bare.imgplus);
  }

  @Test
  void aFolderTellsDatasetsOfOneNameApartAndTheirSourceIsSafe() throws IOException {
    String slices = folder.resolve("slices").toString();
    run(new Restore(), "input", dataset(noise(4, 4, 1, 1, 1, 0)), "output", slices);
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () ->
                    run(new Restore(), "input", dataset(noise(4, 4, 1, 1, 1, 5)), "output", slices))
            .getMessage()
            .contains("another input"));
    ImgPlus<DoubleType> opened = imgPlus(noise(4, 4, 1, 1, 1, 0));
    opened.setSource(Files.writeString(folder.resolve("a.tif"), "").toString());
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> run(new Restore(), "input", opened, "output", opened.getSource()))
            .getMessage()
            .contains("already uses"));
  }

  @Test
  void noOtherObjectIsTakenForAPath() {
    for (Job job : Job.all()) {
      for (Option<?> option : job.options()) {
        for (Object value : List.of(new Object(), new double[] {1}, List.of("a.tif"))) {
          assertTrue(
              assertThrows(IllegalArgumentException.class, () -> job.put(option, value))
                  .getMessage()
                  .startsWith(option.key + " is a "));
        }
      }
    }
    assertThrows(
        IllegalArgumentException.class, () -> run(new Restore(), "input", new ResultsTable()));
    assertThrows(
        IllegalArgumentException.class,
        () -> run(new Samples(), "output", dataset(noise(2, 2, 1, 1, 1, 0))));
  }
}
