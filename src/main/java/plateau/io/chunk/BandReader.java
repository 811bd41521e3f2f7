package plateau.io.chunk;

import java.io.EOFException;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.monitor.Monitor;

/**
 * Reads rows of planes from chunks. A compressed chunk may span many planes, so the rows that are
 * asked of one plane are taken from all of those, and kept as a slab until their turn comes. A pass
 * over a band of rows thus decompresses each chunk once. Of a plain chunk only the rows are read.
 */
final class BandReader implements Raster.Source {
  /** The heap that slabs of 32-bit numbers may take: a little more than a band of sinograms. */
  private static final double SHARE = 0.16;

  private static final int X = 0;
  private static final int Y = 1;
  private static final int C = 2;
  private static final int Z = 3;
  private static final int T = 4;
  private static final int[] ONE_PLANE = {1, 1, 1, 1, 1};

  private final ChunkedArray array;
  private final int bytes;

  // For each of the raster's axes: which of the array's it is, or -1, and its measures.
  private final int[] own;
  private final int[] sizes;
  private final int[] extents;
  private final int[] strides;

  /** Whether a chunk's rows lie in the file as they are, one after another. */
  private final boolean plain;

  /** The newest first. They give way to a solve that needs their memory. */
  private final Deque<SoftReference<Slab>> slabs = new ArrayDeque<>();

  BandReader(ChunkedArray array, int[] own, int[] sizes) {
    this.array = array;
    this.own = own;
    this.sizes = sizes;
    ChunkFormat format = array.format;
    bytes = format.type.bytes;
    extents = Arrays.stream(own).map(axis -> axis < 0 ? 1 : format.extents[axis]).toArray();
    strides = Arrays.stream(own).map(axis -> axis < 0 ? 0 : format.stride(axis)).toArray();
    plain =
        format.filters.isEmpty()
            && strides[X] == bytes
            && (extents[Y] == 1 || strides[Y] == extents[X] * bytes);
  }

  @Override
  public double[] rows(int plane, int[] rows) {
    return slab(place(plane), rows).values(place(plane), rows);
  }

  @Override
  public void rowsInto(int[] planes, int[] rows, float[][] lines, Monitor monitor) {
    SampleType type = array.format.type;
    int width = sizes[X];
    if (isAlone() && strides[X] == bytes) {
      share(
          planes.length,
          (input, i) -> {
            monitor.check();
            Box box = new Box(place(planes[i]), ONE_PLANE, rows);
            for (Tile tile : box.tiles) {
              box.load(
                  input,
                  tile,
                  (stored, from, plane, k) ->
                      type.read(stored, from, lines[k], i * width + tile.left, tile.width));
            }
            box.fill(rows, lines, i * width);
          });
      return;
    }
    for (int i = 0; i < planes.length; i++) {
      monitor.check();
      Slab slab = slab(place(planes[i]), rows);
      ByteBuffer stored = slab.stored(place(planes[i]));
      for (int k = 0; k < rows.length; k++) {
        int row = Arrays.binarySearch(slab.rows, rows[k]);
        type.read(stored, row * width * bytes, lines[k], i * width, width);
      }
      slab.fill(rows, lines, i * width);
    }
  }

  /** On as many threads as have room for a chunk. */
  private void share(int tasks, ObjIntConsumer<ChunkInput> task) {
    double room = plain ? tasks : SHARE * Memory.limit() / (2 * array.format.bytes());
    ChunkInput.share(tasks, (int) Vectors.clamp(room, 1, Parallel.threads()), task);
  }

  private int[] place(int plane) {
    return new int[] {
      0, 0, plane % sizes[C], plane / sizes[C] % sizes[Z], plane / sizes[C] / sizes[Z]
    };
  }

  /** Whether a plane can be read at no cost for others. */
  private boolean isAlone() {
    return plain || IntStream.of(C, Z, T).allMatch(a -> Math.min(extents[a], sizes[a]) == 1);
  }

  private Slab slab(int[] at, int[] rows) {
    return isAlone() ? new Slab(at, ONE_PLANE, rows) : shared(at, rows);
  }

  private synchronized Slab shared(int[] at, int[] rows) {
    for (SoftReference<Slab> kept : slabs) {
      Slab slab = kept.get();
      if (slab != null && slab.holds(at, rows)) {
        return slab;
      }
    }
    // Channels take turns, so each needs a slab of its own unless they share their chunks.
    int turns = (sizes[C] - 1) / extents[C] + 1;
    double plane = Math.max(1.0, (double) rows.length * sizes[X]);
    double room = SHARE * Memory.limit() / Math.min(4, bytes) / plane / turns;
    int[] first = at.clone();
    int[] counts = ONE_PLANE.clone();
    for (int axis = C; axis <= T; axis++) {
      int start = at[axis] - at[axis] % extents[axis];
      int most = (int) Math.max(1, Math.min(extents[axis], room));
      first[axis] = at[axis] - (at[axis] - start) % most;
      int left = Math.min(extents[axis] - (first[axis] - start), sizes[axis] - first[axis]);
      counts[axis] = Math.min(most, left);
      room /= Math.min(most, sizes[axis]);
    }
    // Threads at work on neighbouring planes may still need the slabs before.
    while (slabs.size() >= turns * (room >= 2 ? 2 : 1)) {
      slabs.removeLast();
    }
    Slab slab = new Slab(first, counts, rows.clone());
    slabs.addFirst(new SoftReference<>(slab));
    return slab;
  }

  /** Takes one of a box's rows in one of its planes, from that place in a chunk. */
  private interface Sink {
    void put(ByteBuffer stored, int from, int plane, int row);
  }

  /** Some rows of a box of planes that share their chunks. */
  private class Box {
    final int[] first;
    final int[] counts;
    final int[] rows;
    final List<Tile> tiles = new ArrayList<>();

    Box(int[] first, int[] counts, int[] rows) {
      this.first = first;
      this.counts = counts;
      this.rows = rows;
      for (int from = 0, to = 0; from < rows.length; from = to) {
        while (to < rows.length && rows[to] / extents[Y] == rows[from] / extents[Y]) {
          to++;
        }
        for (long left = 0; left < sizes[X]; left += extents[X]) {
          tiles.add(new Tile(from, to, (int) left));
        }
      }
    }

    final int planes() {
      return counts[C] * counts[Z] * counts[T];
    }

    final void load(ChunkInput input, Tile tile, Sink sink) {
      int[] corner = {tile.left, rows[tile.from], first[C], first[Z], first[T]};
      int[] cell = new int[array.shape.length];
      for (int axis = X; axis <= T; axis++) {
        if (own[axis] >= 0) {
          cell[own[axis]] = corner[axis] / extents[axis];
        }
      }
      Chunk chunk = array.find(cell);
      tile.missing = chunk == null;
      if (chunk != null) {
        try {
          take(input, chunk, tile, sink);
        } catch (IOException e) {
          throw ChunkedArray.failure(chunk.file, cell, e);
        }
      }
    }

    private void take(ChunkInput input, Chunk chunk, Tile tile, Sink sink) throws IOException {
      if (!plain) {
        int last = start(planes() - 1) + rows[tile.to - 1] % extents[Y] * strides[Y];
        ByteBuffer all =
            array.format.decode(
                input,
                chunk,
                start(0) + rows[tile.from] % extents[Y] * strides[Y],
                last + (tile.width - 1) * strides[X] + bytes);
        for (int plane = 0; plane < planes(); plane++) {
          for (int k = tile.from, start = start(plane); k < tile.to; k++) {
            sink.put(all, start + rows[k] % extents[Y] * strides[Y], plane, k);
          }
        }
        return;
      }
      if (chunk.length != (long) array.format.bytes()) {
        throw new EOFException();
      }
      int line = extents[X] * bytes;
      for (int k = tile.from, count; k < tile.to; k += count) {
        count = SampleType.run(rows, k, rows[tile.to - 1] + 1, line);
        long from = start(0) + (long) (rows[k] % extents[Y]) * line;
        ByteBuffer run = input.read(chunk, from, count * line).order(array.format.order);
        for (int i = 0; i < count; i++) {
          sink.put(run, i * line, 0, k + i);
        }
      }
    }

    /** Where one of the planes starts in a chunk. */
    private int start(int plane) {
      int start = 0;
      for (int axis = C, rest = plane; axis <= T; rest /= counts[axis], axis++) {
        start += (first[axis] + rest % counts[axis]) % extents[axis] * strides[axis];
      }
      return start;
    }

    final Tile[] missing() {
      return tiles.stream().filter(tile -> tile.missing).toArray(Tile[]::new);
    }

    /** Fills what is not stored, in a line for each row, from that place on. */
    final void fill(int[] wanted, float[][] lines, int at) {
      for (Tile tile : missing()) {
        for (int row = tile.from; row < tile.to; row++) {
          int k = Arrays.binarySearch(wanted, rows[row]);
          if (k >= 0) {
            Arrays.fill(lines[k], at + tile.left, at + tile.left + tile.width, (float) array.fill);
          }
        }
      }
    }
  }

  /** A box with the bytes that were stored. */
  private final class Slab extends Box {
    private final byte[][] planes;

    Slab(int[] first, int[] counts, int[] rows) {
      super(first, counts, rows);
      planes = new byte[planes()][rows.length * sizes[X] * bytes];
      share(
          tiles.size(),
          (input, k) -> {
            Tile tile = tiles.get(k);
            load(
                input,
                tile,
                (stored, from, plane, row) ->
                    copy(Filter.array(stored), from, planes[plane], row, tile));
          });
    }

    boolean holds(int[] at, int[] wanted) {
      return IntStream.of(C, Z, T).allMatch(a -> at[a] >= first[a] && at[a] - first[a] < counts[a])
          && Arrays.stream(wanted).allMatch(row -> Arrays.binarySearch(rows, row) >= 0);
    }

    private void copy(byte[] chunk, int from, byte[] plane, int row, Tile tile) {
      int to = (row * sizes[X] + tile.left) * bytes;
      if (strides[X] == bytes) {
        System.arraycopy(chunk, from, plane, to, tile.width * bytes);
        return;
      }
      for (int x = 0; x < tile.width; x++) {
        System.arraycopy(chunk, from + x * strides[X], plane, to + x * bytes, bytes);
      }
    }

    ByteBuffer stored(int[] at) {
      int plane =
          at[C] - first[C] + counts[C] * (at[Z] - first[Z] + counts[Z] * (at[T] - first[T]));
      return ByteBuffer.wrap(planes[plane]).order(array.format.order);
    }

    double[] values(int[] at, int[] wanted) {
      ByteBuffer stored = stored(at);
      SampleType type = array.format.type;
      int width = sizes[X];
      double[] values = new double[wanted.length * width];
      Tile[] missing = missing();
      for (int k = 0; k < wanted.length; k++) {
        int row = Arrays.binarySearch(rows, wanted[k]);
        type.read(stored, row * width * bytes, bytes, values, k * width, width);
        for (Tile tile : missing) {
          if (row >= tile.from && row < tile.to) {
            int start = k * width + tile.left;
            Arrays.fill(values, start, start + tile.width, array.fill);
          }
        }
      }
      return values;
    }
  }

  /** The part of a slab that one chunk holds: its rows from one index up to another. */
  private final class Tile {
    final int from;
    final int to;
    final int left;
    final int width;
    boolean missing;

    Tile(int from, int to, int left) {
      this.from = from;
      this.to = to;
      this.left = left;
      width = Math.min(extents[X], sizes[X] - left);
    }
  }
}
