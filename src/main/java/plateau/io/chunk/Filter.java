package plateau.io.chunk;

import java.io.EOFException;

/** One step that a chunk's bytes took on their way into a file: a shuffle, compression or sum. */
public interface Filter {
  /**
   * Takes the step back.
   *
   * @param size how many bytes a compression must give
   * @throws EOFException if the bytes are damaged
   */
  byte[] undo(byte[] stored, int size) throws EOFException;

  /** The same where only the bytes from one place up to another need be right. */
  default byte[] undo(byte[] stored, int size, int from, int to) throws EOFException {
    return undo(stored, size);
  }

  /** A filter of independent parts, which skips those that are not wanted. */
  interface OfBlocks extends Filter {
    @Override
    byte[] undo(byte[] stored, int size, int from, int to) throws EOFException;

    @Override
    default byte[] undo(byte[] stored, int size) throws EOFException {
      return undo(stored, size, 0, size);
    }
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
