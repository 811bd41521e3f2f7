package plateau.io.chunk;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.io.ImageFiles;
import plateau.io.SampleType;

/** How the numbers of each chunk of an array are turned into bytes. Edge chunks are full size. */
public final class ChunkFormat {
  final int[] extents;
  public final SampleType type;
  final ByteOrder order;
  final List<Filter> filters;

  /** The axes as they are stored, the slowest first. */
  private final int[] nesting;

  /** With the last axis running fastest, and the filters in the order they were applied in. */
  public ChunkFormat(int[] extents, SampleType type, ByteOrder order, List<Filter> filters) {
    this(extents, type, order, filters, IntStream.range(0, extents.length).toArray());
  }

  public ChunkFormat(
      int[] extents, SampleType type, ByteOrder order, List<Filter> filters, int[] nesting) {
    this.extents = extents;
    this.type = type;
    this.order = order;
    this.filters = filters;
    this.nesting = nesting;
  }

  /** Of one chunk, before any filter. */
  public double bytes() {
    return Arrays.stream(extents).asDoubleStream().reduce(type.bytes, (a, b) -> a * b);
  }

  /** The same with its checksums. */
  public long checkedBytes() {
    return (long) bytes() + filters.stream().mapToInt(Filter::appended).sum();
  }

  /** Checks the sizes that a file claims for an array of such chunks. */
  public void check(File file, int[] shape) {
    if (shape.length == 0 || Arrays.stream(shape).anyMatch(size -> size < 1)) {
      throw ImageFiles.refusal(file, "has an empty array", "check that it was written to the end");
    }
    if (shape.length != extents.length || Arrays.stream(extents).anyMatch(extent -> extent < 1)) {
      throw ImageFiles.damaged(file);
    }
    if (filters.stream().filter(Filter::compresses).count() > 1) {
      throw ImageFiles.refusal(file, "is compressed twice over", "save it with one compression");
    }
    String remedy = "save it with smaller chunks";
    if (bytes() > Grid.MAX_SAMPLES / 2.0) {
      throw ImageFiles.refusal(file, "has chunks of over 1 GB", remedy);
    }
    Memory.require(filters.isEmpty() ? 0 : 3 * bytes(), "A chunk of the image " + file, remedy);
  }

  /** All the numbers of one chunk. */
  public ByteBuffer values(Chunk chunk) throws IOException {
    try (ChunkInput input = new ChunkInput()) {
      return decode(input, chunk, 0, (int) bytes());
    }
  }

  /** The bytes from one number to the next along an axis. */
  int stride(int axis) {
    int stride = type.bytes;
    for (int k = nesting.length - 1; nesting[k] != axis; k--) {
      stride *= extents[nesting[k]];
    }
    return stride;
  }

  /** Only the bytes from one place up to another need be right. */
  ByteBuffer decode(ChunkInput input, Chunk chunk, int from, int to) throws IOException {
    int[] applied =
        IntStream.range(0, filters.size()).filter(k -> (chunk.skipped >> k & 1) == 0).toArray();
    int size = (int) bytes() + Arrays.stream(applied).map(k -> filters.get(k).appended()).sum();
    // No compression doubles its input, so a longer claim is not read.
    if (chunk.length < 0 || chunk.length > Math.min(Grid.MAX_SAMPLES, 2L * size + (1 << 16))) {
      throw new EOFException();
    }
    ByteBuffer bytes = input.read(chunk, 0, (int) chunk.length);
    for (int k = applied.length - 1; k >= 0; k--) {
      Filter filter = filters.get(applied[k]);
      size -= filter.appended();
      ByteBuffer out = input.beside(bytes, filter.compresses() ? size : bytes.limit());
      bytes = filter.undo(bytes, out, k == 0 ? from : 0, k == 0 ? to : out.limit());
      bytes = ByteBuffer.wrap(Filter.array(bytes), 0, bytes.limit());
    }
    if (bytes.limit() != size) {
      throw new EOFException();
    }
    return bytes.order(order);
  }
}
