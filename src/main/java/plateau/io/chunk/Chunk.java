package plateau.io.chunk;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import plateau.io.ImageFiles;

/** Where the bytes of one chunk are stored. */
public final class Chunk {
  final File file;
  final long length;

  /** Bit k says that filter k was not applied to this chunk. */
  final int skipped;

  private final long start;
  private final byte @Nullable [] held;

  /** Finds the chunks of an array, on any thread. */
  public interface Store {
    /** The chunk with that index along each axis, or null if it holds only the fill value. */
    @Nullable Chunk find(int[] cell) throws IOException;
  }

  public Chunk(File file, long start, long length, int skipped) {
    this.file = file;
    this.start = start;
    this.length = length;
    this.skipped = skipped;
    held = null;
  }

  /** A chunk that came with its file's header. */
  public Chunk(File file, byte[] bytes) {
    this.file = file;
    start = 0;
    length = bytes.length;
    skipped = 0;
    held = bytes;
  }

  byte[] read(long from, long count) throws IOException {
    if (from + count > length) {
      throw new EOFException();
    }
    if (held != null) {
      return Arrays.copyOfRange(held, (int) from, (int) (from + count));
    }
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      return ImageFiles.bytes(in, start + from, count);
    }
  }

  /** The same into a part of an array. */
  void read(long from, byte[] into, int at, int count) throws IOException {
    if (held != null || from + count > length || start < 0) {
      System.arraycopy(read(from, count), 0, into, at, count);
      return;
    }
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      in.seek(start + from);
      in.readFully(into, at, count);
    }
  }
}
