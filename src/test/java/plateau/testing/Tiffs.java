package plateau.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Writes little TIFFs byte by byte, in forms that ImageJ does not write. */
public final class Tiffs {
  private Tiffs() {}

  public static byte[] ofDoubles(int width, double[] values) {
    ByteBuffer pixels = ByteBuffer.allocate(8 * values.length);
    pixels.asDoubleBuffer().put(values);
    return of(
        ByteOrder.BIG_ENDIAN,
        false,
        List.of(pixels.array()),
        "",
        256,
        width,
        257,
        values.length / width,
        258,
        64,
        339,
        3);
  }

  /** One strip a page. The tags come in pairs of a number and its value. */
  public static byte[] of(
      ByteOrder order, boolean big, List<byte[]> pages, String description, int... tags) {
    byte[] text = (description + "\0".repeat(9)).getBytes(StandardCharsets.UTF_8);
    ByteBuffer file =
        ByteBuffer.allocate(text.length + pages.stream().mapToInt(page -> page.length + 500).sum())
            .order(order);
    IntConsumer word = big ? file::putLong : file::putInt;
    file.putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4D4D : 0x4949))
        .putShort((short) (big ? 43 : 42));
    if (big) {
      file.putShort((short) 8).putShort((short) 0);
    }
    int start = big ? 16 : 8;
    word.accept(start + text.length);
    file.put(text);
    for (int k = 0; k < pages.size(); k++) {
      SortedMap<Integer, Integer> all =
          new TreeMap<>(Map.of(262, 1, 270, start, 273, 0, 279, pages.get(k).length));
      IntStream.range(0, tags.length / 2).forEach(i -> all.put(tags[2 * i], tags[2 * i + 1]));
      all.put(273, file.position() + (big ? 16 + 20 * all.size() : 6 + 12 * all.size()));
      (big ? word : (IntConsumer) count -> file.putShort((short) count)).accept(all.size());
      all.forEach(
          (tag, value) -> {
            file.putShort(tag.shortValue()).putShort((short) (tag == 270 ? 2 : big ? 16 : 4));
            word.accept(tag == 270 ? text.length : 1);
            word.accept(value);
          });
      word.accept(k + 1 < pages.size() ? all.get(273) + pages.get(k).length : 0);
      file.put(pages.get(k));
    }
    return Arrays.copyOf(file.array(), file.position());
  }
}
