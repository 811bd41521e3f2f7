package plateau.io;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import plateau.array.Memory;

/**
 * Mutated inputs may be read or refused, but never crash or hang. -Dfuzz=N tries N for each parser.
 */
abstract class FuzzCase {
  static final int INPUTS = Integer.getInteger("fuzz", 3000);
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\"",
          "'",
          "[",
          "]",
          "=",
          "&",
          ":",
          "-",
          ".",
          "e",
          "#",
          "NA",
          "0",
          "9",
          "1e308",
          "99999999999",
          "\uFEFF",
          "\u00E9",
          "\0");

  @TempDir Path folder;

  interface Parser {
    void read(byte[] input) throws IOException;
  }

  private static byte[] mutate(byte[] seed, boolean text, int reach, Random random) {
    byte[] bytes = seed;
    for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(Math.min(bytes.length, reach));
      byte[] piece =
          text && random.nextInt(8) > 0
              ? PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.UTF_8)
              : new byte[] {
                (byte) (random.nextBoolean() ? random.nextInt(9) - 1 : random.nextInt(256))
              };
      int gone = random.nextInt(40) == 0 ? bytes.length : text ? random.nextInt(4) : 1;
      int rest = Math.min(bytes.length, at + gone);
      bytes =
          ByteBuffer.allocate(at + piece.length + bytes.length - rest)
              .put(bytes, 0, at)
              .put(piece)
              .put(bytes, rest, bytes.length - rest)
              .array();
    }
    return bytes;
  }

  static void fuzz(String name, List<byte[]> seeds, boolean text, Parser parser) {
    fuzz(name, seeds, text, 300, INPUTS, parser);
  }

  /** Changes so many inputs, each within its first bytes. */
  static void fuzz(
      String name, List<byte[]> seeds, boolean text, int reach, int inputs, Parser parser) {
    int refused =
        assertTimeoutPreemptively(
            Duration.ofMillis(60_000 + 50L * inputs),
            () -> {
              Random random = new Random(1);
              int count = 0;
              for (int k = 0; k < inputs; k++) {
                byte[] input = mutate(seeds.get(k % seeds.size()), text, reach, random);
                try {
                  parser.read(input);
                } catch (RuntimeException | OutOfMemoryError e) {
                  // A refusal is exactly one of these classes, and names a remedy.
                  if ((e.getClass() != IllegalArgumentException.class
                          && !(e instanceof Memory.Shortage))
                      || !String.valueOf(e.getMessage()).contains("; ")) {
                    fail(
                        name
                            + " input "
                            + k
                            + ": "
                            + (text ? text(input) : java.util.HexFormat.of().formatHex(input)),
                        e);
                  }
                  count++;
                }
              }
              return count;
            });
    System.out.println(name + ": " + inputs + " inputs, " + refused + " refused");
    assertTrue(refused > 0 && refused < inputs);
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }

  File file(String name, byte[] bytes) throws IOException {
    // Writing over the old bytes is far quicker than emptying the file first.
    try (RandomAccessFile out = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      out.write(bytes);
      out.setLength(bytes.length);
    }
    return folder.resolve(name).toFile();
  }
}
