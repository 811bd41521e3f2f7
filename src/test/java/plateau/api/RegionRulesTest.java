package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.sample.Phantoms;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.settings.Shells;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Masks, the least size, shells, a guide channel and the history of a solve. */
class RegionRulesTest {
  private static final int SIDE = 48;
  private static final double[] NOISY = Oracle.noisy(1, Phantoms.mosaic(SIDE, 6, 1), 0.05);

  private static Result restore(double[] image, Imaging imaging, Settings settings) {
    return Plateau.restore(
        Pictures.view(image, SIDE, SIDE, image.length / SIDE / SIDE),
        imaging.withAxes("xyc"),
        settings,
        Monitor.NONE);
  }

  private static double[] labels(Result result) {
    return Images.copy(result.labels().orElseThrow());
  }

  private static long smallest(Result result) {
    return Collections.min(
        Arrays.stream(labels(result))
            .filter(label -> label > 0)
            .boxed()
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()))
            .values());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void noRegionInsideAMaskIsTooSmall(double blur) {
    double[] mask =
        IntStream.range(0, SIDE * SIDE)
            .mapToDouble(p -> Math.abs(p % SIDE - 24) > 2 ? 1 : 0)
            .toArray();
    Imaging imaging =
        Imaging.sharp().withGaussian(blur, blur, 0).withMask(Pictures.view(mask, SIDE, SIDE, 1));
    Settings fine = Settings.defaults().withLambda(5e-4);
    assertTrue(smallest(restore(NOISY, imaging, fine)) < 5);
    Result result = restore(NOISY, imaging, fine.withSmallestRegion(30));
    assertTrue(smallest(result) >= 30);
    double[] labels = labels(result);
    double[] flat = Images.copy(result.image());
    for (int p = 0; p < mask.length; p++) {
      assertEquals(mask[p] == 0, labels[p] == 0);
      assertEquals(mask[p] == 0, Double.isNaN(flat[p]));
    }
    assertEquals(Vectors.maxAbs(labels), result.fit().orElseThrow().regions());
  }

  @Test
  void whatLiesOutsideAMaskChangesNothing() {
    double[] mask =
        IntStream.range(0, SIDE * SIDE).mapToDouble(p -> p % SIDE < 30 ? 1 : 0).toArray();
    double[] spoilt =
        IntStream.range(0, mask.length)
            .mapToDouble(p -> mask[p] > 0 ? NOISY[p] : Double.POSITIVE_INFINITY)
            .toArray();
    Imaging imaging = Imaging.sharp().withMask(Pictures.view(mask, SIDE, SIDE, 1));
    Result result = restore(spoilt, imaging, Settings.defaults());
    assertArrayEquals(
        Images.copy(restore(NOISY, imaging, Settings.defaults()).image()),
        Images.copy(result.image()));
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aBlurredEdgeLeavesNoShellsAndLiesAtHalfItsHeight() {
    double[] disc =
        IntStream.range(0, SIDE * SIDE)
            .mapToDouble(p -> 1 / (1 + Math.exp(Math.hypot(p % SIDE - 24, p / SIDE - 24) - 14)))
            .toArray();
    Settings fixed = Settings.defaults().withLambda(0.005);
    assertTrue(restore(disc, Imaging.sharp(), fixed).fit().orElseThrow().regions() > 3);
    Result result = restore(disc, Imaging.sharp(), fixed.withShells(Shells.REMOVE));
    assertEquals(2, result.fit().orElseThrow().regions());
    assertEquals(
        14,
        Math.sqrt(Arrays.stream(labels(result)).filter(label -> label == 2).count() / Math.PI),
        0.6);
  }

  @Test
  void aGuideAloneDecidesTheRegions() {
    double[] other = Oracle.uniform(2, NOISY.length, 0, 50);
    Result guided =
        restore(
            Vectors.join(2, c -> c == 0 ? other : NOISY),
            Imaging.sharp().withGuide(1),
            Settings.defaults());
    double[] labels = labels(restore(NOISY, Imaging.sharp(), Settings.defaults()));
    assertArrayEquals(labels, labels(guided));
    assertEquals(
        IntStream.range(0, labels.length)
            .filter(p -> labels[p] == 1)
            .mapToDouble(p -> other[p])
            .average()
            .orElseThrow(),
        Images.copy(guided.image())[0],
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"BEST,0", "BEST,1", "TV,0", "PAPER,0"})
  void aHistoryEndsAtTheResultAndDoesNotChangeIt(Method method, double blur) {
    Imaging imaging = Imaging.sharp().withGaussian(blur, blur, 0);
    Settings settings = Settings.defaults().withMethod(method);
    RandomAccessibleInterval<DoubleType> part =
        Views.interval(Pictures.view(NOISY, SIDE, SIDE), new FinalInterval(20, 20));
    Fit fit =
        Plateau.restore(part, imaging, settings.withHistory(true), Monitor.NONE)
            .fit()
            .orElseThrow();
    double[] energies = fit.energies();
    assertEquals(
        Plateau.restore(part, imaging, settings, Monitor.NONE).fit().orElseThrow().energy(),
        energies[energies.length - 1]);
    assertTrue(
        energies.length > 2
            && energies[0] >= fit.energy() * (1 - 1e-9)
            && energies[energies.length - 2] < 2 * fit.energy(),
        Arrays.toString(energies));
    assertEquals(energies.length, fit.stationarities().length);
  }
}
