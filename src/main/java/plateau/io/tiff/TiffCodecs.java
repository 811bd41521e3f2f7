package plateau.io.tiff;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * TIFF's lossless compressions. A stream that ends early is an error here; ImageJ's decoders pad it
 * with zeros, or never return.
 */
final class TiffCodecs {
  static final int NONE = 1;
  static final int PACKBITS = 32773;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private TiffCodecs() {}

  static boolean knows(int compression) {
    return IntStream.of(NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS)
        .anyMatch(code -> code == compression);
  }

  /** The most bytes from one packed byte: 128 in 2 bytes, LZW's longest string, zlib's bound. */
  static double mostGrowth(int compression) {
    if (!knows(compression)) {
      return Double.POSITIVE_INFINITY;
    }
    return compression == PACKBITS ? 64 : compression == LZW ? CODES : 1032;
  }

  static byte[] expand(int compression, byte[] in, int length) throws EOFException {
    byte[] out = new byte[length];
    int made =
        compression == LZW
            ? lzw(in, out)
            : compression == PACKBITS ? packBits(in, out) : inflate(in, out);
    if (made < length) {
      throw new EOFException();
    }
    return out;
  }

  private static int inflate(byte[] in, byte[] out) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in);
      int made = inflater.inflate(out);
      // Reading on makes it test the checksum.
      inflater.inflate(new byte[1]);
      return made;
    } catch (DataFormatException damaged) {
      return 0;
    } finally {
      inflater.end();
    }
  }

  private static int packBits(byte[] in, byte[] out) {
    int made = 0;
    for (int at = 0; at + 1 < in.length && made < out.length; ) {
      int head = in[at++];
      int count = Math.min(head == -128 ? 0 : Math.abs(head) + 1, out.length - made);
      if (head >= 0) {
        count = Math.min(count, in.length - at);
        System.arraycopy(in, at, out, made, count);
        at += count;
      } else if (count > 0) {
        Arrays.fill(out, made, made + count, in[at++]);
      }
      made += count;
    }
    return made;
  }

  /** Each code's string was written before, so the table holds only where and how long it is. */
  private static int lzw(byte[] in, byte[] out) {
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int next = END + 1;
    int made = 0;
    int before = 0;
    for (long bit = 0; made < out.length; ) {
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(next + 1));
      int code = bit + width > 8L * in.length ? END : bits(in, bit, width);
      bit += width;
      if (before > 0 && next < CODES) {
        starts[next] = made - before;
        lengths[next++] = before + 1;
      }
      if (code == END || code >= next) {
        break;
      } else if (code == CLEAR) {
        next = END + 1;
        before = 0;
      } else if (code < CLEAR) {
        out[made++] = (byte) code;
        before = 1;
      } else {
        before = Math.min(lengths[code], out.length - made);
        for (int i = 0; i < before; i++) {
          out[made++] = out[starts[code] + i];
        }
      }
    }
    return made;
  }

  private static int bits(byte[] in, long first, int count) {
    int window = 0;
    for (int at = (int) (first >> 3), k = 0; k < 3; k++) {
      window = window << 8 | (at + k < in.length ? in[at + k] & 0xFF : 0);
    }
    return window >> (24 - (int) (first & 7) - count) & ((1 << count) - 1);
  }

  /** Adds to each integer of a row the one a pixel before it. */
  static void undoDifferences(ByteBuffer row, int start, int length, int samples, int size) {
    boolean big = row.order().equals(ByteOrder.BIG_ENDIAN);
    for (int at = start + samples * size; at < start + length; at += size) {
      long sum = TiffTags.number(row, at, size) + TiffTags.number(row, at - samples * size, size);
      for (int k = 0; k < size; k++) {
        row.put(at + (big ? size - 1 - k : k), (byte) (sum >> (8 * k)));
      }
    }
  }

  /** The row holds the differences of all first bytes, then of all second ones, and so on. */
  static void undoFloatPredictor(byte[] bytes, int start, int length, int samples, int size) {
    byte[] row = Arrays.copyOfRange(bytes, start, start + length);
    for (int i = samples; i < length; i++) {
      row[i] = (byte) (row[i] + row[i - samples]);
    }
    for (int i = 0; i < length; i++) {
      bytes[start + i] = row[i % size * (length / size) + i / size];
    }
  }
}
