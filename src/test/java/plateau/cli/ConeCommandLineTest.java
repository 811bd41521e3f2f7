package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.testing.Balls;
import plateau.testing.Balls.Ball;
import plateau.testing.Balls.Detector;
import plateau.testing.Chords;
import plateau.testing.Oracle;

/** Cone-beam scans of balls, made from their chords, through the commands. */
class ConeCommandLineTest extends CommandLineCase {
  private static final int SIDE = 32;
  private static final Detector SQUARE = Detector.square(SIDE);

  /** The source is 80 voxels of 0.5 mm from the axis. */
  private static final String CONE =
      "--layout projections --beam cone --sod 40 --sdd 80 --pitch 1 --angles 0:18:342 ";

  private static final String CT = "ct --input @scan.tif --report @r.json " + CONE;

  /** A body with a denser grain and a pore. */
  private static final List<Ball> BODY =
      List.of(new Ball(1, -1, 0, 13, 1), new Ball(4, -3, 5, 4, 1), new Ball(-4, 2, -4, 4, -1));

  private void scan(List<Ball> balls, Detector detector, int views, double noise) {
    double[] scan =
        Oracle.noisy(
            1, Balls.scan(balls, Chords.angles(views, 0, 360.0 / views), detector, 80), noise);
    save(
        "scan.tif",
        image(
            detector.bins(),
            detector.rows(),
            1,
            views,
            1,
            (x, y, c, z, t) -> 0.5 * scan[(y * views + z) * detector.bins() + x]));
  }

  private static double meanError(double[] found, double[] truth, int from, int to) {
    return IntStream.range(from * SIDE * SIDE, to * SIDE * SIDE)
        .mapToDouble(p -> Math.abs(found[p] - truth[p]))
        .average()
        .orElseThrow();
  }

  /** Its mirror image has no ball where this one has any but the first. */
  @Test
  void aRightHandedHelixStaysRightHanded() {
    List<Ball> helix =
        IntStream.range(0, 5)
            .mapToObj(k -> new Ball(9 * Math.cos(1.2 * k), 9 * Math.sin(1.2 * k), 5 * k - 10, 3, 1))
            .toList();
    scan(helix, SQUARE, 20, 0);
    succeeds(CT + "--method fbp --output @o.tif");
    double[] found = slices("o.tif");
    for (Ball ball : helix) {

      assertEquals(1, found[voxel(ball)], 0.15, ball.toString());
    }
    save("helix.tif", open("o.tif"));
    succeeds("project --input @helix.tif --bins 32 --output @again.tif " + CONE);
    assertTrue(
        Math.sqrt(Vectors.squaredDistance(slices("again.tif"), slices("scan.tif")))
            < 0.5 * Vectors.norm(slices("scan.tif")));
    assertEquals(0.5, open("o.tif").getCalibration().pixelDepth, 1e-6);
  }

  @Test
  void fdkWarnsOfViewsThatContradictEachOther() throws IOException {
    scan(BODY, SQUARE, 20, 0.05);
    succeeds(CT + "--method fbp --output @a.tif");
    assertEquals("[]", json("r.json").get("codes").toString());
    double[] views = slices("scan.tif");
    save(
        "scan.tif",
        image(
            SIDE,
            SIDE,
            1,
            20,
            1,
            (x, y, c, z, t) -> (z % 3 == 0 ? 1.5 : 1) * views[(z * SIDE + y) * SIDE + x]));
    succeeds(CT + "--method fbp --output @a.tif");
    assertTrue(json("r.json").get("codes").toString().contains("inconsistent_views"));
  }

  @Test
  void fdkGivesTheSameInSlabs() {
    scan(BODY, SQUARE, 20, 0.1);
    succeeds(CT + "--method fbp --output @a.tif");
    succeeds(CT + "--method fbp --block 7 --output @b.tif --residual @rest.tif");
    assertArrayEquals(slices("a.tif"), slices("b.tif"), 1e-5);
    succeeds(CT + "--method fbp --output @a.tif --residual @whole.tif");
    assertArrayEquals(slices("whole.tif"), slices("rest.tif"), 1e-4);
  }

  @Test
  void slabsHaveNoSeamAndAreTheSameFromShards() throws IOException {
    scan(BODY, SQUARE, 20, 0.1);
    String line = CT + "--block 11 --phases 3 ";
    succeeds(line + "--output @a.tif --labels @labels.tif --threads 1");
    double[] found = slices("a.tif");
    double[] truth = Balls.volume(BODY, SIDE, SQUARE);
    succeeds(CT + "--output @whole.tif");
    for (int seam : new int[] {11, 22}) {
      double whole = meanError(slices("whole.tif"), truth, seam - 1, seam + 1);
      assertEquals(whole, meanError(found, truth, seam - 1, seam + 1), 0.3 * whole);
    }
    double[] labels = slices("labels.tif");
    IntUnaryOperator inBody = slice -> (slice * SIDE + 12) * SIDE + 19;
    assertEquals(labels[inBody.applyAsInt(8)], labels[inBody.applyAsInt(24)]);
    assertNotEquals(labels[0], labels[inBody.applyAsInt(8)]);
    succeeds(line + "--workdir @work --output @b.tif --shard 2/2");
    succeeds(line + "--workdir @work --output @b.tif --threads 2");
    assertArrayEquals(found, slices("b.tif"));
  }

  @Test
  void twoMaterialsKeepSmallPores() {
    List<Ball> porous = new ArrayList<>(List.of(new Ball(0, 0, 0, 14, 1)));
    for (int k = 0; k < 16; k++) {
      porous.add(new Ball(8 * Math.cos(2.4 * k), 8 * Math.sin(2.4 * k), k - 7.5, 1.6, -1));
    }
    scan(porous, SQUARE, 20, 0.4);
    succeeds(CT + "--materials 2 --output @o.tif");
    double[] found = slices("o.tif");
    assertEquals(1, Vectors.maxAbs(found), 0.04);
    for (Ball pore : porous.subList(1, porous.size())) {
      assertEquals(0, found[voxel(pore)], pore.toString());
    }
  }

  /** The one at its middle. Slice 0 is at the top, and so is row 0. */
  private static int voxel(Ball ball) {
    return (int)
        ((Math.round(15.5 - ball.z()) * SIDE + Math.round(15.5 - ball.y())) * SIDE
            + Math.round(15.5 + ball.x()));
  }

  @Test
  void aVolumeBeyondTheHeapIsCutAndItsFolderKeepsTheCuts() throws IOException {
    scan(BODY, SQUARE, 20, 0.1);
    String line = CT + "--method fbp --workdir @work --output @b.tif ";
    assertEquals(0, Memory.within(2e6, () -> run(line + "--shard 1/2")), err);
    long some =
        Arrays.stream(folder.resolve("work").toFile().list())
            .filter(name -> name.endsWith(".tif"))
            .count();
    assertTrue(some > 0 && some < SIDE, some + " slices");
    succeeds(line);
    succeeds(CT + "--method fbp --output @a.tif");
    assertArrayEquals(slices("a.tif"), slices("b.tif"), 1e-5);
  }

  /** The detector sees the middle 20 of a rod's 32 slices. */
  @Test
  void theEndSlicesOfALongSampleAreNotBright() {
    save(
        "rod.tif",
        image(
            SIDE,
            SIDE,
            1,
            SIDE,
            1,
            (x, y, c, z, t) -> Math.hypot(x - 15.5, y - 15.5) < 14 ? 1 : 0));
    succeeds("project --input @rod.tif --bins 32 --output @tall.tif " + CONE);
    double[] tall = slices("tall.tif");
    save(
        "scan.tif",
        image(SIDE, 20, 1, 20, 1, (x, y, c, z, t) -> tall[(z * SIDE + y + 6) * SIDE + x]));
    succeeds(CT + "--output @o.tif");
    double[] found = slices("o.tif");
    double[] end = Vectors.channel(found, 0, SIDE * SIDE);
    double[] middle = Vectors.channel(found, 9, SIDE * SIDE);
    assertEquals(1, Arrays.stream(end).sum() / Arrays.stream(middle).sum(), 0.03);
    assertEquals(1, Vectors.maxAbs(end) / Vectors.maxAbs(middle), 0.1);
  }

  @Test
  void theAxisAndItsLeanAreFound() throws IOException {
    List<Ball> column = new ArrayList<>();
    for (int z = -28; z <= 28; z += 14) {
      column.addAll(
          List.of(new Ball(0, 0, z, 7, 1), new Ball(9, 4, z, 4, 1), new Ball(-6, -9, z, 3, 2)));
    }
    scan(column, new Detector(40, 64, 21.2, 31.5, 1, 3), 20, 0.05);
    succeeds(CT + "--method fbp --center auto --output @o.tif");
    assertEquals(21.2, figure("center"), 0.25);
    assertEquals(3, json("r.json").getAsJsonObject("settings").get("roll").getAsDouble(), 0.5);
  }

  @Test
  void impossibleGeometryIsRefusedAndAFanFarFromTheMidplaneIsWarnedOf() {
    scan(BODY, SQUARE, 20, 0);
    String line =
        "ct --input @scan.tif --layout projections --angles 0:18:342 --method fbp --output @o.tif"
            + " --pitch 1 ";
    isRefused(line + "--beam cone --sod 80 --sdd 40", "sod is 80");
    isRefused(line + "--beam cone --sod 10 --sdd 15", "The source is too near");
    isRefused(line + "--beam cone --sod 40 --sdd 80 --midrow 500", "check midrow");
    isRefused(line + "--beam cone --sod 40 --sdd 80 --block 0", "block");
    succeeds(line + "--beam fan --sod 40 --sdd 80 --slices 16-17");
    assertFalse(err.contains("beam=cone"), err);
    succeeds(line + "--beam fan --sod 40 --sdd 80 --slices 8");
    assertTrue(err.contains("set beam=cone"), err);
  }
}
