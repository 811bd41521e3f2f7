package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.imagej.Selection;
import plateau.io.Pixels;
import plateau.sample.Bleaching;

/** Traces from spots on a movie, and the tables of steps. */
class MovieCommandLineTest extends CommandLineCase {
  private static final String STEPS =
      "steps --input @in.tif --output @x.csv --table @t.csv --totals @n.csv ";

  private void movie(ImagePlus image, Roi... rois) {
    Overlay overlay = new Overlay();
    Arrays.stream(rois).forEach(roi -> overlay.add(roi, roi.getName()));
    image.setOverlay(overlay);
    image.getCalibration().frameInterval = 100;
    image.getCalibration().setTimeUnit("ms");
    save("in.tif", image);
  }

  private static Roi named(String name, Roi roi) {
    roi.setName(name);
    return roi;
  }

  /** R13 and R23. */
  @ParameterizedTest
  @CsvSource({"1,12,1", "2,1,12"})
  void timeMayBeStoredAsSlices(int channels, int slices, int frames) {
    movie(
        image(
            8,
            8,
            channels,
            slices,
            frames,
            (x, y, c, z, t) -> c + 1 < channels ? 0 : z + t < 7 ? 10 : 4));
    succeeds(STEPS + "--lambda 0.5 --channel " + channels);
    Map.of(
            "frame",
            8.0,
            "time",
            0.7,
            "size",
            -6.0,
            "dwell_before",
            0.7,
            "dwell_after",
            0.5,
            "censored_after",
            1.0)
        .forEach(
            (name, value) -> assertArrayEquals(new double[] {value}, column("t.csv", name), name));
  }

  /** Two spots that lie in each other's rings, on a background that rises. */
  private static double spots(int x, int y, int t) {
    boolean row = y >= 8 && y < 11;
    return 100
        + 3 * t
        + (row && x >= 5 && x < 8 && t < 4 ? 50 : row && x >= 10 && x < 13 && t < 7 ? 20 : 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--rois auto",
        "--rois @set.zip",
        "--rois @labels.tif",
        "--rois @more.zip --subtract back"
      })
  void theBackgroundIsTakenOffWhereverTheSpotsComeFrom(String source) throws IOException {
    Roi[] rois = {
      named("=a", new Roi(5, 8, 3, 3)),
      named("b", new Roi(10, 8, 3, 3)),
      named("back", new Roi(0, 0, 4, 4))
    };
    movie(image(20, 20, 1, 1, 10, (x, y, c, z, t) -> spots(x, y, t)), rois[0], rois[1]);
    save(
        "labels.tif",
        image(
            20,
            20,
            1,
            1,
            1,
            (x, y, c, z, t) -> rois[0].contains(x, y) ? 3 : rois[1].contains(x, y) ? 7 : 0));
    for (int count = 2; count <= 3; count++) {
      try (OutputStream out =
          Files.newOutputStream(folder.resolve(count == 2 ? "set.zip" : "more.zip"))) {
        Selection.given(Arrays.copyOf(rois, count)).orElseThrow().write(out);
      }
    }
    succeeds(STEPS + "--lambda 1 --measure sum " + source);
    assertArrayEquals(new double[] {5, 8}, column("t.csv", "frame"));
    assertArrayEquals(new double[] {450, 180}, column("n.csv", "start"), 1e-9);
    assertArrayEquals(new double[] {1, 1}, column("n.csv", "bleached"));
    assertTrue(Files.readAllLines(folder.resolve("t.csv")).get(1).matches("('=a|label3),.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--direction down", "--loss kl --pedestal 100"})
  void theDyesOfTheSampleAreCounted(String options) {
    succeeds("samples --sample bleaching --output @in.tif");
    Bleaching truth = new Bleaching(64, 400);
    ImagePlus image = open("in.tif");
    movie(image, new PointRoi(Pixels.floats(truth.xs), Pixels.floats(truth.ys)));
    succeeds(STEPS + options + " --histograms @h.png --plot @p.png");
    double[] counts = column("n.csv", "steps");
    double[] dyes = column("n.csv", "start_in_steps");
    // Now and then two dyes bleach within a frame of each other.
    assertTrue(
        IntStream.range(0, 64).filter(k -> counts[k] == Bleaching.dyes(k)).count() >= 61,
        Arrays.toString(counts));
    assertTrue(
        IntStream.range(0, 64).filter(k -> Math.round(dyes[k]) == Bleaching.dyes(k)).count() >= 63,
        Arrays.toString(dyes));
  }

  @Test
  void theChannelsOfOneSpotShareTheirSteps() {
    movie(
        image(2, 1, 2, 1, 8, (x, y, c, z, t) -> t < 3 + 2 * x ? 0 : c == 0 ? 10 : 0.1),
        new Roi(0, 0, 1, 1),
        new Roi(1, 0, 1, 1));
    succeeds(STEPS + "--lambda 1 --subtract none --channel all --channels unweighted --frames 2-8");
    assertArrayEquals(new double[] {4, 4, 6, 6}, column("t.csv", "frame"));
    assertArrayEquals(new double[] {10, 0.1, 10, 0.1}, column("t.csv", "size"), 1e-6);
  }

  @Test
  void aLineGivesItsProfile() {
    ImagePlus image = image(20, 9, 1, 1, 1, (x, y, c, z, t) -> x < 12 ? 1 : 5);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 0.5;
    image.setRoi(new Line(2, 4, 17, 4));
    save("in.tif", image);
    succeeds(STEPS + "--lambda 1");
    assertArrayEquals(new double[] {5}, column("t.csv", "time"));
    assertArrayEquals(new double[] {4}, column("t.csv", "size"));
  }

  private double[] sizes(String trace, String options) throws IOException {
    Files.writeString(folder.resolve("in.csv"), trace);
    succeeds(STEPS.replace("in.tif", "in.csv") + "--lambda 0.1 --traces rows " + options);
    return column("t.csv", "size");
  }

  @Test
  void aFrameThatStraddlesAStepDoesNotMakeItTwo() throws IOException {
    assertArrayEquals(new double[] {-10}, sizes("10 10 10 3 0 0", ""));
    assertArrayEquals(new double[] {4}, column("t.csv", "frame"));
    assertArrayEquals(new double[] {-7, -3}, sizes("10 10 10 3 0 0", "--straddle keep"));
    assertArrayEquals(new double[] {-10, -10, -10}, sizes("30 30 20 10 10 0 0", ""));
  }

  @Test
  void aStepsErrorIsThatOfTwoMeans() throws IOException {
    assertArrayEquals(
        new double[] {-10},
        sizes("id,0,1,2,3,4,5,6,7\n77,9,11,9,11,1,-1,1,-1", "--count 1"),
        1e-12);
    assertEquals(Math.sqrt(8 / 6.0 / 2), column("t.csv", "error")[0], 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rois manager | no ROIs",
        "--channel 2 | the 1 that",
        "--frames 1-9 | the 3 that",
        "--subtract sky | name of one",
        "--rois @in.tif | one plane",
        "--count 1 --minstep 1 | keep one",
        "--interval 0 | above 0"
      })
  void aBadOptionIsRefused(String options, String cause) {
    movie(image(4, 4, 1, 1, 3, (x, y, c, z, t) -> t));
    isRefused(STEPS + options, cause);
  }
}
