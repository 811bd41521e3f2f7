package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.sample.Phantoms;
import plateau.settings.Edges;
import plateau.settings.Effort;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Very few views, real edges, and the warnings of when not to trust a slice. */
class TrustTest {
  private static final Settings DEFAULTS = Settings.forCt();

  /** Projects on a grid {@code fine} times as fine as the slice's. */
  private static double[] scan(double[] image, int views, int fine) {
    int size = (int) Math.sqrt(image.length);
    double[] bins =
        Images.copy(
            Plateau.project(
                    Pictures.view(image, size, size),
                    CtGeometry.parallel().withViews(views).withBins(size),
                    DEFAULTS)
                .image());
    return IntStream.range(0, bins.length / fine)
        .mapToDouble(i -> Arrays.stream(bins, fine * i, fine * (i + 1)).sum() / fine / fine)
        .toArray();
  }

  private static Result run(double[] sinogram, int size, Settings settings) {
    return Plateau.reconstruct(
        Pictures.view(sinogram, size, sinogram.length / size),
        CtGeometry.parallel(),
        settings,
        Monitor.NONE);
  }

  private static double[] disc(int size, DoubleBinaryOperator inside) {
    return IntStream.range(0, size * size)
        .mapToDouble(
            p -> {
              double x = 2 * (p % size + 0.5) / size - 1;
              double y = 2 * (p / size + 0.5) / size - 1;
              return Math.hypot(x, y) < 0.9 ? inside.applyAsDouble(x, y) : 0;
            })
        .toArray();
  }

  @Test
  void theDefaultIsExactFromNineViews() {
    double[] head = Phantoms.sheppLogan(160);
    assertArrayEquals(head, Images.copy(run(scan(head, 9, 1), 160, DEFAULTS).image()), 1e-5);
  }

  @Test
  @Tag("slow")
  void whereTheDefaultSuggestsThoroughThatIsExactWithNoUpperBound() {
    double[] head = Phantoms.sheppLogan(256);
    double[] sinogram = scan(head, 7, 1);
    assertTrue(run(sinogram, 256, DEFAULTS).warnings().toString().contains("effort=thorough"));
    Result result = run(sinogram, 256, DEFAULTS.withEffort(Effort.THOROUGH));
    assertArrayEquals(head, Images.copy(result.image()), 1e-5);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void softEdgesBeatTvOnPartialVolumesAndTheDoubtFollowsTheError() {
    DoubleBinaryOperator inlay = (x, y) -> Math.hypot(x - 0.2, 2 * y) < 0.5 ? 1 : 0.4;
    double[] fine = disc(384, inlay);
    double[] truth = new double[96 * 96];
    IntStream.range(0, fine.length)
        .forEach(p -> truth[p / 384 / 4 * 96 + p % 384 / 4] += fine[p] / 16);
    double[] sinogram = Oracle.noisy(1, scan(fine, 20, 4), 0.3);
    Result soft = run(sinogram, 96, DEFAULTS.withEdges(Edges.SOFT));
    double tv =
        Oracle.psnr(Images.copy(run(sinogram, 96, DEFAULTS.withMethod(Method.TV)).image()), truth);
    assertTrue(Oracle.psnr(Images.copy(soft.image()), truth) > tv + 4);
    assertEquals(List.of(), soft.warnings());
    double[] error =
        Vectors.map(
            Oracle.plus(Images.copy(run(sinogram, 96, DEFAULTS).image()), -1, truth), Math::abs);
    double[] doubt = Images.copy(soft.doubt().orElseThrow());
    assertTrue(Oracle.dot(error, doubt) > 0.94 * Vectors.norm(error) * Vectors.norm(doubt));
  }

  @Test
  void softEdgesLeaveAnExactSliceExact() {
    double[] head = Phantoms.sheppLogan(64);
    assertArrayEquals(
        head,
        Images.copy(run(scan(head, 20, 1), 64, DEFAULTS.withEdges(Edges.SOFT)).image()),
        1e-6);
  }

  @Test
  @Tag("slow")
  void aCloudyDiscRaisesTheWarningUnlessNoiseHidesIt() {
    double[] sinogram =
        scan(disc(128, (x, y) -> 1 + 0.3 * Math.sin(5 * x) * Math.cos(4 * y)), 40, 1);
    assertTrue(
        run(Oracle.noisy(2, sinogram, 0.02), 128, DEFAULTS)
            .warnings()
            .toString()
            .contains("not piecewise constant"));
    assertEquals(List.of(), run(Oracle.noisy(2, sinogram, 2), 128, DEFAULTS).warnings());
  }
}
