package plateau.io.zarr;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Memory;
import plateau.io.ImageFiles;
import plateau.io.SampleType;
import plateau.io.chunk.Chunk;
import plateau.io.chunk.ChunkFormat;

/** Zarr 3's shards: files of many chunks, with an index of where each starts and how long it is. */
final class Shards implements Chunk.Store {
  /** The heap that the indexes which have been read may take. */
  private static final double SHARE = 0.02;

  private final Function<int[], File> files;
  private final int[] counts;
  private final ChunkFormat index;
  private final boolean indexFirst;
  private final Map<File, ByteBuffer> indexes = new ConcurrentHashMap<>();

  Shards(Field settings, int[] shard, Function<int[], File> files) {
    this.files = files;
    Field inner = settings.get("chunk_shape");
    int[] chunk = inner.counts();
    inner.require(
        chunk.length == shard.length
            && IntStream.range(0, shard.length)
                .allMatch(a -> shard[a] > 0 && shard[a] % chunk[a] == 0));
    counts = IntStream.range(0, shard.length).map(a -> shard[a] / chunk[a]).toArray();
    double all = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
    inner.require(all < 1 << 24);
    index =
        ZarrArray.format(settings.get("index_codecs"), new int[] {2 * (int) all}, SampleType.INT64);
    indexFirst = settings.get("index_location").is("start");
  }

  /** Of a file, or -1 if there is none. One that may not be looked at is no empty chunk. */
  static long length(File file) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(file.toPath(), BasicFileAttributes.class);
      if (!found.isRegularFile()) {
        throw new EOFException();
      }
      return found.size();
    } catch (NoSuchFileException none) {
      return -1;
    }
  }

  @Override
  public @Nullable Chunk find(int[] cell) throws IOException {
    File file =
        files.apply(IntStream.range(0, cell.length).map(a -> cell[a] / counts[a]).toArray());
    ByteBuffer entries = indexes.get(file);
    if (entries == null) {
      long length = length(file);
      if (length < 0) {
        return null;
      }
      long size = index.checkedBytes();
      try {
        entries = index.values(new Chunk(file, indexFirst ? 0 : length - size, size, 0));
      } catch (EOFException e) {
        throw ImageFiles.damaged(file);
      }
      if (indexes.size() * index.bytes() > SHARE * Memory.limit()) {
        indexes.clear();
      }
      indexes.put(file, entries);
    }
    int number = 0;
    for (int axis = 0; axis < cell.length; axis++) {
      number = number * counts[axis] + cell[axis] % counts[axis];
    }
    long start = entries.getLong(16 * number);
    long length = entries.getLong(16 * number + 8);
    return start == -1 && length == -1 ? null : new Chunk(file, start, length, 0);
  }
}
