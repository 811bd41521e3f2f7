package plateau.io;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/** SHA-256 digests, in hexadecimal, by which inputs are told apart. */
public final class Digests {
  private Digests() {}

  private static String of(Consumer<MessageDigest> content) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      content.accept(digest);
      return String.format(Locale.ROOT, "%064x", new BigInteger(1, digest.digest()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  /** Of the names, sizes and times of a file, or of those in a folder. */
  public static String ofListing(File path) {
    File[] members = path.listFiles(File::isFile);
    return of(
        digest ->
            Arrays.stream(members == null ? new File[] {path} : members)
                .map(
                    file ->
                        file.getAbsolutePath()
                            + " "
                            + file.length()
                            + " "
                            + file.lastModified()
                            + "\n")
                .sorted()
                .forEach(line -> digest.update(line.getBytes(StandardCharsets.UTF_8))));
  }

  public static String ofBytes(File file) {
    try {
      byte[] bytes = Files.readAllBytes(file.toPath());
      return of(digest -> digest.update(bytes));
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read; check its permissions.", e);
    }
  }

  /** Of the shape, the voxel and the CRC-32 of each plane's values, however they were saved. */
  public static String ofPixels(Raster image, Monitor monitor) {
    double[] voxel = PhysicalUnits.voxel(image.calibration());
    return of(
        digest -> {
          digest.update(
              bytes(
                  image.width(),
                  image.height(),
                  image.channels(),
                  image.slices(),
                  image.frames(),
                  (float) voxel[0],
                  (float) voxel[1],
                  (float) voxel[2]));
          for (int plane = 0; plane < image.planes(); plane++) {
            monitor.check();
            CRC32 sum = new CRC32();
            double[] values = image.plane(plane);
            for (int row = 0; row < image.height(); row++) {
              sum.update(bytes(Vectors.channel(values, row, image.width())));
            }
            digest.update(bytes((double) sum.getValue()));
          }
        });
  }

  private static byte[] bytes(double... values) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length);
    buffer.asDoubleBuffer().put(values);
    return buffer.array();
  }
}
