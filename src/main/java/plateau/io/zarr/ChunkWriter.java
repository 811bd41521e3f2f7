package plateau.io.zarr;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.Volume;

/**
 * Cuts an image into chunks, as many rows of them at a time as fit, and compresses on all cores.
 */
final class ChunkWriter {
  /** zlib's fastest, which is enough for flat regions. */
  static final int LEVEL = 1;

  /** The heap that a band may take. */
  private static final double SHARE = 0.15;

  private final Raster image;
  private final SampleType type;
  private final int[] chunk;
  private final String axes;
  private final Path folder;

  /** The chunk's sides are along x, y and z. */
  ChunkWriter(Raster image, SampleType type, int[] chunk, String axes, Path folder) {
    this.image = image;
    this.type = type;
    this.axes = axes;
    this.folder = folder;
    int[] sizes = {image.width(), image.height(), image.slices()};
    this.chunk = IntStream.range(0, 3).map(axis -> Math.min(chunk[axis], sizes[axis])).toArray();
  }

  /** Puts numbers for {@link Raster#AXES} in the array's order. */
  private IntStream ordered(int... values) {
    return axes.chars().map(letter -> values[Raster.AXES.indexOf(letter)]);
  }

  IntStream shape() {
    return ordered(image.width(), image.height(), image.channels(), image.slices(), image.frames());
  }

  IntStream extents() {
    return ordered(chunk[0], chunk[1], 1, chunk[2], 1);
  }

  /** Widens the range to hold the values. */
  void write(double[] range) throws IOException {
    double row = (double) image.width() * chunk[1] * chunk[2] * type.bytes;
    int band = chunk[1] * (int) Vectors.clamp(SHARE * Memory.limit() / row, 1, image.height());
    try {
      for (int series = 0; series < image.channels() * image.frames(); series++) {
        for (int z = 0; z < image.slices(); z += chunk[2]) {
          for (int y = 0; y < image.height(); y += band) {
            int[] corner = {0, y, series % image.channels(), z, series / image.channels()};
            band(corner, IntStream.range(y, Math.min(image.height(), y + band)).toArray(), range);
          }
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void band(int[] corner, int[] rows, double[] range) {
    byte[][] planes = new byte[Math.min(chunk[2], image.slices() - corner[3])][];
    for (int z = 0; z < planes.length; z++) {
      double[] values = image.rows(image.index(corner[2], corner[3] + z, corner[4]), rows);
      planes[z] = Volume.encode(values, type);
      Vectors.widen(range, Pixels.floats(values));
    }
    int across = (image.width() - 1) / chunk[0] + 1;
    Parallel.tasks(
        across * ((rows.length - 1) / chunk[1] + 1),
        k -> {
          int top = k / across * chunk[1];
          int left = k % across * chunk[0];
          int length = Math.min(chunk[0], image.width() - left) * type.bytes;
          byte[] bytes = new byte[chunk[0] * chunk[1] * chunk[2] * type.bytes];
          for (int z = 0; z < planes.length; z++) {
            for (int y = 0; y < Math.min(chunk[1], rows.length - top); y++) {
              int from = ((top + y) * image.width() + left) * type.bytes;
              int to = (z * chunk[1] + y) * chunk[0] * type.bytes;
              System.arraycopy(planes[z], from, bytes, to, length);
            }
          }
          save(
              ordered(k % across, rows[top] / chunk[1], corner[2], corner[3] / chunk[2], corner[4]),
              bytes);
        });
  }

  private void save(IntStream cell, byte[] bytes) {
    Path file = folder.resolve(cell.mapToObj(String::valueOf).collect(Collectors.joining("/")));
    Deflater deflater = new Deflater(LEVEL);
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      try (OutputStream out =
          new DeflaterOutputStream(Files.newOutputStream(file), deflater, 1 << 16)) {
        out.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
  }
}
