package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Vectors;

/** A volume in blocks, beside the same volume in one piece. */
class BlockCommandLineTest extends CommandLineCase {

  @ParameterizedTest
  @CsvSource({
    "1,--loss l2",
    "2,--smallest 5",
    "1,--loss l1",
    "2,--loss huber",
    "1,--loss kl",
    "1,--sigma 0.6"
  })
  void blocksLeaveNoSeamAndNearlyTheSameEnergy(int channels, String options) throws IOException {
    Random random = new Random(1);
    save(
        "v.tif",
        image(
            48,
            40,
            channels,
            24,
            1,
            (x, y, c, z, t) -> {
              double edge = 12 - Math.hypot(Math.hypot(x - 22, y - 19), 1.3 * (z - 11));
              return (1 + 3 * c)
                  * (100
                      + (x + y > 66 ? -30 : 0)
                      + (edge > 0 ? 50 : 0)
                      + 8 * random.nextGaussian());
            }));
    String line =
        "restore --input @v.tif --output @x.tif --report @r.json --labels @l.tif --residual @e.tif "
            + options;
    succeeds(line);
    double energy = figure("energy");
    // The ball, the corner, and the rest. A seam would cut one of them in two.
    int regions = 3;
    assertEquals(regions, figure("regions"));
    succeeds(line + " --block 24 --lambda " + figure("lambda"));
    assertTrue(err.contains("4 blocks"), err);
    assertEquals(energy, figure("energy"), 5e-4 * energy);
    assertEquals(regions, figure("regions"));
    assertEquals(regions, Arrays.stream(slices("l.tif")).distinct().count());
    assertEquals(regions * channels, Arrays.stream(slices("x.tif")).distinct().count());
    if (options.endsWith("l2")) {
      assertArrayEquals(Vectors.sum(slices("v.tif"), -1, slices("x.tif")), slices("e.tif"), 1e-4);
      assertEquals(
          figure("energy"),
          Vectors.dot(slices("e.tif"), slices("e.tif")) / 2 + figure("lambda") * figure("jumps"),
          1e-6 * energy);
    }
  }

  /** A block alone would lose edges that are fainter than the noise, and the cuts would show. */
  @Test
  void faintEdgesSurviveBlocks() throws IOException {
    Random random = new Random(1);
    save(
        "v.tif",
        image(
            72,
            72,
            1,
            48,
            1,
            (x, y, c, z, t) ->
                (x + y / 3 > 52 ? 8 : 0)
                    + (y + z / 2 > 42 ? 17 : 0)
                    + (x < z / 2 + 8 ? 60 : 0)
                    + 15 * random.nextGaussian()));
    String line = "restore --input @v.tif --output @x.tif --report @r.json --lambda 750";
    succeeds(line);
    double energy = figure("energy");
    succeeds(line + " --block 24");
    assertTrue(figure("energy") < 1.001 * energy, figure("energy") / energy + " times");
  }

  @ParameterizedTest
  @CsvSource({"1,--loss l2", "2,--loss l2", "2,--guide 2", "1,--loss kl"})
  @Tag("slow")
  void aTexturedVolumeWithGapsKeepsItsLambdaAndItsWarnings(int channels, String options)
      throws IOException {
    Random random = new Random(2);
    save(
        "v.tif",
        image(
            56,
            48,
            channels,
            28,
            1,
            (x, y, c, z, t) ->
                (x + 3 * y + 5 * z) % 41 == 0
                    ? Double.NaN
                    : (1 + 3 * c)
                        * (200
                            + 40 * Math.sin(x / 7.0 + Math.cos(z / 4.0)) * Math.cos(y / 6.0)
                            + (4 + x / 8.0) * random.nextGaussian())));
    String line = "restore --input @v.tif --output @x.tif --report @r.json " + options;
    succeeds(line);
    double lambda = figure("lambda");
    double energy = figure("energy");
    List<String> gaps = err.lines().filter(text -> text.contains("missing")).toList();
    assertEquals(1, gaps.size(), err);
    succeeds(line + " --block 24");
    assertEquals(lambda, figure("lambda"), 1e-9 * lambda);
    // Smooth waves have no true borders, so two searches end about 1 % apart, either way.
    assertTrue(figure("energy") < 1.01 * energy, figure("energy") / energy + " times");
    assertEquals(gaps, err.lines().filter(text -> text.contains("missing")).toList());
    assertEquals(Set.of("v.tif", "x.tif", "r.json"), Set.of(folder.toFile().list()));
  }
}
