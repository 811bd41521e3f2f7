package plateau.io.chunk;

import java.io.EOFException;
import java.nio.ByteBuffer;

/** One step that a chunk's bytes took on their way into a file: a shuffle, compression or sum. */
public interface Filter {
  /**
   * Takes the step back. Both buffers start where their arrays do, and end at their limits.
   *
   * @param out has as many bytes as a compression must give, or else as many as were stored
   * @param from the first byte that need be right, so that independent parts may be skipped
   * @param to where those bytes end
   * @return the one of the two buffers that holds the result
   * @throws EOFException if the bytes are damaged
   */
  ByteBuffer undo(ByteBuffer stored, ByteBuffer out, int from, int to) throws EOFException;

  /** The array behind such a buffer. */
  @SuppressWarnings("ByteBufferBackingArray") // It has no offset.
  static byte[] array(ByteBuffer buffer) {
    return buffer.array();
  }

  /** The bytes that a checksum appends. */
  default int appended() {
    return 0;
  }

  /** Whether it needs to be told its size. */
  default boolean compresses() {
    return appended() == 0;
  }
}
