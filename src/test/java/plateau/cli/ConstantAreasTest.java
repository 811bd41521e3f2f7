package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Padding and saturation hold no noise, and must not lower its estimate. */
class ConstantAreasTest extends CommandLineCase {
  private static final int[] STEPS = {0, 1, -1, 2};

  /** Four tiles of 10 x 10, in noise of 10. */
  private static double tile(int x, int y, int z) {
    return 30_000
        + 40 * STEPS[x / 10 + 2 * (y / 10)]
        + 10 * new SplittableRandom(x + 32 * (y + 32L * z)).nextGaussian();
  }

  /** R40. */
  @ParameterizedTest
  @CsvSource({"l2, 0", "l2, 65535", "l1, 0", "huber, 0", "kl, 0", "kl, 65535"})
  void aMarginLeavesTheTilesAlone(String loss, int margin) throws IOException {
    save("bare.tif", image(20, 20, 1, 1, 1, (x, y, c, z, t) -> tile(x, y, z)));
    save(
        "padded.tif",
        image(
            64,
            48,
            1,
            1,
            1,
            (x, y, c, z, t) ->
                x >= 30 && x < 50 && y >= 9 && y < 29 ? tile(x - 30, y - 9, z) : margin));
    assertLikeBare("restore --output @o.tif --loss " + loss, ".tif");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--block 16", "--block 16 --loss l1"})
  void soDoBlankSlicesOfAVolume(String keys) throws IOException {
    save("bare.tif", image(20, 20, 1, 4, 1, (x, y, c, z, t) -> tile(x, y, z)));
    save("padded.tif", image(20, 20, 1, 16, 1, (x, y, c, z, t) -> z < 4 ? tile(x, y, z) : 0));
    assertLikeBare("restore --output @o.tif " + keys, ".tif");
  }

  @Test
  void andTheBlankEndOfATrace() throws IOException {
    String trace =
        IntStream.range(0, 400)
            .mapToObj(i -> tile(i % 10 + i / 100 % 2 * 10, i / 10 % 10 + i / 200 * 10, 0) + "\n")
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("bare.csv"), "v\n" + trace);
    Files.writeString(folder.resolve("padded.csv"), "v\n" + trace + "0\n".repeat(4000));
    assertLikeBare("steps --output @o.csv", ".csv");
  }

  /** The padding is one more region. A longer trace has a somewhat higher cost. */
  private void assertLikeBare(String line, String ending) throws IOException {
    succeeds(line + " --report @r.json --input @bare" + ending);
    double lambda = figure("lambda");
    assertEquals(4, figure("regions"));
    succeeds(line + " --report @r.json --input @padded" + ending);
    assertEquals(5, figure("regions"));
    assertEquals(1, figure("lambda") / lambda, 0.35);
  }

  @Test
  void cleanSpotsOnAConstantAreNotNoise() {
    Voxels spots =
        (x, y, c, z, t) -> Math.max(0, 9 - Math.pow(x % 24 - 8, 2) - Math.pow(y % 24 - 8, 2));
    save("spots.tif", image(96, 96, 1, 1, 1, spots));
    succeeds("restore --input @spots.tif --output @o.tif");
    assertArrayEquals(slices("spots.tif"), slices("o.tif"), 1e-4);
  }
}
