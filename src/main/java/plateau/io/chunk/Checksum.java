package plateau.io.chunk;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Four little-endian bytes after a chunk, which are tested and taken off. */
public enum Checksum implements Filter {
  /** HDF5's: Fletcher's two sums, modulo 65535, of big-endian pairs of bytes. */
  FLETCHER32 {
    @Override
    boolean holds(byte[] bytes, int length, int stated) {
      long low = 0;
      long high = 0;
      for (int at = 0; at < length; at += 2) {
        low += (bytes[at] & 0xFF) << 8 | (at + 1 < length ? bytes[at + 1] & 0xFF : 0);
        high += low;
        if ((at & 0xFFFF) == 0) {
          low %= 0xFFFF;
          high %= 0xFFFF;
        }
      }
      return (low - (stated & 0xFFFF)) % 0xFFFF == 0 && (high - (stated >>> 16)) % 0xFFFF == 0;
    }
  },

  /** Zarr's: the CRC with Castagnoli's polynomial, which Java 8 lacks. */
  CRC32C {
    @Override
    boolean holds(byte[] bytes, int length, int stated) {
      int sum = -1;
      for (int at = 0; at < length; at++) {
        sum = CASTAGNOLI[(sum ^ bytes[at]) & 0xFF] ^ (sum >>> 8);
      }
      return ~sum == stated;
    }
  };

  private static final int[] CASTAGNOLI = IntStream.range(0, 256).map(Checksum::divided).toArray();

  private static int divided(int value) {
    int rest = value;
    for (int bit = 0; bit < 8; bit++) {
      rest = (rest >>> 1) ^ ((rest & 1) * 0x82F63B78);
    }
    return rest;
  }

  abstract boolean holds(byte[] bytes, int length, int stated);

  @Override
  public ByteBuffer undo(ByteBuffer stored, ByteBuffer out, int from, int to) throws EOFException {
    int end = stored.limit() - appended();
    if (end < 0
        || !holds(Filter.array(stored), end, stored.order(ByteOrder.LITTLE_ENDIAN).getInt(end))) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(Filter.array(stored), 0, end);
  }

  @Override
  public int appended() {
    return 4;
  }
}
