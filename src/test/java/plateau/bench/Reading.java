package plateau.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.SinogramCache;
import plateau.monitor.Monitor;

/** Reads bands of sinograms from HDF5 beside h5py, in processor time on one core. */
final class Reading {
  private static final File FILE = Timing.FOLDER.resolve("bench-scan.h5").toFile();
  private static final double BYTES = 2.0 * 60 * 256 * 1024;
  private static final int BANDS = 3;

  private Reading() {}

  static void bands() throws IOException, InterruptedException {
    Timing.heading(
        "Chunks",
        "h5py, ms",
        "Plateau, ms",
        "Times as long",
        "h5py, ms",
        "Plateau, ms",
        "Times as long");
    try (Peer peer = new Peer("reading.py")) {
      // The first race would else pay for compiling the HDF5 parser.
      peer.run("write " + FILE + " contiguous", new double[0]);
      IntStream.range(0, 16)
          .forEach(k -> seconds(() -> read(k % 4 == 0 ? 76 : 1, new double[BANDS])));
      for (String storage :
          List.of(
              "contiguous",
              "frames",
              "frames-gzip",
              "frames-lzf",
              "frames-bitshuffle-lz4",
              "frames-blosc-zstd",
              "cubes-gzip")) {
        peer.run("write " + FILE + " " + storage, new double[0]);
        Timing.row("| %s | %s | %s |", storage, race(peer, BYTES / 10), race(peer, 4 * BYTES));
      }
    }
  }

  /** The milliseconds a band, in a heap of that size. */
  private static String race(Peer peer, double heap) throws IOException {
    int rows = Memory.within(heap, () -> new SinogramCache(ImageFiles.open(FILE), false).band());
    double[] last = new double[BANDS];
    Runnable ours =
        () -> Memory.within(heap, () -> Parallel.withThreads(1, () -> read(rows, last)));
    IntStream.range(0, 2).forEach(warmUp -> seconds(ours));
    double[] seconds =
        Timing.medians(
            3,
            () -> peer.run("read " + FILE + " " + rows + " " + BANDS, new double[0]),
            () -> seconds(ours));
    assertArrayEquals(peer.output(), last);
    return Timing.text(
        "%.1f | %.1f | %.2f",
        1e3 * seconds[0] / BANDS, 1e3 * seconds[1] / BANDS, seconds[1] / seconds[0]);
  }

  /** The mean over as many runs as take 0.3 s, with the collector's and the compiler's work. */
  private static double seconds(Runnable work) {
    DoubleSupplier clock =
        () -> ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    double start = clock.getAsDouble();
    int runs = 0;
    for (; clock.getAsDouble() - start < 0.3; runs++) {
      work.run();
    }
    return (clock.getAsDouble() - start) / runs;
  }

  private static double[] read(int rows, double[] last) {
    Raster scan = ImageFiles.open(FILE);
    SinogramCache cache = new SinogramCache(scan, false);
    for (int band = 0; band < BANDS; band++) {
      cache.hold(IntStream.range(band * rows, (band + 1) * rows).toArray(), Monitor.NONE);
      last[band] =
          cache.view().getAt(scan.width() - 1, (band + 1) * rows - 1, scan.planes() - 1).get();
    }
    return last;
  }
}
