package plateau.packaged;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.ImageFormat;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.sample.Phantoms;
import plateau.testing.Chords;
import plateau.testing.Oracle;

/** Small heaps, kills and a full disk, in real processes. */
class LargeIT {
  @TempDir Path home;
  private Installation app;

  @BeforeEach
  void install() throws IOException {
    app = new Installation(home);
  }

  /** Each plane is written as it is made. */
  private void save(String name, int width, int height, int planes, IntFunction<double[]> plane)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(app.file(name)))) {
      ImageFormat.TIFF.write(
          Pixels.toImageJ(
              Raster.blank(name, width, height, 1, planes).from(Raster.byPlanes(width, plane)),
              true),
          out);
    }
  }

  /** Projections of a cylinder that moves and grows from row to row. */
  private void scan(int bins, int rows, int views) throws IOException {
    double[][] sinograms =
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    Chords.of(
                        List.of(new Chords.Disc(row % 7, 2, bins / 4.0 + row % 5, 0.02)),
                        Chords.angles(views, 0, 180.0 / views),
                        bins,
                        (bins - 1) / 2.0,
                        1e12))
            .toArray(double[][]::new);
    save(
        "scan.tif",
        bins,
        rows,
        views,
        view -> Vectors.join(rows, row -> Vectors.channel(sinograms[row], view, bins)));
  }

  private String succeeds(String line, String... java) throws IOException {
    Installation.Outcome outcome = Installation.await(app.startApp(line, java));
    assertEquals(0, outcome.code(), outcome.text());
    return outcome.text();
  }

  private Raster open(String name) {
    return ImageFiles.open(app.file(name).toFile());
  }

  @Test
  @Tag("slow")
  void sixHundredSlicesRunIn96MbAndAFewGiveTheSamePixels() throws IOException {
    scan(256, 600, 60);
    String line = "ct --input scan.tif --layout projections --method fbp --output ";
    succeeds(line + "all.tif", "-Xmx96m");
    succeeds(line + "few.tif --slices 300-302");
    ImagePlus all = IJ.openVirtual(app.file("all.tif").toString());
    assertEquals(600, all.getStackSize());
    for (int k = 0; k < 3; k++) {
      assertArrayEquals(
          Pixels.floats(open("few.tif").plane(k)), (float[]) all.getStack().getPixels(300 + k));
    }
    assertEquals(0.02, open("all.tif").plane(599)[128 * 256 + 128], 1e-3);
  }

  /** R12. */
  @Test
  @Tag("slow")
  void aVirtualStackGoesToAFolderOrIsRefusedWithItsNeed() throws IOException {
    scan(256, 1024, 30);
    String macro =
        "run('TIFF Virtual Stack...', 'open=[' + getDirectory('home') + 'scan.tif]'); run('Plateau"
            + " Reconstruct CT...', 'layout=projections method=fbp%s'); print('slices: ' + nSlices"
            + " + ', virtual: ' + is('Virtual Stack'));";
    app.limitHeap("192m");
    String printed = app.headless(macro.formatted(""), macro.formatted(" output=slices"));
    assertTrue(
        printed.matches("(?s).*needs about 2\\d\\d MB.*a folder.*slices: 1024, virtual: 1.*"),
        printed);
    assertEquals(1024, open("slices").planes());
  }

  @Test
  @Tag("slow")
  void aVolumeBeyondTheHeapIsSolvedInBlocks() throws IOException {
    double[] cells = Phantoms.mosaic(160, 12, 1);
    save("v.tif", 160, 160, 80, z -> Oracle.noisy(z, cells, 0.02));
    // At this lambda a lone outlier pays for its jumps, and two local optima may keep other ones.
    String line = "restore --input v.tif --lambda 0.002 --smallest 2 --output ";
    String blocks = succeeds(line + "blocks.tif", "-Xmx48m");
    String whole = succeeds(line + "whole.tif");
    assertTrue(blocks.contains("blocks, whose regions") && !whole.contains("blocks"), blocks);
    // Of the 12 cells, two differ by 0.011, which does not pay for their border at this lambda.
    assertTrue(blocks.contains(" 11 regions") && whole.contains(" 11 regions"), blocks + whole);
    assertEquals(1, largest("energy ([\\d.]+)", blocks) / largest("energy ([\\d.]+)", whole), 1e-4);
    double[] inBlocks = Vectors.join(80, open("blocks.tif")::plane);
    assertTrue(countApart(inBlocks, Vectors.join(80, open("whole.tif")::plane), 1e-4) <= 20);
    // Those two cells take their mean, and noise moves a few voxels across a faint border.
    assertTrue(countApart(inBlocks, Vectors.join(80, z -> cells), 0.007) < inBlocks.length / 1000);
  }

  @Test
  @Tag("slow")
  void aRunThatIsKilledTwentyTimesEndsWithTheSamePixels() throws Exception {
    scan(48, 200, 16);
    String line =
        "ct --input scan.tif --layout projections --method sirt --iterations 300 --residual"
            + " rest.tif --output ";
    succeeds(line + "whole.tif");
    Random random = new Random(1);
    File slices = app.file("slices").toFile();
    IntSupplier count =
        () -> slices.isDirectory() ? slices.list((in, name) -> name.endsWith(".tif")).length : 0;
    for (int kill = 0; kill < 20; kill++) {
      int before = count.getAsInt();
      Process run = app.startApp(line + "slices");
      // Some kills come before the first new slice, and the others after the second.
      while (kill % 4 > 0 && count.getAsInt() < before + 2 && run.isAlive()) {
        Thread.sleep(2);
      }
      Thread.sleep(random.nextInt(kill % 4 > 0 ? 30 : 500));
      assertTrue(run.isAlive(), "kill " + kill);
      run.destroyForcibly().waitFor();
      File[] left = slices.listFiles((folder, name) -> name.endsWith(".tif"));
      Arrays.stream(left == null ? new File[0] : left).forEach(ImageFiles::open);
    }
    assertTrue(count.getAsInt() > 15 && count.getAsInt() < 200);
    byte[] residual = Files.readAllBytes(app.file("rest.tif"));
    Files.delete(app.file("rest.tif"));
    succeeds(line + "slices");
    Raster whole = open("whole.tif");
    assertArrayEquals(Vectors.join(200, whole::plane), Vectors.join(200, open("slices")::plane));
    assertArrayEquals(residual, Files.readAllBytes(app.file("rest.tif")));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskLeavesTheOldFileWhole() throws IOException {
    save("in.tif", 400, 400, 1, z -> Phantoms.mosaic(400, 3, 1));
    Files.writeString(app.file("x.tif"), "old");
    Set<String> before = Set.of(home.toFile().list());
    String line =
        "ulimit -f 200; exec '%s' -XX:-UsePerfData -jar '%s' restore --input in.tif --output x.tif"
            .formatted(Platform.OWN.java(), Installation.TARGET.resolve("plateau-app.jar"));
    Installation.Outcome outcome =
        Installation.await(
            new ProcessBuilder("sh", "-c", line)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .start());
    assertEquals(1, outcome.code());
    assertTrue(
        outcome.text().matches("plateau: Writing .*x.tif failed.*disk space.\\R"), outcome.text());
    assertEquals("old", Files.readString(app.file("x.tif")));
    assertEquals(before, Set.of(home.toFile().list()));
  }

  private static double largest(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .max()
        .orElseThrow(() -> new AssertionError(text));
  }

  /**
   * The peak is the size of a heap that grows only when it must, less the 7 MB of a tiny job. A
   * second thread could make it grow during a collection.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "restore --input v.tif --block 999",
        "restore --input v.tif --block 999 --loss l1",
        "ct --input s.tif --size 360",
        "ct --input s.tif --size 1100 --method sirt --iterations 2",
        "steps --input row.tif"
      })
  void theEstimateIsWithin30PercentOfThePeak(String job) throws IOException {
    double[] cells = Phantoms.mosaic(200, 9, 2);
    save("v.tif", 200, 200, 40, z -> Oracle.noisy(z, cells, 0.05));
    save(
        "row.tif",
        500_000,
        1,
        1,
        z ->
            Oracle.noisy(
                1, IntStream.range(0, 500_000).mapToDouble(i -> i / 2000 % 2).toArray(), 0.2));
    save(
        "s.tif",
        360,
        24,
        1,
        z ->
            Oracle.noisy(
                1,
                Chords.of(
                    List.of(new Chords.Disc(9, 5, 130, 0.01), new Chords.Disc(-40, 20, 30, 0.01)),
                    Chords.angles(24, 0, 7.5),
                    360,
                    179.5,
                    1e12),
                0.01));
    Installation.Outcome refusal =
        Installation.await(app.startApp(job + " --output x.dat", "-Xmx32m"));
    assertEquals(2, refusal.code(), refusal.text());
    String log =
        succeeds(
            job + " --output x.dat --threads 1",
            "-XX:+UseSerialGC",
            "-Xms6m",
            "-Xmn2m",
            "-XX:MinHeapFreeRatio=1",
            "-XX:MaxHeapFreeRatio=100",
            "-Xlog:gc");
    double peak = largest("\\((\\d+)M\\)", log) - 7;
    assertEquals(peak, largest("needs about (\\d+) MB.*-Xmx", refusal.text()), 0.3 * peak);
  }

  @Test
  void slicesToRestoreStreamThroughAHeapThatIsSmallerThanTheResult() throws IOException {
    save(
        "v.tif",
        256,
        256,
        160,
        z -> IntStream.range(0, 256 * 256).mapToDouble(p -> p % 256 > z ? 1 : 0).toArray());
    succeeds(
        "restore --input v.tif --stack slices --lambda 0.1 --output x.tif --table t.csv",
        "-Xmx32m");
    assertArrayEquals(open("v.tif").plane(159), open("x.tif").plane(159));
    assertEquals(1 + 2 * 160, Files.readAllLines(app.file("t.csv")).size());
  }

  private static long countApart(double[] a, double[] b, double tolerance) {
    return IntStream.range(0, a.length).filter(i -> Math.abs(a[i] - b[i]) > tolerance).count();
  }
}
