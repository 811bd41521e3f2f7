package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.command.Job;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.testing.Chords;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Runs into folders, and shards. */
class FolderCommandLineTest extends ScannerCase {
  private static final String CT = "ct --input @in.tif --layout projections --size 32   ";

  @BeforeEach
  void scan() {
    double[] small = Chords.of(List.of(new Chords.Disc(3, 2, 8, 0.02)), ANGLES, 64, 31.5, FAR);
    stack("in.tif", Oracle.noisy(1, projections(small, 1, 2, 3, 4, 5), 0.002), 64, 5);
  }

  private void assertSameFile(String one, String other) throws IOException {
    assertEquals(-1, Files.mismatch(folder.resolve(one), folder.resolve(other)), other);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void shardsAtOnceGiveTheWholeRun(int first) throws IOException {
    succeeds(CT + "--output @whole.tif --table @whole.csv --report @r.json");
    double energy = figure("energy");
    IntStream.range(first, first + 3)
        .mapToObj(
            k ->
                CompletableFuture.supplyAsync(
                    () -> run(CT + "--output @out --table @t.csv --shard " + k + "/3"),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(code -> assertEquals(0, code.join()));
    assertArrayEquals(slices("whole.tif"), slices("out"));
    Object file = Files.getAttribute(folder.resolve("out/slice_00003.tif"), "fileKey");
    succeeds(CT + "--workdir @out --output @x.tif --table @t.csv --report @r.json");
    assertEquals(file, Files.getAttribute(folder.resolve("out/slice_00003.tif"), "fileKey"));
    assertSameFile("whole.tif", "x.tif");
    assertSameFile("whole.csv", "t.csv");
    assertEquals(energy, figure("energy"));
  }

  @Test
  void aLostOrDamagedSliceIsMadeAgainAndOtherRowsMayBeAdded() throws IOException {
    succeeds(CT + "--output @whole.tif");
    succeeds(CT + "--output @out --slices 2-4");
    Files.delete(folder.resolve("out/slice_00002.tif"));
    Files.write(
        folder.resolve("out/slice_00004.tif"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("out/slice_00004.tif")), 3000));
    Files.move(folder.resolve("in.tif"), folder.resolve("moved.tif"));
    succeeds(CT.replace("in.tif", "moved.tif") + "--output @out --factor 1.0 --threads 1");
    assertArrayEquals(slices("whole.tif"), slices("out"));
  }

  @Test
  void otherSettingsOrOtherDataAreRefused() throws IOException {
    String fbp = CT + "--method fbp --output @out --angles @a.txt ";
    Files.write(folder.resolve("a.txt"), Arrays.stream(ANGLES).mapToObj(String::valueOf).toList());
    succeeds(fbp + "--shard 1/2");
    isRefused(fbp + "--center 30", "center \"middle\", not \"30\"");
    isRefused("restore --input @in.tif --output @out", "the command \"ct\"");
    isRefused(fbp + "--shard 3/2", "at most n");
    isRefused(CT + "--output @x.tif --shard 1/2", "needs a folder");
    isRefused(CT + "--output " + folder, "holds an input");
    Files.writeString(
        folder.resolve("a.txt"),
        Files.readString(folder.resolve("a.txt")).replace("174.0", "175.55"));
    isRefused(fbp, "another angles");
    ImagePlus scan = open("in.tif");
    scan.getStack().getProcessor(17).setf(40, 4, 9);
    save("in.tif", scan);
    isRefused(fbp, "another input");
    Files.delete(folder.resolve("out/plateau-manifest.txt"));
    isRefused(fbp, "no plateau-manifest.txt");
  }

  /** Later releases must go on from such a folder. */
  @Test
  void aFolderOfFormat1IsResumed() throws IOException {
    save("two.tif", image(2, 2, 1, 1, 2, (x, y, c, z, t) -> 5 + t));
    Files.createDirectories(folder.resolve("out/.plateau/notes"));
    save("out/slice_00001.tif", Pictures.of(2, Vectors.filled(4, 77)));
    Files.writeString(
        folder.resolve("out/.plateau/notes/00001.txt"),
        "parts=1.0 30.0 0.0 1.0 0.0\nstatus=converged\n");
    Path manifest =
        Files.writeString(
            folder.resolve("out/plateau-manifest.txt"),
            """
            command=restore
            content.input=07d1e2c79c419e8ec3b92ebaaddb4139b80505f94eb2d59db8f6a65de8dd7b15
            format=1
            key.input=(data)
            key.lambda=1
            settled=
            version=0.1.0
            """);
    succeeds("restore --input @two.tif --lambda 1 --output @out --report @r.json");
    assertArrayEquals(new double[] {77, 77, 77, 77, 6, 6, 6, 6}, slices("out"));
    assertEquals(30, figure("energy"));
    Files.writeString(manifest, Files.readString(manifest).replace("format=1", "format=2"));
    isRefused("restore --input @two.tif --lambda 1 --output @out", "update Plateau");
  }

  /** The first release solved one of the two slices, and gave these figures when it went on. */
  @Test
  void aScanHalfSolvedByTheFirstReleaseIsResumed() throws IOException {
    Path stored = Path.of("src/test/resources/plateau/cli/format1");
    try (Stream<Path> all = Files.walk(stored)) {
      for (Path file : all.skip(1).toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file).toString()));
      }
    }
    succeeds(
        "ct --input @counts.tif --layout projections --content counts --center auto --output @out"
            + " --report @r.json");
    assertTrue(out.contains("1 pieces were in the folder already"), out);
    assertEquals(
        -1,
        Files.mismatch(
            stored.resolve("out/slice_00001.tif"), folder.resolve("out/slice_00001.tif")));
    assertEquals(3.6223565919202256, figure("center"));
    assertEquals(5.6742537656941145, figure("energy"), 1e-9);
    assertEquals(0.343822076252569, figure("misfit"), 1e-9);
    assertEquals(
        "[\"other_release\",\"detector_faults\",\"no_open_beam\"]",
        json("r.json").get("codes").toString());
  }

  @Test
  void eachProjectionIsReadAFewTimesAndNotOnceARow() {
    AtomicInteger reads = new AtomicInteger();
    double[] all = projections(SCAN, Vectors.filled(40, 1));
    Job job = Job.named("ct");
    job.put(
        job.option("input").orElseThrow(),
        Pixels.toImageJ(
            Raster.blank("scan", 64, 40, 1, 30)
                .from(
                    Raster.byPlanes(
                        64,
                        view -> {
                          reads.incrementAndGet();
                          return Vectors.channel(all, view, 64 * 40);
                        })),
            true));
    Map.of("layout", "projections", "method", "fbp", "center", "auto").forEach(job::set);
    assertEquals(40, job.run(Monitor.NONE).images.get("output").getStackSize());
    assertTrue(reads.get() < 3 * 30, reads::toString);
  }
}
