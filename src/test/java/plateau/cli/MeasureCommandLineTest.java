package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.imagej.Selection;
import plateau.run.TimeLeft;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Labels, tables, phases and pictures. */
class MeasureCommandLineTest extends CommandLineCase {
  private static final String FLAT =
      "restore --input @in.tif --output @x.tif --lambda 0.001 --table @t.csv ";

  /** Pixels are 0.5 wide, and slices that deep. */
  private void input(int channels, int slices, double depth, Voxels voxels) {
    ImagePlus image = image(40, 40, channels, slices, 1, voxels);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 0.5;
    image.getCalibration().pixelDepth = depth;
    save("in.tif", image);
  }

  @Test
  void aBoxIsMeasuredOnTheRawDataOfEachChannel() {
    input(
        2,
        5,
        2,
        (x, y, c, z, t) ->
            (x >= 4 && x < 14 && y >= 6 && y < 10 && z >= 1 && z < 3 ? 100 * (c + 1) : 0)
                + (x % 2 * 2 - 1));
    succeeds(FLAT.replace("0.001", "50") + "--zero largest --labels @l.tif");
    Map<String, Double> expected =
        Map.of(
            "pixels", 80.0, "volume", 40.0, "x", 4.5, "y", 4.0, "z", 4.0, "x_min", 2.0, "z_max",
            6.0, "border", 0.0, "mean_c2", 200.0, "sum_c1", 8000.0);
    expected.forEach(
        (name, value) ->
            assertArrayEquals(new double[] {value}, column("t.csv", name), 1e-9, name));
    assertEquals(Math.sqrt(80 / 79.0), column("t.csv", "sd_c1")[0], 1e-9);
    assertEquals(80, Arrays.stream(Pictures.values(open("l.tif"))).sum());
    assertEquals(1, open("l.tif").getNChannels());
  }

  @ParameterizedTest
  @CsvSource({"1,1", "40,0.5", "14,1.5"})
  void aDiscOrABallHasItsTrueBoundary(int slices, double depth) {
    input(
        1,
        slices,
        depth,
        (x, y, c, z, t) ->
            Math.hypot(Math.hypot(x - 19.3, y - 19.6) / 2, (z - slices / 2) * depth) < 8 ? 1 : 0);
    succeeds(FLAT + "--zero darkest");
    double truth = slices == 1 ? 2 * Math.PI * 8 : 4 * Math.PI * 64;
    assertEquals(truth, column("t.csv", slices == 1 ? "perimeter" : "surface")[0], 0.02 * truth);
  }

  /** A square sample of about 1, with one pore of 25 pixels in each slice, and a grain of 3. */
  private void porous() {
    input(
        1,
        3,
        0.5,
        (x, y, c, z, t) ->
            Math.min(x, y) < 10 || Math.max(x, y) >= 30
                ? 0
                : x / 5 == 3 && y / 5 == 3
                    ? 0.1 * z
                    : x / 2 == 12 && y / 2 == 12 ? 3 : 1 + 0.1 * (x / 20));
  }

  @Test
  void phasesGiveThePorosityWithoutTheAirAround() {
    porous();
    succeeds(FLAT + "--stack slices --phases 3 --fractions @f.csv --classes @c.tif");
    assertArrayEquals(new double[] {3 * 1225, 3 * 371, 3 * 4}, column("f.csv", "pixels"));
    assertArrayEquals(
        new double[] {25 / 400.0, 371 / 400.0, 0.01}, column("f.csv", "inner_fraction"), 1e-12);
    assertEquals(1225 / 1600.0, column("f.csv", "fraction")[0], 1e-12);
    assertEquals(1.5, column("f.csv", "volume")[2], 1e-12);
    assertEquals(3, Pictures.values(open("c.tif"))[24 * 40 + 24]);
    assertArrayEquals(
        IntStream.rangeClosed(1, 15).asDoubleStream().toArray(), column("t.csv", "label"));
    assertEquals(3, column("t.csv", "slice")[14]);
  }

  @Test
  void joiningMakesOneObjectOfItsSlices() {
    porous();
    succeeds(
        FLAT
            + "--stack slices --phases 3 --join yes --zero darkest --outlines @o.zip --labels"
            + " @l.tif");
    assertArrayEquals(new double[] {3 * 371, 12}, column("t.csv", "pixels"));
    double[] labels = Pictures.values(open("l.tif"));
    List<Roi> outlines = Selection.read("outlines", folder.resolve("o.zip").toFile()).rois();
    assertEquals(6, outlines.size());
    for (Roi roi : outlines) {
      Point[] points = roi.getContainedPoints();
      int label = roi.getName().charAt("label".length()) - '0';
      assertEquals(label == 1 ? 371 : 4, points.length);
      assertTrue(
          Arrays.stream(points)
              .allMatch(at -> labels[(roi.getZPosition() - 1) * 1600 + at.y * 40 + at.x] == label));
    }
  }

  @Test
  void theSmallestRegionIsInTheImagesUnit() {
    porous();
    succeeds(FLAT + "--stack slices --smallest 1");
    assertEquals(4, Arrays.stream(column("t.csv", "pixels")).min().orElseThrow());
    succeeds(FLAT + "--stack slices --smallest 1.01");
    assertEquals(25, Arrays.stream(column("t.csv", "pixels")).min().orElseThrow());
  }

  @Test
  void aFileOfRoisLimitsTheFitButASavedSelectionDoesNot() {
    ImagePlus image = image(40, 40, 1, 1, 1, (x, y, c, z, t) -> x / 20);
    image.setRoi(new Roi(15, 10, 10, 4));
    save("in.tif", image);
    RoiEncoder.save(image.getRoi(), path("m.roi"));
    succeeds(FLAT);
    assertArrayEquals(new double[] {800, 800}, column("t.csv", "pixels"));
    succeeds(FLAT + "--mask @m.roi");
    assertArrayEquals(new double[] {15, 20}, column("t.csv", "x_min"));
    assertEquals(1560, MissingSamples.count(Pictures.values(open("x.tif"))));
  }

  @Test
  void aSweepHasOneLambdaASlice() throws IOException {
    save("in.tif", Pictures.of(32, Oracle.uniform(1, 1024, 0, 1)));
    succeeds("restore --input @in.tif --lambda 0.02 --sweep 3 --output @s.tif");
    succeeds(
        "restore --input @in.tif --lambda 0.04 --output @x.tif --plot @p.png --convergence @c.png");
    assertArrayEquals(
        Pictures.values(open("x.tif")), Vectors.channel(Pictures.values(open("s.tif")), 2, 1024));
    assertTrue(open("s.tif").getStack().getSliceLabel(1).startsWith("lambda=0.01"));
    for (String name : List.of("p.png", "c.png")) {
      BufferedImage picture = ImageIO.read(folder.resolve(name).toFile());
      assertTrue(
          picture.getWidth() > 2 * picture.getHeight() && open(name).getStatistics().stdDev > 10,
          name);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--phases 1 | 2 to 64",
        "--smallest -1 | 0 or more",
        "--guide 2 | only 1",
        "--thresholds 2,1 | do not rise",
        "--thresholds 1 --phases 3 | leave phases out",
        "--closing -1 | 0 or more",
        "--plot @p.tif | .png",
        "--sweep 3 | only its stack",
        "--mask @small.tif | width and height",
        "--mask @in.tif | no pixel"
      })
  void aBadOptionIsRefused(String options, String cause) {
    save("in.tif", Pictures.of(4, new double[16]));
    save("small.tif", Pictures.of(2, new double[4]));
    isRefused(FLAT + options, cause);
  }

  @Test
  void timeLeftFollowsThePace() {
    long[] now = {0};
    TimeLeft clock = new TimeLeft(() -> now[0]);
    assertEquals("", clock.left(0.5));
    now[0] = 60_000_000_000L;
    assertEquals(
        List.of(", about 20 s left", ", about 3 min left"),
        List.of(clock.left(0.75), clock.left(0.25)));
  }
}
