package plateau.io;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.array.Memory;
import plateau.io.table.TableReader;
import plateau.io.text.Angles;
import plateau.io.text.MacroOptions;
import plateau.io.text.Ranges;
import plateau.testing.Tiffs;

/**
 * Mutated inputs may be read or refused, but never crash or hang. -Dfuzz=N tries N for each parser.
 */
class FuzzTest {
  private static final int INPUTS = Integer.getInteger("fuzz", 3000);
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

  private interface Parser {
    void read(byte[] input) throws IOException;
  }

  private static byte[] mutate(byte[] seed, boolean text, Random random) {
    byte[] bytes = seed;
    for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(Math.min(bytes.length, 300));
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

  private static void fuzz(String name, List<byte[]> seeds, boolean text, Parser parser) {
    int refused =
        assertTimeoutPreemptively(
            Duration.ofMillis(60_000 + 10L * INPUTS),
            () -> {
              Random random = new Random(1);
              int count = 0;
              for (int k = 0; k < INPUTS; k++) {
                byte[] input = mutate(seeds.get(k % seeds.size()), text, random);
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
    System.out.println(name + ": " + INPUTS + " inputs, " + refused + " refused");
    assertTrue(refused > 0 && refused < INPUTS);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }

  private File file(String name, byte[] bytes) throws IOException {
    // Writing over the old bytes is far quicker than emptying the file first.
    try (RandomAccessFile out = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      out.write(bytes);
      out.setLength(bytes.length);
    }
    return folder.resolve(name).toFile();
  }

  @Test
  void tables() {
    fuzz(
        "tables",
        texts(
            "t,v\n0,1.5\n1,NA\n2,3\n",
            "Title\n\"a b\";c [um]\n0,5;1\n1,5;\n",
            "# c\n 1  2\n 3  4\n",
            "1,5\n2,5\n",
            " \tx\n1\t2e3\n2\t-1\n"),
        true,
        bytes -> {
          File file = file("t.csv", bytes);
          if (bytes.length % 4 == 0) {
            TableReader.list("angles", file);
          } else {
            TableReader table = TableReader.open("input", file);
            table.warnings();
            table.read(table.numeric());
          }
        });
  }

  @Test
  void macroOptionsWhichAlsoSurviveBeingWritten() {
    fuzz(
        "macro options",
        texts("a=1 b=[x y] c='q r' d=&v e", "input=[a [b] c.tif] f=\"x \"\"y\""),
        true,
        bytes -> {
          Map<String, String> options = Map.of("one", text(bytes), "two", text(bytes));
          assertEquals(
              options,
              assertDoesNotThrow(
                  () -> MacroOptions.parse(MacroOptions.write(options), name -> name)));
          MacroOptions.parse(text(bytes), name -> name);
        });
  }

  @Test
  void ranges() {
    fuzz(
        "ranges",
        texts("1-3,70", "0:9:171", "-60:2.5:60", "5, 8 - 12"),
        true,
        bytes ->
            assertTrue(
                (Angles.isRange(text(bytes))
                        ? Angles.read(text(bytes)).length
                        : Ranges.read("slices", text(bytes)).length)
                    > 0));
  }

  private void image(String name, byte[] bytes) throws IOException {
    Raster image = ImageFiles.open(file(name, bytes));
    if (image.samples() < 1e6) {
      assertEquals(image.width() * image.height(), image.plane(image.planes() - 1).length);
    }
  }

  @Test
  void mrc() {
    List<byte[]> seeds =
        Stream.of(0, 1, 2, 6, 12)
            .map(
                mode ->
                    ByteBuffer.allocate(1024 + 96)
                        .order(mode == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .putInt(4)
                        .putInt(3)
                        .putInt(2)
                        .putInt(mode)
                        .array())
            .toList();
    fuzz("MRC", seeds, false, bytes -> image("a.mrc", bytes));
  }

  private static int[] tags(String pairs) {
    return Arrays.stream(pairs.split("[ =]")).mapToInt(Integer::parseInt).toArray();
  }

  @Test
  void tiff() {
    byte[] lzw = java.util.HexFormat.of().parseHex("8001e0408044080c068080");
    List<byte[]> seeds =
        List.of(
            Tiffs.of(
                ByteOrder.LITTLE_ENDIAN,
                false,
                List.of(new byte[16], new byte[16]),
                "ImageJ=1\nchannels=2\nunit=um\ncf=0\nc0=1\nc1=2\nvunit=e",
                tags("256=4 257=2 258=16 277=1 278=2 282=1 296=3")),
            Tiffs.of(
                ByteOrder.BIG_ENDIAN,
                true,
                List.of(lzw),
                "<Pixels SizeC='1'>",
                tags("256=3 257=3 258=8 259=5 317=2")),
            Tiffs.of(
                ByteOrder.BIG_ENDIAN,
                false,
                List.of(new byte[] {-47, 9}),
                "",
                tags("256=2 257=2 258=32 259=32773 277=3 284=1 322=2 323=2 338=2 339=3")));
    fuzz("TIFF", seeds, false, bytes -> image("a.tif", bytes));
  }
}
