package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import plateau.array.Memory;
import plateau.testing.Chords;
import plateau.testing.Oracle;

/** Work that is spread over a cluster. */
class ClusterRunTest extends ScannerCase {
  private static final String CT = "ct --input @in.tif --layout projections --size 32 ";

  /** It runs every task twice, as a cluster may. */
  private static final class LocalCluster implements Cluster {
    int sharers = 2;
    double heap = Double.POSITIVE_INFINITY;
    Consumer<RemoteTask> firstAttempt = task -> task.run(sharers, true, () -> false);

    @Override
    public int cores() {
      return 1;
    }

    @Override
    public double heap() {
      return heap;
    }

    @Override
    public List<RemoteTask.Reply> run(List<RemoteTask> tasks, BooleanSupplier interrupted) {
      tasks.forEach(firstAttempt);
      return tasks.parallelStream().map(task -> task.run(sharers, true, interrupted)).toList();
    }
  }

  private final LocalCluster cluster = new LocalCluster();

  @BeforeEach
  void scan() {
    double[] small = Chords.of(List.of(new Chords.Disc(3, 2, 8, 0.02)), ANGLES, 64, 31.5, FAR);
    stack("in.tif", Oracle.noisy(1, projections(small, 1, 2, 3, 4, 5), 0.002), 64, 5);
  }

  private void assertSameFile(String one, String other) throws IOException {
    assertEquals(-1, Files.mismatch(folder.resolve(one), folder.resolve(other)), other);
  }

  @Test
  void aClusterGivesTheSameBytesAndClearsUp() throws IOException {
    succeeds(CT + "--reslice yes --output @whole.tif --labels @whole-labels.tif");
    engine = cluster;
    succeeds(CT + "--reslice yes --output @x.tif --labels @l.tif");
    assertSameFile("whole.tif", "x.tif");
    assertSameFile("whole-labels.tif", "l.tif");
    assertTrue(out.contains("Wrote") && !out.contains("already"), out);
    assertFalse(Files.exists(folder.resolve("x.tif.slices")));
  }

  @Test
  void aBadFileOfAListIsReportedAndTheRestAreDone() throws IOException {
    Files.writeString(folder.resolve("list.txt"), "# scans\r\ngone.tif\r\nin.tif\r\n");
    Files.createDirectory(folder.resolve("out"));
    succeeds(CT + "--method fbp --output @whole.tif");
    engine = cluster;
    assertEquals(
        2, run(CT.replace("input @in.tif", "inputs @list.txt") + "--method fbp --output @out"));
    assertTrue(err.contains("gone.tif does not exist") && err.contains("1 of the 2"), err);
    assertSameFile("whole.tif", "out/in-plateau.tif");
  }

  private RemoteTask restoring(String input) {
    return new RemoteTask(
        "restore", Map.of("input", path(input), "output", path("x.tif"), "lambda", "0.1"));
  }

  @Test
  void aTaskPlansForItsShareOfTheHeap() {
    Set<Double> limits = ConcurrentHashMap.newKeySet();
    restoring("in.tif")
        .with("threads", "2")
        .run(
            4,
            true,
            () -> {
              limits.add(Memory.limit());
              return false;
            });
    assertEquals(Set.of(Runtime.getRuntime().maxMemory() / 4.0), limits);
    assertEquals(Runtime.getRuntime().maxMemory(), Memory.limit());
  }

  @Test
  void aTaskThatItsShareCannotHoldTakesMore() throws IOException {
    succeeds(CT + "--method fbp --output @whole.tif");
    engine = cluster;
    cluster.sharers = (int) (Memory.limit() / 10_000);
    succeeds(CT + "--method fbp --output @x.tif");
    assertSameFile("whole.tif", "x.tif");
  }

  @Test
  void workIsPlannedForTheWorkersHeap() throws IOException {
    engine = cluster;
    cluster.heap = 10_000;
    isRefused(CT + "--output @x.tif", "raise spark.executor.memory");
    save("v.tif", image(48, 48, 1, 48, 1, (x, y, c, z, t) -> x / 24));
    cluster.heap = 4e6;
    succeeds("restore --input @v.tif --lambda 0.1 --output @out");
    assertTrue(
        Files.readString(folder.resolve("out/plateau-manifest.txt"))
            .matches("(?s).*settled=[^\\n]*[2-9].*"));
  }

  @Test
  void failuresOfMemoryAndFilesAreThrownForAnotherAttemptButBadInputIsNot() {
    assertThrows(
        Memory.Shortage.class,
        () -> Memory.within(100, () -> restoring("in.tif").run(1, false, () -> false)));
    assertThrows(
        IllegalArgumentException.class, () -> restoring("gone.tif").run(1, false, () -> false));
    assertTrue(
        restoring("in.tif")
            .with("loss", "none")
            .run(1, false, () -> false)
            .failure
            .getMessage()
            .startsWith("loss is"));
  }

  @Test
  void aFileThatTheWorkersNeverSeeIsNoBadInput() {
    engine = cluster;
    cluster.firstAttempt = task -> folder.resolve("in.tif").toFile().delete();
    assertEquals(1, run(CT + "--method fbp --output @x.tif"));
    assertTrue(err.contains("in.tif does not exist"), err);
  }

  @Test
  void noJobOfTheSlurmRecipeCanWaitForEver() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("docs/large.md"));
    assertTrue(lines.stream().anyMatch(line -> line.matches("ask=.*--kill-on-invalid-dep=yes.*")));
    assertEquals(
        List.of(true, true, true),
        lines.stream()
            .filter(line -> line.contains("sbatch "))
            .map(line -> line.contains("sbatch $ask "))
            .toList());
  }
}
