package plateau.io.chunk;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Blosc 1: a chunk is cut into blocks, each of which is shuffled and then compressed. */
public final class Blosc implements Filter {
  private static final int HEADER = 16;

  // The flags, whose top three bits name the compression.
  private static final int BYTE_SHUFFLE = 1;
  private static final int COPIED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int UNSPLIT = 16;

  private static final Compression[] COMPRESSIONS = {
    Compression.BLOSCLZ, Compression.LZ4, Compression.SNAPPY, Compression.ZLIB, Compression.ZSTD
  };

  @Override
  public ByteBuffer undo(ByteBuffer stored, ByteBuffer out, int from, int to) throws EOFException {
    ByteBuffer in = stored.order(ByteOrder.LITTLE_ENDIAN);
    int size = out.limit();
    if (in.limit() < HEADER || in.getInt(4) != size || in.getInt(12) > in.limit()) {
      throw new EOFException();
    }
    if ((in.get(2) & COPIED) != 0) {
      in.position(HEADER);
      Compression.NONE.expand(in, size, Filter.array(out), 0, size);
    } else {
      blocks(in, in.get(2) & 0xFF, in.get(3) & 0xFF, in.getInt(8), out, from, to);
    }
    return out;
  }

  private static void blocks(
      ByteBuffer in, int flags, int width, int block, ByteBuffer out, int from, int to)
      throws EOFException {
    if (block < 1 || width < 1 || flags >> 5 >= COMPRESSIONS.length) {
      throw new EOFException();
    }
    byte[] shuffled = new byte[Math.min(block, out.limit())];
    for (int k = from / block; (long) k * block < to; k++) {
      int length = Math.min(block, out.limit() - k * block);
      int start = HEADER + 4 * k + 4 <= in.limit() ? in.getInt(HEADER + 4 * k) : -1;
      if (start < 0 || start > in.limit()) {
        throw new EOFException();
      }
      in.position(start);
      int parts = length == block ? parts(flags, width, block) : 1;
      expand(in, COMPRESSIONS[flags >> 5], parts, length / parts, shuffled);
      if ((flags & BYTE_SHUFFLE) != 0 && width > 1) {
        Shuffles.bytes(shuffled, length, width, Filter.array(out), k * block, from, to);
      } else {
        unshuffleBits(flags, shuffled, length, width, Filter.array(out), k * block);
      }
    }
  }

  /** A whole block may have been compressed as one part for each byte of a number. */
  private static int parts(int flags, int width, int block) {
    return (flags & UNSPLIT) == 0 && width <= 16 && block / width >= 128 ? width : 1;
  }

  private static void expand(ByteBuffer in, Compression used, int parts, int each, byte[] out)
      throws EOFException {
    for (int part = 0; part < parts; part++) {
      int length = in.remaining() < 4 ? -1 : in.getInt();
      (length == each ? Compression.NONE : used).expand(in, length, out, part * each, each);
    }
  }

  private static void unshuffleBits(
      int flags, byte[] in, int length, int width, byte[] out, int at) {
    if ((flags & BIT_SHUFFLE) != 0 && length / width % 8 == 0) {
      Shuffles.bits(in, length, width, out, at);
    } else {
      System.arraycopy(in, 0, out, at, length);
    }
  }
}
