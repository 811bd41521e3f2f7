package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.command.Job;
import plateau.monitor.Monitor;
import plateau.sample.Phantoms;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;
import plateau.testing.Tiffs;

/** Extreme scales and degenerate inputs, through every solving command. */
class AwkwardNumbersTest extends CommandLineCase {
  private static final int SIDE = 24;

  /**
   * Runs on doubles, since 32 bits would round the data themselves. A scan is that of the values.
   */
  private int solve(String command, double[] values, int width, String options) throws IOException {
    String input = command.equals("steps") ? "in.csv" : "in.tif";
    if (command.equals("steps")) {
      Files.write(folder.resolve(input), Arrays.stream(values).mapToObj(String::valueOf).toList());
    } else {
      Files.write(folder.resolve(input), Tiffs.ofDoubles(width, values));
    }
    Files.deleteIfExists(folder.resolve("l.tif"));
    return run(
        "%s --input @%s --output @x.%s --labels @l.tif --report @r.json %s"
            .formatted(command, input, input.substring(3), options));
  }

  private static double[] data(String command, long seed) {
    double[] cells = Vectors.map(Phantoms.mosaic(SIDE, 8, seed), value -> 100 * value);
    if (command.equals("steps")) {
      Arrays.setAll(cells, i -> 20 + 30 * (i / 100 % 3));
    }
    double[] clean =
        command.equals("ct")
            ? Images.copy(
                Plateau.project(
                        Pictures.view(cells, SIDE, SIDE),
                        CtGeometry.parallel().withViews(20).withBins(36),
                        Settings.defaults())
                    .image())
            : cells;
    return Vectors.map(Oracle.noisy(seed, clean, 1), Math::abs);
  }

  @ParameterizedTest
  @CsvSource({
    "steps,l2",
    "steps,l1",
    "steps,kl",
    "steps,linf",
    "restore,l2",
    "restore,l1",
    "restore,kl",
    "restore,linf",
    "restore,l2 --sigma 0.7",
    "ct,l2 --size 24",
    "ct,l1 --size 24"
  })
  void neitherTheUnitNorAnOffsetMovesAJump(String command, String loss) throws IOException {
    for (int seed = 1; seed <= 2; seed++) {
      double[] data = data(command, seed);
      int width = command.equals("ct") ? 36 : SIDE;
      assertEquals(0, solve(command, data, width, "--loss " + loss), err);
      double[] labels = Pictures.values(open("l.tif"));
      assertTrue(Vectors.maxAbs(labels) > 2, command + loss);
      // Counts and line integrals have a true zero.
      double offset = loss.equals("kl") || command.equals("ct") ? 0 : 1e7;
      for (DoubleUnaryOperator change :
          List.<DoubleUnaryOperator>of(v -> 1e-9 * v, v -> 1e9 * v, v -> v + offset)) {
        assertEquals(0, solve(command, Vectors.map(data, change), width, "--loss " + loss), err);
        assertArrayEquals(
            labels,
            Pictures.values(open("l.tif")),
            "seed " + seed + ", 1 becomes " + change.applyAsDouble(1));
      }
    }
  }

  private double regions() throws IOException {
    return json("r.json").get("regions").getAsDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"steps", "restore", "ct"})
  void aDegenerateInputHasAnAnswerOrARefusal(String command) throws IOException {
    double[] some = Oracle.uniform(1, 36, 1, 2);
    for (double[] flat : List.of(new double[36], new double[] {5})) {
      assertEquals(0, solve(command, flat, (int) Math.sqrt(flat.length), ""), err);
      assertEquals(1, regions());
    }
    assertEquals(0, solve(command, some, 6, "--lambda 1e300"), err);
    assertEquals(1, regions());
    assertTrue(json("r.json").get("energy").getAsDouble() < 100);
    assertEquals(0, solve(command, some, 6, "--lambda 0"), err);
    assertTrue(regions() > 3);
    assertEquals(2, solve(command, some, 6, "--min 2 --max 1"));
    assertTrue(err.contains("at most max"), err);
    assertEquals(2, solve(command, Vectors.filled(36, Double.NaN), 6, ""));
    assertTrue(err.matches("(?s).*(is missing|is usable).*"), err);
    some[7] = Double.POSITIVE_INFINITY;
    // A detector's zero count is an infinite integral, which CT leaves out and counts.
    assertEquals(command.equals("ct") ? 0 : 2, solve(command, some, 6, ""));
    assertTrue(err.matches("(?s).*(Infinity|1 bad sample).*"), err);
    assertEquals(command.equals("ct"), Files.exists(folder.resolve("l.tif")));
  }

  @Test
  void aResultBeyond32BitsIsRefused() throws IOException {
    assertEquals(2, solve("restore", Vectors.filled(4, 1e60), 2, ""));
    assertTrue(err.contains("scale the data down"), err);
  }

  @Test
  void twoRunsAtOnceDoNotDisturbEachOther() throws IOException {
    Files.write(folder.resolve("ct.tif"), Tiffs.ofDoubles(36, data("ct", 1)));
    Files.write(folder.resolve("restore.tif"), Tiffs.ofDoubles(SIDE, data("restore", 1)));
    IntFunction<byte[]> result =
        k -> {
          Job job = Job.named(k % 2 == 0 ? "ct" : "restore");
          job.set("input", path(job.name() + ".tif"));
          job.set("output", path(k + ".tif"));
          job.write(Monitor.NONE);
          return assertDoesNotThrow(() -> Files.readAllBytes(folder.resolve(k + ".tif")));
        };
    List<byte[]> alone = List.of(result.apply(0), result.apply(1));
    List<CompletableFuture<byte[]>> together =
        IntStream.range(2, 8)
            .mapToObj(
                k ->
                    CompletableFuture.supplyAsync(
                        () -> result.apply(k), work -> new Thread(work).start()))
            .toList();
    IntStream.range(0, 6).forEach(k -> assertArrayEquals(alone.get(k % 2), together.get(k).join()));
  }

  @Test
  void aCancelAtAnyMomentLeavesTheOldFileAndNothingElse() throws IOException {
    Files.write(folder.resolve("in.tif"), Tiffs.ofDoubles(SIDE, data("restore", 1)));
    Path old = Files.writeString(folder.resolve("x.tif"), "old");
    Job job = Job.named("restore");
    Map.of("input", "in.tif", "output", "x.tif", "labels", "l.tif", "table", "t.csv")
        .forEach((key, name) -> job.set(key, path(name)));
    int moments = 0;
    for (boolean done = false; !done; moments++) {
      AtomicInteger left = new AtomicInteger(moments);
      try {
        job.write(Monitor.of((stage, fraction) -> {}, () -> left.getAndDecrement() <= 0));
        done = true;
      } catch (CancellationException stopped) {
        assertEquals("old", Files.readString(old));
        assertEquals(Set.of("in.tif", "x.tif"), Set.of(folder.toFile().list()));
      }
    }
    assertTrue(moments > 10);
    assertEquals(SIDE, open("x.tif").getWidth());
  }
}
