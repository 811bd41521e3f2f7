package plateau.bench;

import java.util.List;
import java.util.stream.IntStream;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.sample.Phantoms;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** The generated inputs of the benchmark. */
final class Inputs {
  private Inputs() {}

  /** A noisy scan of the head, made on a grid twice as fine so that no projector is favoured. */
  static double[] scan(int size, int views, int bins) {
    var geometry = CtGeometry.parallel().withViews(views).withBins(2 * bins);
    double[] fine =
        Images.copy(
            Plateau.project(
                    Pictures.view(Phantoms.sheppLogan(2 * size), 2 * size, 2 * size),
                    geometry,
                    Settings.defaults())
                .image());
    double[] clean =
        IntStream.range(0, views * bins)
            .mapToDouble(i -> (fine[2 * i] + fine[2 * i + 1]) / 4)
            .toArray();
    return Oracle.noisy(1, clean, 0.005 * Vectors.maxAbs(clean));
  }

  /** What {@link #scan} shows. */
  static double[] head(int size) {
    double[] fine = Phantoms.sheppLogan(2 * size);
    return IntStream.range(0, size * size)
        .map(p -> p / size * 4 * size + p % size * 2)
        .mapToDouble(q -> (fine[q] + fine[q + 1] + fine[q + 2 * size] + fine[q + 2 * size + 1]) / 4)
        .toArray();
  }

  static double[] trace(int length, int levels) {
    double[] heights = Oracle.uniform(2, levels, 0, 10);
    return Oracle.noisy(
        3,
        IntStream.range(0, length)
            .mapToDouble(i -> heights[(int) ((long) i * levels / length)])
            .toArray(),
        0.5);
  }

  /** Noisy cells of one mean size, which change every ten slices. */
  static double[] mosaic(int size, int slices) {
    List<double[]> planes =
        IntStream.range(0, (slices + 9) / 10)
            .mapToObj(k -> Phantoms.mosaic(size, 80 * size * size / (512 * 512), k))
            .toList();
    return Oracle.noisy(4, Vectors.join(slices, z -> planes.get(z / 10)), 0.1);
  }
}
