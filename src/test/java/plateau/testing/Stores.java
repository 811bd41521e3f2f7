package plateau.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Files that Python's libraries have written; stores.py says what they hold. */
public final class Stores {
  private Stores() {}

  /** Unpacks those whose paths start with one of the names, or all. */
  public static void unpack(Path folder, String... names) throws IOException {
    try (ZipFile zip = new ZipFile("src/test/resources/plateau/io/stores.zip")) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (names.length == 0 || Stream.of(names).anyMatch(entry.getName()::startsWith)) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
        }
      }
    }
  }

  /** Of the volume of 70 x 37 x 5 that most of them hold. */
  public static double voxel(int x, int y, int z) {
    return 27 * ((37 * z + 11 * y + 3 * x) % 73);
  }
}
