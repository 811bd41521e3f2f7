package plateau.io.chunk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Images;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.SinogramCache;
import plateau.monitor.Monitor;

/** Chunks of any shape give the array's values, and a band decompresses each of them once. */
class BandReaderTest {
  private final Map<List<Integer>, Integer> decompressions = new ConcurrentHashMap<>();

  /** Each value is its own index in the array of z, y and x. */
  private Raster volume(int[] shape, int[] extents) {
    Filter counting =
        (in, values, from, to) -> {
          byte[] stored = in.array();
          int size = values.limit();
          decompressions.merge(
              List.of((int) stored[0], (int) stored[1], (int) stored[2]), 1, Integer::sum);

          for (int i = 0; i < size / 4; i++) {
            int z = stored[0] * extents[0] + i / extents[2] / extents[1];
            int y = stored[1] * extents[1] + i / extents[2] % extents[1];
            values.putInt((z * shape[1] + y) * shape[2] + stored[2] * extents[2] + i % extents[2]);
          }
          return values;
        };
    File file = new File("volume");
    ChunkFormat format =
        new ChunkFormat(extents, SampleType.INT32, ByteOrder.BIG_ENDIAN, List.of(counting));
    Chunk.Store store =
        cell -> new Chunk(file, new byte[] {(byte) cell[0], (byte) cell[1], (byte) cell[2]});
    return new ChunkedArray(file, shape, format, store, 0).raster("zyx");
  }

  @Test
  void aBandOfSinogramsDecompressesNoChunkTwice() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int[] shape = {40 + random.nextInt(40), 70 + random.nextInt(50), 20 + random.nextInt(20)};
      int[] extents =
          Arrays.stream(shape)
              .map(size -> random.nextInt(3) == 0 ? size : 1 + random.nextInt(12))
              .toArray();
      Raster volume = volume(shape, extents);
      SinogramCache cache = new SinogramCache(volume, false);
      // The volume is ten times the heap.
      Memory.within(
          0.4 * volume.samples(),
          () -> Parallel.withThreads(3, () -> readBand(cache, shape, random)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aChunkThatIsNotStoredIsTheFillValueInASinogram(int depth) {
    File file = new File("sparse");
    ChunkFormat format =
        new ChunkFormat(
            new int[] {depth, 2, 2},
            SampleType.UINT8,
            ByteOrder.BIG_ENDIAN,
            List.of(Compression.NONE));
    Chunk.Store store = cell -> cell[1] == cell[2] ? null : new Chunk(file, new byte[4 * depth]);
    Raster volume = new ChunkedArray(file, new int[] {3, 4, 3}, format, store, 7).raster("zyx");
    assertArrayEquals(
        Vectors.of(36, i -> i % 3 / 2 == i / 3 % 4 / 2 ? 7 : 0),
        Images.copy(new SinogramCache(volume, false).view()));
  }

  private int readBand(SinogramCache cache, int[] shape, Random random) {
    int first = random.nextInt(shape[1] - cache.band());
    int[] rows = IntStream.range(first, first + cache.band()).toArray();
    decompressions.clear();
    cache.hold(rows, Monitor.NONE);
    assertEquals(Set.of(1), Set.copyOf(decompressions.values()));
    for (int k = 0; k < 50; k++) {
      int x = random.nextInt(shape[2]);
      int y = rows[random.nextInt(rows.length)];
      int z = random.nextInt(shape[0]);
      assertEquals((z * shape[1] + y) * shape[2] + x, cache.view().getAt(x, y, z).get());
    }
    return first;
  }
}
