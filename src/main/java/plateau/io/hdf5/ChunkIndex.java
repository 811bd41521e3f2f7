package plateau.io.hdf5;

import io.jhdf.Constants;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import plateau.io.chunk.Chunk;

/** The six ways in which HDF5 finds a chunk (its format's specification 3.0, appendix C). */
final class ChunkIndex {
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  /** The greatest size of an axis that may grow for ever. */
  private static final long UNLIMITED = -1;

  private final HdfStorage storage;
  private final int[] shape;
  private final int[] extents;
  private final int bytes;

  /** The bytes are those of a chunk before its filters. */
  ChunkIndex(HdfStorage storage, int[] shape, int[] extents, int bytes) {
    this.storage = storage;
    this.shape = shape;
    this.extents = extents;
    this.bytes = bytes;
  }

  Chunk.Store of(ChunkedDataLayoutMessageV4 layout, long[] greatest) {
    long address = layout.getAddress();
    if (address == Constants.UNDEFINED_ADDRESS) {
      return cell -> null;
    }
    DatasetInfo info = new DatasetInfo(bytes, shape, extents);
    switch (layout.getIndexingType()) {
      case SINGLE:
        return placed(new SingleChunkIndex(layout, info).getAllChunks());
      case IMPLICIT:
        return inLine(address, greatest);
      case FIXED_ARRAY:
        // jHDF numbers chunks by the present sizes and not the greatest, so it is shown one axis.
        DatasetInfo line = new DatasetInfo(bytes, new int[] {Integer.MAX_VALUE}, new int[] {1});
        Map<Long, Chunk> chunks = new HashMap<>();
        new FixedArrayIndex(storage, address, line)
            .getAllChunks().stream()
                .filter(chunk -> chunk.getAddress() != Constants.UNDEFINED_ADDRESS)
                .forEach(chunk -> chunks.put((long) chunk.getChunkOffset()[0], checked(chunk)));
        return numbered(chunks, numbering(greatest));
      case EXTENSIBLE_ARRAY:
        return numbered(new ExtensibleArray(storage, address, bytes).chunks, numbering(greatest));
      default:
        return placed(new BTreeIndex(storage, address, info).getAllChunks());
    }
  }

  /** In the B-tree of the first versions. */
  Chunk.Store inTree(long address) {
    return address == Constants.UNDEFINED_ADDRESS
        ? cell -> null
        : placed(BTreeV1.createDataBTree(storage, address, shape.length).getChunks());
  }

  /** One after another from that address. */
  Chunk.Store inLine(long address, long[] sizes) {
    long count =
        IntStream.range(0, sizes.length)
            .mapToLong(axis -> cells(sizes, axis))
            .reduce(1, Math::multiplyExact);
    long start = storage.place(address, Math.multiplyExact(count, (long) bytes));
    ToLongFunction<int[]> numbering = numbering(sizes);
    return cell -> new Chunk(storage.file, start + numbering.applyAsLong(cell) * bytes, bytes, 0);
  }

  private long cells(long[] sizes, int axis) {
    if (sizes[axis] < shape[axis]) {
      throw new HdfException("An axis is longer than it may be");
    }
    return (sizes[axis] - 1) / extents[axis] + 1;
  }

  /** Counts cells with the last axis running fastest, and an unlimited one slowest. */
  private ToLongFunction<int[]> numbering(long[] sizes) {
    long[] steps = new long[shape.length];
    long step = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (sizes[axis] != UNLIMITED) {
        steps[axis] = step;
        step = Math.multiplyExact(step, cells(sizes, axis));
      }
    }
    long slowest = step;
    Arrays.setAll(steps, axis -> sizes[axis] == UNLIMITED ? slowest : steps[axis]);
    return cell -> IntStream.range(0, cell.length).mapToLong(a -> cell[a] * steps[a]).sum();
  }

  private static Chunk.Store numbered(Map<Long, Chunk> chunks, ToLongFunction<int[]> numbering) {
    return cell -> chunks.get(numbering.applyAsLong(cell));
  }

  /** Chunks that know their own corners. */
  private Chunk.Store placed(Collection<io.jhdf.dataset.chunked.Chunk> found) {
    ToLongFunction<int[]> numbering = numbering(Arrays.stream(shape).asLongStream().toArray());
    Map<Long, Chunk> chunks = new HashMap<>();
    for (io.jhdf.dataset.chunked.Chunk chunk : found) {
      int[] corner = chunk.getChunkOffset();
      int[] cell = IntStream.range(0, shape.length).map(a -> corner[a] / extents[a]).toArray();
      if (IntStream.range(0, shape.length).anyMatch(a -> corner[a] % extents[a] != 0)) {
        throw new HdfException("A chunk lies off the grid");
      }
      if (IntStream.range(0, shape.length).allMatch(a -> corner[a] < shape[a])
          && chunks.put(numbering.applyAsLong(cell), checked(chunk)) != null) {
        throw new HdfException("Two chunks lie in one place");
      }
    }
    return numbered(chunks, numbering);
  }

  private Chunk checked(io.jhdf.dataset.chunked.Chunk chunk) {
    int skipped = (int) Arrays.stream(chunk.getFilterMask().toLongArray()).sum();
    long start = storage.place(chunk.getAddress(), chunk.getSize());
    return new Chunk(storage.file, start, chunk.getSize(), skipped);
  }
}
