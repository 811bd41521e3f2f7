package plateau.io;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import plateau.io.table.TableReader;
import plateau.io.text.Angles;
import plateau.io.text.MacroOptions;
import plateau.io.text.Ranges;
import plateau.testing.Tiffs;

/** The parsers of tables, options and plain images. */
class FuzzTest extends FuzzCase {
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
