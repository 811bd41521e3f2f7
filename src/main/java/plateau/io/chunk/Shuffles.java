package plateau.io.chunk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the reorderings that put like bytes, or like bits, of all numbers together. */
public final class Shuffles {
  private Shuffles() {}

  /** For a whole chunk of numbers of that many bytes. */
  public static Filter ofBytes(int width) {
    return new Filter() {
      @Override
      public ByteBuffer undo(ByteBuffer stored, ByteBuffer out, int from, int to) {
        bytes(
            Filter.array(stored),
            stored.limit(),
            Math.max(1, width),
            Filter.array(out),
            0,
            from,
            to);
        return out;
      }

      @Override
      public boolean compresses() {
        return false;
      }
    };
  }

  /**
   * The input holds every number's first byte, then every second. What is left over follows. Only
   * the output from one place up to another is wanted.
   */
  static void bytes(byte[] in, int length, int width, byte[] out, int at, int from, int to) {
    int count = length / width;
    int first = Math.max(0, from - at) / width;
    int end = Math.min(count, (to - at - 1) / width + 1);
    if (width == 2) {
      ByteBuffer source = ByteBuffer.wrap(in).order(ByteOrder.LITTLE_ENDIAN);
      ByteBuffer target = ByteBuffer.wrap(out).order(ByteOrder.LITTLE_ENDIAN);
      for (; first < end - 3; first += 4) {
        target.putLong(
            at + 2 * first,
            spread(source.getInt(first)) | spread(source.getInt(count + first)) << 8);
      }
    }
    for (int k = 0; first < end && k < width; k++) {
      for (int i = first; i < end; i++) {
        out[at + i * width + k] = in[k * count + i];
      }
    }
    System.arraycopy(in, count * width, out, at + count * width, length - count * width);
  }

  /** Puts a zero above each of four bytes. */
  private static long spread(int bytes) {
    long pairs = bytes & 0xFFFFFFFFL;
    pairs = (pairs | pairs << 16) & 0x0000FFFF0000FFFFL;
    return (pairs | pairs << 8) & 0x00FF00FF00FF00FFL;
  }

  /** The same for bits (Masui et al., 2015), of as many numbers as make whole eights. */
  public static void bits(byte[] in, int length, int width, byte[] out, int at) {
    int eights = length / width / 8;
    for (int k = 0; eights > 0 && k < width; k++) {
      for (int group = 0; group < eights; group++) {
        long square = 0;
        for (int bit = 0; bit < 8; bit++) {
          square |= (in[(8 * k + bit) * eights + group] & 0xFFL) << (8 * bit);
        }
        square = transposed(square);
        for (int i = 0; i < 8; i++) {
          out[at + (8 * group + i) * width + k] = (byte) (square >>> (8 * i));
        }
      }
    }
    int done = 8 * eights * width;
    System.arraycopy(in, done, out, at + done, length - done);
  }

  /** Transposes 8 x 8 bits by swapping squares of side 1, 2 and 4 across the diagonal. */
  private static long transposed(long square) {
    return swap(
        swap(swap(square, 0x00AA00AA00AA00AAL, 7), 0x0000CCCC0000CCCCL, 14), 0xF0F0F0F0L, 28);
  }

  private static long swap(long bits, long mask, int distance) {
    long differing = (bits ^ (bits >>> distance)) & mask;
    return bits ^ differing ^ (differing << distance);
  }
}
