package plateau.io;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** How a file stores one number. */
public enum SampleType {
  UINT8(1, (in, at) -> in.get(at) & 0xFF),
  INT8(1, ByteBuffer::get),
  UINT16(2, ByteBuffer::getChar),
  INT16(2, ByteBuffer::getShort),
  UINT32(4, (in, at) -> (double) Integer.toUnsignedLong(in.getInt(at))),
  INT32(4, ByteBuffer::getInt),
  UINT64(8, (in, at) -> (double) in.getLong(at) + (in.getLong(at) < 0 ? 0x1p64 : 0)),
  INT64(8, (in, at) -> (double) in.getLong(at)),
  FLOAT16(2, (in, at) -> half(in.getShort(at))),
  FLOAT32(4, ByteBuffer::getFloat),
  FLOAT64(8, ByteBuffer::getDouble);

  private interface Decoder {
    double at(ByteBuffer buffer, int position);
  }

  public final int bytes;

  @SuppressWarnings("ImmutableEnumChecker") // No decoder has state.
  private final Decoder decoder;

  SampleType(int bytes, Decoder decoder) {
    this.bytes = bytes;
    this.decoder = decoder;
  }

  /** By NumPy's letters u, i and f, for unsigned, signed and floating. */
  public static Optional<SampleType> of(char kind, int bytes) {
    return Arrays.stream(values())
        .filter(type -> type.kind() == kind && type.bytes == bytes)
        .findFirst();
  }

  /** NumPy's letter. */
  public char kind() {
    return Character.toLowerCase(name().charAt(0));
  }

  /**
   * Reads so many numbers, which lie that many bytes apart. The two commonest types have loops that
   * the JIT can unroll.
   */
  public void read(ByteBuffer buffer, int start, int stride, double[] out, int from, int count) {
    if (this == UINT16) {
      for (int i = 0; i < count; i++) {
        out[from + i] = buffer.getChar(start + i * stride);
      }
    } else if (this == FLOAT32) {
      for (int i = 0; i < count; i++) {
        out[from + i] = buffer.getFloat(start + i * stride);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[from + i] = decoder.at(buffer, start + i * stride);
      }
    }
  }

  /** The same in 32 bits, for numbers that follow each other. */
  public void read(ByteBuffer buffer, int start, float[] out, int from, int count) {
    if (this == UINT16) {
      for (int i = 0; i < count; i++) {
        out[from + i] = buffer.getChar(start + 2 * i);
      }
    } else if (this == FLOAT32) {
      for (int i = 0; i < count; i++) {
        out[from + i] = buffer.getFloat(start + 4 * i);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[from + i] = (float) decoder.at(buffer, start + i * bytes);
      }
    }
  }

  /**
   * How many rows, from that index on and before the end, follow each other and are worth one read:
   * up to 64 kB, which stays in the cache while it is decoded.
   */
  public static int run(int[] rows, int first, int end, int rowBytes) {
    int count = 1;
    while (first + count < rows.length
        && rows[first + count] == rows[first] + count
        && rows[first + count] < end
        && (long) count * rowBytes < 1 << 16) {
      count++;
    }
    return count;
  }

  /** IEEE 754 binary16. */
  private static double half(int bits) {
    int exponent = bits >> 10 & 0x1F;
    double fraction = bits & 0x3FF;
    double beyond = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    double finite =
        exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
    double size = exponent == 0x1F ? beyond : finite;
    return bits < 0 ? -size : size;
  }

  /** Planes that lie row after row, with no gaps, from that place in a file. */
  public Raster.Source planes(File file, long start, int width, int height, ByteOrder order) {
    int line = width * bytes;
    return (plane, rows) ->
        ImageFiles.reading(
            file,
            in -> {
              double[] values = new double[rows.length * width];
              for (int k = 0, count; k < rows.length; k += count) {
                count = run(rows, k, height, line);
                long at = start + ((long) plane * height + rows[k]) * line;
                ByteBuffer lines = ByteBuffer.wrap(ImageFiles.bytes(in, at, (long) count * line));
                read(lines.order(order), 0, bytes, values, k * width, count * width);
              }
              return values;
            });
  }
}
