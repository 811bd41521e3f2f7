package plateau.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import plateau.array.Vectors;

/** Opens bytes as a file. */
abstract class ImageFileCase {
  @TempDir Path folder;

  Raster open(byte[] bytes) throws IOException {
    return ImageFiles.open(Files.write(folder.resolve("a.tif"), bytes).toFile());
  }

  static double[] values(Raster image) {
    return Vectors.join(image.planes(), image::plane);
  }
}
