package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.testing.Chords;
import plateau.testing.Pictures;

/** The disc on which other tools' users have reported faults, and ways to scan it. */
abstract class ScannerCase extends CommandLineCase {
  static final double FAR = 1e12;
  static final List<Chords.Disc> DISC = List.of(new Chords.Disc(12, 5, 10, 0.02));
  static final double[] ANGLES = Chords.angles(30, 0, 6);
  static final double[] SCAN = Chords.of(DISC, ANGLES, 64, 31.5, FAR);

  /** Saves planes of that width and height as in.tif, runs ct, and returns its pixels. */
  double[] ct(double[] samples, int width, int height, String options) {
    stack("in.tif", samples, width, height);
    return ct("--input @in.tif " + options);
  }

  double[] ct(String options) {
    succeeds(("ct --output @x.tif --report @r.json " + options).trim());
    return Pictures.values(open("x.tif"));
  }

  void stack(String name, double[] samples, int width, int height) {
    save(
        name,
        Pixels.toImageJ(
            Raster.of(name, Pictures.view(samples, width, height, samples.length / width / height)),
            false));
  }

  /** The mean within that distance of a pixel of a square slice. */
  static double mean(double[] slice, double x, double y, double radius) {
    int size = (int) Math.sqrt(slice.length);
    return IntStream.range(0, slice.length)
        .filter(p -> Math.hypot(p % size - x, p / size - y) <= radius)
        .mapToDouble(p -> slice[p])
        .average()
        .orElseThrow();
  }

  static void assertRecovered(double[] slice, double value) {
    int[] inside = IntStream.range(0, 4096).filter(p -> slice[p] > value / 2).toArray();
    assertEquals(43.5, Arrays.stream(inside).map(p -> p % 64).average().orElseThrow(), 0.25);
    assertEquals(26.5, Arrays.stream(inside).map(p -> p / 64).average().orElseThrow(), 0.25);
    assertEquals(value, mean(slice, 43.5, 26.5, 7), 0.03 * value);
  }

  double worstView() throws IOException {
    return json("r.json").getAsJsonArray("residuals").asList().stream()
        .mapToDouble(view -> view.getAsDouble())
        .max()
        .orElseThrow();
  }

  /** The sinogram as projections, with each detector row times its gain. */
  static double[] projections(double[] sinogram, double... gains) {
    return IntStream.range(0, sinogram.length * gains.length)
        .mapToDouble(
            i -> gains[i / 64 % gains.length] * sinogram[i / 64 / gains.length * 64 + i % 64])
        .toArray();
  }
}
