package plateau.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plateau.io.ImageFiles;

/** The tags of one directory in a TIFF or BigTIFF file. Counts are checked against its length. */
public final class TiffTags {
  static final int SUBFILE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int SAMPLES = 277;
  static final int STRIP_ROWS = 278;
  static final int STRIP_BYTES = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTES = 325;
  static final int EXTRA_SAMPLES = 338;
  static final int FORMAT = 339;
  static final int DEPTH = 32997;
  static final int TILE_DEPTH = 32998;

  /** MetaMorph's UIC2 has an item for each plane. Only their number is kept. */
  static final int METAMORPH_PLANES = 33629;

  private static final int COLOUR_MAP = 320;
  private static final int RATIONAL = 5;

  /** The bytes of one number of each field type; a rational is two numbers. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 4, 1, 1, 2, 4, 0, 0, 0, 4, 0, 0, 8, 8, 8};

  final ByteOrder order;
  private final Map<Integer, long[]> numbers = new HashMap<>();
  private String description = "";
  private long next;

  private TiffTags(ByteOrder order) {
    this.order = order;
  }

  static boolean isTiff(RandomAccessFile in) throws IOException {
    int magic = in.length() < 4 ? 0 : in.readInt();
    return magic == 0x49492A00 || magic == 0x49492B00 || magic == 0x4D4D002A || magic == 0x4D4D002B;
  }

  /** The directories in their order. */
  static List<TiffTags> readAll(RandomAccessFile in) throws IOException {
    boolean little = read(in, 0, 1, ByteOrder.BIG_ENDIAN).get(0) == 'I';
    ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int word = read(in, 2, 2, order).getShort(0) == 43 ? 8 : 4;
    List<TiffTags> all = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    for (long at = number(read(in, word, word, order), 0, word); at != 0; ) {
      if (!seen.add(at)) {
        throw new EOFException();
      }
      TiffTags tags = new TiffTags(order);
      tags.readAt(in, at, word, all.isEmpty());
      all.add(tags);
      at = tags.next;
    }
    return all;
  }

  static ByteBuffer read(RandomAccessFile in, long at, long length, ByteOrder order)
      throws IOException {
    return ByteBuffer.wrap(ImageFiles.bytes(in, at, length)).order(order);
  }

  /** An unsigned integer of that many bytes. */
  static long number(ByteBuffer buffer, int at, int bytes) {
    return bytes == 1
        ? buffer.get(at) & 0xFFL
        : bytes == 2
            ? buffer.getShort(at) & 0xFFFFL
            : bytes == 4 ? Integer.toUnsignedLong(buffer.getInt(at)) : buffer.getLong(at);
  }

  private void readAt(RandomAccessFile in, long at, int word, boolean first) throws IOException {
    int head = word == 8 ? 8 : 2;
    int entry = 4 + 2 * word;
    long count = number(read(in, at, head, order), 0, head);
    if (count < 0 || count > 0xFFFF) {
      throw new EOFException();
    }
    byte[] entries = ImageFiles.bytes(in, at + head, count * entry + word);
    ByteBuffer table = ByteBuffer.wrap(entries).order(order);
    next = number(table, (int) count * entry, word);
    for (int place = 0; place < count * entry; place += entry) {
      int tag = (int) number(table, place, 2);
      int type = (int) number(table, place + 2, 2);
      int size = type < SIZES.length ? SIZES[type] : 0;
      long items = Math.min(Integer.MAX_VALUE, number(table, place + 4, word));
      if (tag == METAMORPH_PLANES) {
        numbers.put(tag, new long[] {items});
      } else if (size > 0 && isNeeded(tag) && (first || tag != DESCRIPTION)) {
        long length = items * size * (type == RATIONAL ? 2 : 1);
        int inline = place + 4 + word;
        keep(
            tag,
            size,
            length >= 0 && length <= word
                ? Arrays.copyOfRange(entries, inline, inline + (int) length)
                : ImageFiles.bytes(in, number(table, inline, word), length));
      }
    }
  }

  private static boolean isNeeded(int tag) {
    return (tag <= FORMAT && tag != COLOUR_MAP) || tag == DEPTH || tag == TILE_DEPTH;
  }

  private void keep(int tag, int size, byte[] bytes) {
    ByteBuffer value = ByteBuffer.wrap(bytes).order(order);
    if (tag == DESCRIPTION) {
      description =
          description.isEmpty() ? new String(bytes, StandardCharsets.UTF_8).trim() : description;
    } else if (value.capacity() > 0) {
      long[] values = new long[value.capacity() / size];
      Arrays.setAll(values, i -> number(value, i * size, size));
      numbers.put(tag, values);
    }
  }

  boolean has(int tag) {
    return numbers.containsKey(tag);
  }

  long[] all(int tag) {
    return numbers.getOrDefault(tag, new long[0]);
  }

  /** The first number, kept from 0 to the largest int. */
  int get(int tag, int otherwise) {
    return has(tag) ? (int) Math.max(0, Math.min(Integer.MAX_VALUE, all(tag)[0])) : otherwise;
  }

  /** The size of a pixel from a resolution, or 1. */
  double reciprocal(int tag) {
    long[] parts = all(tag);
    return parts.length == 2 && parts[0] > 0 && parts[1] > 0
        ? 1 / ((double) parts[0] / (double) parts[1])
        : 1;
  }

  /** That of the first directory; empty for the others. */
  String description() {
    return description;
  }
}
