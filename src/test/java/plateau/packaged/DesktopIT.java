package plateau.packaged;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.array.Vectors;
import plateau.testing.Pictures;
import plateau.testing.Scanners;
import plateau.testing.Stores;

/** Menus, dialogs, the Recorder and Esc, on a display. */
class DesktopIT {
  private static final String SAMPLE = "macro run('Plateau Samples...', 'sample=ct');";
  private static final String CT = "Plateau Reconstruct CT...";

  private Installation imageJ;

  @BeforeEach
  void install(@TempDir Path home) throws IOException {
    boolean display = !GraphicsEnvironment.isHeadless();
    if (!display) {
      System.err.println("Skipping a dialog test: there is no display. Try xvfb-run mvn verify.");
    }
    Assumptions.assumeTrue(display || System.getenv("CI") != null, "There is no display.");
    imageJ = new Installation(home);
  }

  /** Leaves the photographs where a person can look at them. */
  private void keep(String... names) throws IOException {
    for (String name : names) {
      Files.copy(
          imageJ.file(name + ".png"),
          Installation.TARGET.resolve("dialog-" + name + ".png"),
          StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Test
  void restoreAndStepsRunFromTheMenu() throws IOException {
    String printed =
        imageJ.imageJ(
            DesktopImageJ.class,
            "macro run('Plateau Samples...', 'sample=mosaic');",
            "menu Plateau Restore...",
            "photograph restore.png=.",
            "press OK",
            "wait",
            "macro for (i = 0; i < 9; i++) setResult('v', i, floor(i / 5)); updateResults();",
            "menu Plateau Fit Steps...",
            "photograph steps.png=.",
            "tick Fitted traces",
            "press OK",
            "wait",
            "macro run('Plateau Fit Steps...', 'show=none');",
            "macro print('last fit: ' + Table.get('fit', 8, 'Results-fit') + ', rows: ' +"
                + " nResults);");
    keep("restore", "steps");
    assertTrue(
        printed.contains("mosaic-noisy-plateau")
            && printed.contains("last fit: 1, rows: 9")
            && printed.split("2 levels", -1).length == 3,
        printed);
  }

  private static String save(String name) {
    return "macro saveAs('Tiff', getDirectory('home') + '" + name + "'); close();";
  }

  @Test
  void theRecordedLineReplaysToTheSamePixelsHeadlessToo() throws IOException {
    Path angles =
        imageJ.file(
            "my [20] \"angles\" \\n.txt"
                .replaceAll(File.separatorChar == '/' ? "^$" : "[\"\\\\]", ""));
    Files.write(angles, IntStream.range(0, 20).mapToObj(k -> "" + 9 * k).toList());
    String printed =
        imageJ.imageJ(
            DesktopImageJ.class,
            SAMPLE,
            "menu " + CT,
            "photograph ct.png=.",
            "type Angles (file, or first:step:last)=" + angles,
            "press Advanced...",
            "type Highest value=0.9",
            "type Boundaries=axial",
            "photograph advanced.png=.",
            "press OK",
            "press OK",
            "wait",
            save("menu.tif"),
            "macro selectImage('ct-sinogram');",
            "replay",
            save("replay.tif"));
    keep("ct", "advanced");
    String line =
        printed.lines().filter(text -> text.startsWith("run(\"" + CT)).findFirst().orElseThrow();
    imageJ.headless(SAMPLE.substring(6) + line + save("headless.tif").substring(6));
    double[] menu = Pictures.read(imageJ.file("menu.tif"));
    assertEquals(0.9, Vectors.maxAbs(menu), 1e-6);
    assertArrayEquals(menu, Pictures.read(imageJ.file("replay.tif")));
    assertArrayEquals(menu, Pictures.read(imageJ.file("headless.tif")));
  }

  @Test
  void cancelAndEscStopTheMacroAndShowNothing() throws IOException {
    String after = " print('carried' + ' on');";
    String printed =
        imageJ.imageJ(
            DesktopImageJ.class,
            SAMPLE,
            "start run('" + CT + "');" + after,
            "press Cancel",
            "wait",
            "start run('" + CT + "', 'method=paper lambda=0.01');" + after,
            "escape",
            "wait");
    assertTrue(printed.contains("images: [ct-truth, ct-sinogram]"), printed);
    assertFalse(printed.contains("carried on"), printed);
  }

  @Test
  void thePreviewFollowsTheSelectionAndLeavesTheKeysAlone() throws IOException {
    String printed =
        imageJ.imageJ(
            DesktopImageJ.class,
            "macro run('Plateau Samples...', 'sample=mosaic');",
            "menu Plateau Restore...",
            "type Fit only inside=(the whole image)",
            "type Gaussian blur (image units)=wide",
            "tick Preview",
            "until give one width",
            "type Gaussian blur (image units)=0",
            "until regions, lambda",
            "macro selectImage('mosaic-noisy'); makeRectangle(0, 0, 12, 12);",
            "until 1 regions, lambda",
            "read",
            "photograph preview.png=.;Plateau preview",
            "press OK",
            "wait");
    keep("preview");
    Matcher recorded =
        Pattern.compile("run\\(\"Plateau Restore\\.\\.\\.\", \"([^\"]*)").matcher(printed);
    assertTrue(recorded.find(), printed);
    String keys = recorded.group(1);
    assertTrue(keys.contains("factor=1 "), keys);
    assertFalse(keys.contains("lambda") || keys.contains("shells"), keys);
    assertTrue(
        printed.contains("images: [mosaic-truth, mosaic-noisy, mosaic-noisy-plateau]"), printed);
  }

  @Test
  void aScannersFileFillsTheDialogInPlaceOfTheLastAnswers() throws IOException {
    Stores.unpack(imageJ.file(""), "exchange.h5");
    Path header = Scanners.write(Scanners.Make.NIKON, imageJ.file("scan"), Scanners::numbered);
    String describe = "menu Plateau Describe Scan...";
    String printed =
        imageJ.imageJ(
            DesktopImageJ.class,
            describe,
            "type Scan=" + imageJ.file("exchange.h5"),
            "until angles",
            "press Geometry...",
            "type Rotation axis (bin, or auto)=7",
            "press OK",
            "press OK",
            "wait",
            describe,
            "type Scan=" + header,
            "until sod",
            "press Geometry...",
            "type Source to axis (mm)=50 (file)",
            "photograph file.png=.",
            "press OK",
            "press OK",
            "wait");
    keep("file");
    assertTrue(
        printed.contains("exchange.h5 center=7\")")
            && printed.contains("my scan.xtekct] sod=50\")"),
        printed);
  }

  /** R24. */
  @Test
  void recordedStepsReplayHeadlessFromARoiSet() throws IOException {
    String movie =
        "newImage('m', '8-bit black', 8, 8, 12); for (t = 1; t <= 12; t++) { setSlice(t);"
            + " run('Set...', 'slice value=' + (10 - 6 * (t > 7))); } Stack.setFrameInterval(0.1);";
    String printed =
        imageJ.imageJ(
            DesktopImageJ.class,
            "macro "
                + movie
                + "makeRectangle(0, 0, 2, 2); roiManager('add'); makeRectangle(5, 5, 2, 2);"
                + " roiManager('add'); roiManager('save', getDirectory('home') + 'my rois.zip');",
            "menu Plateau Fit Steps...",
            "type Background (ring, none or ROI)=none",
            "press Save to...",
            "type Table=" + imageJ.file("steps.csv"),
            "press OK",
            "press OK",
            "wait",
            "macro selectImage('m-steps-plot'); setSlice(2); wait(500); selectImage('m');"
                + " getSelectionBounds(x, y, w, h); print('points at ' + (x + w / 2));");
    String table = Files.readString(imageJ.file("steps.csv"));
    assertTrue(
        printed.contains("points at 6")
            && table.lines().filter(row -> row.contains(",8,0.7,10,4,-6,")).count() == 2,
        printed + table);
    Files.delete(imageJ.file("steps.csv"));
    String line =
        printed
            .lines()
            .filter(text -> text.startsWith("run(\"Plateau Fit"))
            .findFirst()
            .orElseThrow();
    imageJ.headless(movie + line.replace("rois=auto", "rois=[" + imageJ.file("my rois.zip") + "]"));
    assertEquals(table, Files.readString(imageJ.file("steps.csv")));
  }
}
