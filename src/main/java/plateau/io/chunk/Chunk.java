package plateau.io.chunk;

import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where the bytes of one chunk are stored. */
public final class Chunk {
  final File file;
  final long length;

  /** Bit k says that filter k was not applied to this chunk. */
  final int skipped;

  final long start;
  final byte @Nullable [] held;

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
}
