package plateau.io.chunk;

import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import plateau.array.Parallel;

/**
 * Reads chunks on one thread. It keeps the last file open and uses two arrays in turn, since
 * opening and allocating cost more than reading a few rows.
 */
final class ChunkInput implements Closeable {
  private final byte[][] arrays = {{}, {}};
  private @Nullable File file;
  private @Nullable RandomAccessFile open;
  private long length;

  /** Shares tasks among threads, each of which has an input of its own. */
  static void share(int tasks, int threads, ObjIntConsumer<ChunkInput> task) {
    AtomicInteger next = new AtomicInteger();
    Parallel.tasks(
        Math.min(tasks, threads),
        thread -> {
          try (ChunkInput input = new ChunkInput()) {
            for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
              task.accept(input, k);
            }
          } finally {
            // A failure stops the others.
            next.set(tasks);
          }
        });
  }

  /** A part of a chunk, which is valid until the next call. */
  ByteBuffer read(Chunk chunk, long from, int count) throws IOException {
    if (from + count > chunk.length || chunk.start < 0 || count < 0) {
      throw new EOFException();
    }
    if (chunk.held != null) {
      ByteBuffer bytes = buffer(0, count);
      System.arraycopy(chunk.held, (int) from, arrays[0], 0, count);
      return bytes;
    }
    RandomAccessFile in = open;
    if (in == null || !chunk.file.equals(file)) {
      close();
      in = new RandomAccessFile(chunk.file, "r");
      open = in;
      file = chunk.file;
      length = in.length();
    }
    if (from + count > length - chunk.start) {
      throw new EOFException();
    }
    ByteBuffer bytes = buffer(0, count);
    in.seek(chunk.start + from);
    in.readFully(arrays[0], 0, count);
    return bytes;
  }

  /** Room in the array that the buffer does not use. */
  ByteBuffer beside(ByteBuffer used, int size) {
    return buffer(Filter.array(used) == arrays[0] ? 1 : 0, size);
  }

  private ByteBuffer buffer(int which, int size) {
    if (arrays[which].length < size) {
      arrays[which] = new byte[size];
    }
    return ByteBuffer.wrap(arrays[which], 0, size);
  }

  @Override
  public void close() {
    RandomAccessFile in = open;
    open = null;
    try {
      if (in != null) {
        in.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
