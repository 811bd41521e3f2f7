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
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/** SHA-256 digests, in hexadecimal, by which inputs are told apart. */
public final class Digests {
  /** Deeper than the chunks of any Zarr store lie. */
  private static final int MOST_DEPTH = 16;

  private Digests() {}

  private static String of(byte[] content) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
      return String.format(Locale.ROOT, "%064x", new BigInteger(1, digest));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  /**
   * Of the names, sizes and times of files, of those in a folder, and of all in a store; and of the
   * release, since another may read them otherwise.
   */
  public static String ofListing(Collection<File> paths, String release) {
    String listing =
        paths.stream()
            .flatMap(path -> members(path, ImageFiles.holdsArrays(path) ? MOST_DEPTH : 1))
            .map(f -> f.getAbsolutePath() + " " + f.length() + " " + f.lastModified() + "\n")
            .sorted()
            .distinct()
            .collect(Collectors.joining());
    return of((release + listing).getBytes(StandardCharsets.UTF_8));
  }

  private static Stream<File> members(File path, int depth) {
    File[] inside = depth > 0 ? path.listFiles() : null;
    return inside == null
        ? Stream.of(path).filter(File::isFile)
        : Arrays.stream(inside).flatMap(member -> members(member, depth - 1));
  }

  public static String ofBytes(File file) {
    try {
      return of(Files.readAllBytes(file.toPath()));
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read; check its permissions.", e);
    }
  }

  /** That of its pixels, unless the file also gives a geometry, flats or darks. */
  public static String ofScan(ScanFile scan, Monitor monitor) {
    ScanHeader header = scan.header();
    String pixels = ofPixels(scan.frames, monitor);
    String rest =
        header.geometry()
            + header.flats().map(flats -> "flats " + ofPixels(flats, monitor)).orElse("")
            + header.darks().map(darks -> "darks " + ofPixels(darks, monitor)).orElse("");
    return rest.isEmpty() ? pixels : of((pixels + rest).getBytes(StandardCharsets.UTF_8));
  }

  /** Of the shape, the voxel and the CRC-32 of each plane's values, however they were saved. */
  public static String ofPixels(Raster image, Monitor monitor) {
    ByteBuffer content = ByteBuffer.allocate(8 * (8 + image.planes()));
    Arrays.stream(image.view().dimensionsAsLongArray())
        .asDoubleStream()
        .forEach(content::putDouble);
    Arrays.stream(PhysicalUnits.voxel(image.calibration))
        .forEach(side -> content.putDouble((float) side));
    for (int plane = 0; plane < image.planes(); plane++) {
      monitor.check();
      CRC32 sum = new CRC32();
      double[] values = image.plane(plane);
      for (int row = 0; row < image.height(); row++) {
        sum.update(bytes(Vectors.channel(values, row, image.width())));
      }
      content.putDouble((double) sum.getValue());
    }
    return of(content.array());
  }

  private static byte[] bytes(double... values) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length);
    buffer.asDoubleBuffer().put(values);
    return buffer.array();
  }
}
