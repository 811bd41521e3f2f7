package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.sample.Phantoms;
import plateau.testing.Chords;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Axes, angles, layouts, fan beam and units. */
class GeometryCommandLineTest extends ScannerCase {
  @Test
  void theAxisIsFoundBeforeAndAfterTheLogarithm() throws IOException {
    double[] scan = Chords.of(DISC, ANGLES, 64, 36.25, FAR);
    assertRecovered(ct(scan, 64, 30, "--center auto"), 0.02);
    assertEquals(36.25, figure("center"), 0.05);
    stack("in.tif", Vectors.map(scan, p -> Math.exp(-p)), 64, 30);
    succeeds(
        "center --input @in.tif --content transmission --trials 3 --output @x.tif --report"
            + " @r.json");
    assertEquals(36.25, figure("center"), 0.05);
    assertEquals(3, open("x.tif").getStackSize());
    assertTrue(open("x.tif").getStack().getSliceLabel(3).startsWith("center=37."));
  }

  @ParameterizedTest
  @CsvSource({"61.3, 1e12", "128.6, 1e12", "190.1, 1e12", "110.4, 600"})
  @Tag("slow")
  void theAxisIsFoundFromTwentyNoisyViewsFarOffTheMiddle(double axis, double distance)
      throws IOException {
    var discs =
        List.of(
            new Chords.Disc(6, -4, 45, 0.01),
            new Chords.Disc(20, 10, 9, 0.02),
            new Chords.Disc(-15, -20, 6, -0.01));
    stack(
        "in.tif",
        Oracle.noisy(1, Chords.of(discs, Chords.angles(20, 0, 9), 256, axis, distance), 0.005),
        256,
        20);
    succeeds(
        "center --input @in.tif --trials 1 --report @r.json"
            + (distance < FAR ? " --beam fan --sod 300 --sdd 600 --pitch 1" : ""));
    assertEquals(axis, figure("center"), 0.05);
  }

  @Test
  void theAxisIsFoundFromAWholeTurnOfManyViews() throws IOException {
    ct(
        Chords.of(DISC, Chords.angles(180, 0, 2), 64, 29.7, FAR),
        64,
        180,
        "--angles 0:2:358 --center auto --method fbp");
    assertEquals(29.7, figure("center"), 0.05);
  }

  @Test
  void aSearchForTheAxisSaysWhenItHasFailed() {
    stack("in.tif", Chords.of(List.of(new Chords.Disc(0, 0, 3, 1)), ANGLES, 64, 2, FAR), 64, 30);
    isRefused("center --input @in.tif", "was not found");
    stack("in.tif", new double[64 * 30], 64, 30);
    isRefused("ct --input @in.tif --center auto --output @x.tif", "was not found");
  }

  @ParameterizedTest
  @CsvSource({"64, 31.5", "64, 32", "65, 32"})
  void eachHalfPixelConventionIsRecoveredAndStated(int bins, String axis) {
    assertRecovered(
        ct(
            Chords.of(DISC, ANGLES, bins, Double.parseDouble(axis), FAR),
            bins,
            30,
            "--size 64 --center " + axis),
        0.02);
    assertTrue(out.contains("axis at bin " + axis + ","), out);
  }

  @Test
  void radiansAreNoticedAndCanBeDeclared() throws IOException {
    Files.write(
        folder.resolve("a.txt"),
        Arrays.stream(ANGLES).mapToObj(angle -> "" + Math.toRadians(angle)).toList());
    ct(SCAN, 64, 30, "--angles @a.txt --method fbp");
    assertTrue(err.contains("only 3 degrees and look like radians"), err);
    assertRecovered(ct(SCAN, 64, 30, "--angles @a.txt --unit radians"), 0.02);
  }

  @Test
  void everyLayoutGivesTheSameSlice() {
    double[] slice = ct(SCAN, 64, 30, "--lambda 1e-4");
    assertArrayEquals(
        slice,
        ct(
            Images.copy(Views.permute(Pictures.view(SCAN, 64, 30), 0, 1)),
            30,
            64,
            "--lambda 1e-4 --layout columns"));
    isRefused("ct --input @in.tif --angles 0:6:174 --output @y.tif", "64 views but 30 angles");
    double[] upright = projections(SCAN, 0, 1, 0);
    assertArrayEquals(
        slice, Vectors.channel(ct(upright, 64, 3, "--lambda 1e-4 --layout projections"), 1, 4096));
    double[] turned =
        Images.copy(Views.invertAxis(Views.permute(Pictures.view(upright, 64, 3, 30), 0, 1), 1));
    assertArrayEquals(
        slice,
        ct(turned, 3, 64, "--lambda 1e-4 --layout projections --tilt horizontal --slices 2"));
  }

  @Test
  void anOffsetTurnsTheSliceAndAShiftMovesIt() {
    assertEquals(0.02, mean(ct(SCAN, 64, 30, "--offset 90"), 31.5 - 5, 31.5 - 12, 8), 6e-4);
    assertEquals(0.02, mean(ct(SCAN, 64, 30, "--shift 9"), 43.5, 26.5 + 9, 8), 6e-4);
  }

  @Test
  void inFanBeamOnlyTheRightDirectionFits() throws IOException {
    String fan = "--beam fan --sod 100 --sdd 200 --pitch 2 --angles 0:6:354";
    assertRecovered(ct(Chords.of(DISC, Chords.angles(60, 0, 6), 64, 31.5, 100), 64, 60, fan), 0.02);
    assertEquals(1, open("x.tif").getCalibration().pixelWidth, 1e-6);
    double right = worstView();
    ct("--input @in.tif --reverse yes " + fan);
    assertTrue(worstView() > 2 * right);
  }

  @ParameterizedTest
  @CsvSource({"fbp, 358", "fbp, 220", "sirt, 358"})
  void theClassicalMethodsWorkInFanBeam(String method, int last) {
    assertRecovered(
        ct(
            Chords.of(DISC, Chords.angles(last / 2 + 1, 0, 2), 64, 31.5, 100),
            64,
            last / 2 + 1,
            "--beam fan --sod 100 --sdd 200 --pitch 2 --angles 0:2:"
                + last
                + " --method "
                + method),
        0.02);
  }

  @Test
  void aFanProjectionOfACalibratedStackComesBack() {
    double[] head = Phantoms.sheppLogan(32);
    stack("truth.tif", Vectors.join(2, k -> Oracle.times(k + 1, head)), 32, 32);
    String fan = " --beam fan --sod 30 --sdd 45 --pitch 0.5 --angles 0:9:351 --layout projections";
    succeeds("project --input @truth.tif --output @in.tif" + fan);
    assertArrayEquals(
        Pictures.values(open("truth.tif")), ct("--input @in.tif --size 32" + fan), 1e-4);
  }

  @Test
  void beadsKeepTheirHandAndReversingMirrorsTheirDepth() {
    int[][] beads = {{8, 8, 10}, {24, 8, 10}, {8, 24, 10}, {8, 8, 22}};
    double[] tilts = Chords.angles(31, -60, 4);
    double[] series = new double[32 * 32 * 31];
    for (int i = 0; i < series.length; i++) {
      for (int[] bead : beads) {
        double angle = Math.toRadians(tilts[i / 1024]);
        double miss =
            i % 32 - 15.5 - (bead[0] - 15.5) * Math.cos(angle) - (bead[2] - 15.5) * Math.sin(angle);
        series[i] +=
            2 * Math.sqrt(Math.max(0, 4 - miss * miss - Math.pow(i / 32 % 32 - bead[1], 2)));
      }
    }
    String options = "--layout projections --angles -60:4:60 --reslice yes --method sirt";
    double[] volume = ct(series, 32, 32, options);
    double[] mirrored = ct("--input @in.tif --reverse yes " + options);
    Arrays.stream(beads)
        .forEach(bead -> assertTrue(volume[bead[0] + 32 * bead[1] + 1024 * bead[2]] > 0.7));
    assertEquals(0, volume[24 + 32 * 8 + 1024 * 21], 0.01);
    assertArrayEquals(volume, Vectors.join(32, z -> Vectors.channel(mirrored, 31 - z, 1024)), 1e-5);
  }

  @Test
  void excludedViewsCountForNothingAndTheAnglesMustMatch() throws IOException {
    double[] spoilt = SCAN.clone();
    System.arraycopy(Oracle.uniform(1, 256, 0, 1), 0, spoilt, 0, 256);
    Files.writeString(
        folder.resolve("a.tlt"),
        Arrays.stream(ANGLES).mapToObj(angle -> "  " + angle + "\r\n").collect(Collectors.joining())
            + "\r\n");
    assertArrayEquals(
        ct(Arrays.copyOfRange(SCAN, 256, SCAN.length), 64, 26, "--angles 24:6:174"),
        ct(spoilt, 64, 30, "--angles @a.tlt --exclude 1-4"));
    assertEquals(26, json("r.json").getAsJsonArray("residuals").size());
    isRefused(
        "ct --input @in.tif --angles 0:6:168 --exclude 1 --output @y.tif",
        "30 views but 29 angles");
    isRefused("ct --input @in.tif --angles 0:6:180 --output @y.tif", "30 views but 31 angles");
  }

  @ParameterizedTest
  @CsvSource({
    "30, 1, best",
    "30, 2, best",
    "180, 1, best",
    "180, 2, best",
    "30, 1, fbp",
    "30, 2, fbp",
    "180, 1, fbp",
    "180, 2, fbp"
  })
  void attenuationIsPerUnitOfLengthWhateverTheViewsAndBinning(
      int views, int binning, String method) {
    double[] slice =
        ct(
            Chords.of(DISC, Chords.angles(views, 0, 180.0 / views), 64, 31.5, FAR),
            64,
            views,
            "--pitch 0.005 --binning " + binning + " --method " + method);
    assertEquals(4, mean(slice, 44.0 / binning - 0.5, 27.0 / binning - 0.5, 6.0 / binning), 0.03);
    assertEquals(0.005 * binning, open("x.tif").getCalibration().pixelWidth, 1e-7);
  }

  @Test
  void aSampleWiderThanTheDetectorGrowsNoRim() {
    double[] scan =
        Chords.of(List.of(DISC.get(0), new Chords.Disc(0, 0, 45, 0.005)), ANGLES, 64, 31.5, FAR);
    ct(scan, 64, 30, "--method fbp");
    assertTrue(err.contains("set wide=yes"), err);
    double[] slice = ct("--input @in.tif --wide yes");
    assertTrue(err.contains("offset is uncertain"), err);
    assertEquals(0.02, mean(slice, 43.5, 26.5, 7) - mean(slice, 20, 40, 7), 1e-4);
    assertEquals(mean(slice, 20, 40, 7), mean(slice, 2, 31.5, 2), 3e-4);
  }

  @Test
  @Tag("slow")
  void aSphereSeenOverSixtyDegreesEitherWayComesBackRound() {
    double[] tilts = Chords.angles(61, -60, 2);
    double[] scan =
        Vectors.join(
            9,
            row ->
                Oracle.noisy(
                    row,
                    Chords.of(
                        List.of(new Chords.Disc(3, -2, Math.sqrt(400 - (row - 4) * (row - 4)), 1)),
                        tilts,
                        96,
                        47.5,
                        FAR),
                    0.4));
    double[] slab =
        Vectors.channel(
            ct(scan, 96, 61, "--angles -60:2:60 --size 96x64 --couple yes"), 4, 96 * 64);
    double across = IntStream.range(0, 96).filter(x -> slab[33 * 96 + x] > 0.5).count();
    assertEquals(40, across, 1);
    assertEquals(
        1, IntStream.range(0, 64).filter(y -> slab[y * 96 + 50] > 0.5).count() / across, 0.05);
  }

  @Test
  void knownLevelsAndASupportHelpAShortArc() {
    double[] foam =
        IntStream.range(0, 4096)
            .mapToDouble(
                p ->
                    Math.hypot(p % 64 - 31.5, p / 64 - 31.5) < 30
                            && Math.hypot(p % 64 % 21 - 10, p / 64 % 21 - 10) > 5
                        ? 1
                        : 0)
            .toArray();
    save("truth.tif", Pictures.of(64, foam));
    succeeds("project --input @truth.tif --angles 0:4:80 --bins 64 --output @in.tif");
    assertTrue(Oracle.psnr(ct("--input @in.tif --angles 0:4:80 --method sirt"), foam) < 14);
    assertArrayEquals(foam, ct("--input @in.tif --angles 0:4:80 --levels 0,1 --circle yes"));
    assertArrayEquals(foam, ct("--input @in.tif --angles 0:4:80 --support @truth.tif"), 1e-5);
  }
}
