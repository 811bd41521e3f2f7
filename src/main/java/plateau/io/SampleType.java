package plateau.io;


import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a file stores one number. */
public enum SampleType {
  UINT8(1),
  INT8(1),
  UINT16(2),
  INT16(2),
  UINT32(4),
  INT32(4),
  UINT64(8),
  INT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  public final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  private double at(ByteBuffer buffer, int position) {
    switch (this) {
      case UINT8:
        return buffer.get(position) & 0xFF;
      case INT8:
        return buffer.get(position);
      case UINT16:
        return buffer.getShort(position) & 0xFFFF;
      case INT16:
        return buffer.getShort(position);
      case UINT32:
        return (double) Integer.toUnsignedLong(buffer.getInt(position));
      case INT32:
        return buffer.getInt(position);
      case UINT64:
        return (double) buffer.getLong(position) + (buffer.getLong(position) < 0 ? 0x1p64 : 0);
      case INT64:
        return (double) buffer.getLong(position);
      case FLOAT16:
        return half(buffer.getShort(position));
      case FLOAT32:
        return buffer.getFloat(position);
      default:
        return buffer.getDouble(position);
    }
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
        out[from + i] = at(buffer, start + i * stride);
      }
    }
  }

  /**
   * How many rows, from that index on and before the end, follow each other and are worth one read.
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

  private static double half(int bits) {
    int exponent = bits >> 10 & 0x1F;
    double fraction = bits & 0x3FF;
    double beyond = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    double size =
        exponent == 0x1F
            ? beyond
            : exponent == 0
                ? Math.scalb(fraction, -24)
                : Math.scalb(1024 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }

  /** Planes that lie row after row, with no gaps, from that place in a file. */
  public Raster.Source planes(File file, long start, int width, int height, ByteOrder order) {
    return (plane, rows) ->
        ImageFiles.reading(
            file,
            in -> {
              double[] values = new double[rows.length * width];
              for (int k = 0, count; k < rows.length; k += count) {
                count = run(rows, k, height, width * bytes);
                byte[] lines =
                    ImageFiles.bytes(
                        in,
                        start + ((long) plane * height + rows[k]) * width * bytes,
                        (long) count * width * bytes);
                read(
                    ByteBuffer.wrap(lines).order(order),
                    0,
                    bytes,
                    values,
                    k * width,
                    count * width);
              }
              return values;
            });
  }
}
