package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.testing.Stores;

/** Opens the files of {@link Stores}. */
abstract class StoreCase {
  @TempDir Path folder;

  ScanFile open(String name, String dataset) throws IOException {
    if (!Files.exists(folder.resolve(name))) {
      Stores.unpack(folder, name);
    }
    return ImageFiles.scan(folder.resolve(name).toFile(), dataset);
  }

  void isRefused(String name, String dataset, String cause) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> ImageFileCase.values(open(name, dataset).frames))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  static List<WarningCode> codes(ScanFile file) {
    return file.header().warnings().stream().map(warning -> warning.code).toList();
  }

  /** Whole, and by rows that skip and cross chunks. Channels add 100, and time points 1000. */
  static void assertVolume(Raster image) {
    assertEquals(List.of(70, 37, 5), List.of(image.width(), image.height(), image.slices()));
    for (int[] rows :
        List.of(new int[] {3, 15, 16, 17, 36}, IntStream.range(0, 37).toArray(), new int[] {30})) {
      float[][] lines = new float[rows.length][70 * image.planes()];
      Parallel.withThreads(
          3,
          () -> {
            image.rowsInto(rows, lines, Monitor.NONE);
            return lines;
          });
      for (int plane = 0; plane < image.planes(); plane++) {
        int z = plane / image.channels() % 5;
        int offset = 100 * (plane % image.channels()) + 1000 * (plane / image.channels() / 5);
        assertArrayEquals(
            Vectors.of(70 * rows.length, i -> offset + Stores.voxel(i % 70, rows[i / 70], z)),
            image.rows(plane, rows));
        int start = 70 * plane;
        assertArrayEquals(
            image.rows(plane, rows),
            Vectors.of(70 * rows.length, i -> lines[i / 70][start + i % 70]));
      }
    }
  }
}
