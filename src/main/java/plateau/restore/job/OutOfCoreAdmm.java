package plateau.restore.job;

import java.io.File;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.tiff.TiffStore;
import plateau.monitor.Monitor;
import plateau.restore.AxialAdmm;
import plateau.restore.ChannelWeights;

/**
 * The {@link AxialAdmm} of a volume that is beyond the heap, made on disk. Lines that end at a
 * block's sides would show other edges than one solve finds. So those along x and y are fitted in
 * slabs of slices, and those along z in slabs of rows.
 */
final class OutOfCoreAdmm implements AutoCloseable {
  /** The arrays on disk are the guide's state, and then its data. */
  private static final int DATA = 6;

  private final RestoreWork work;
  private final ChannelWeights weighing;
  private final Tiling tiling;
  private final double lambda;
  private final int[] channels;

  private final TiffStore store;

  OutOfCoreAdmm(
      File file,
      RestoreWork work,
      ChannelWeights weighing,
      Tiling tiling,
      double lambda,
      Monitor monitor) {

    this.work = work;
    this.weighing = weighing;
    this.tiling = tiling;
    this.lambda = lambda;
    channels = weighing.counted();
    Raster shape = work.image.shaped(1, work.image.slices(), (DATA + 1) * channels.length);
    store = new TiffStore(file, shape, "", monitor);
  }

  void run(Monitor monitor) {
    double price = load(monitor);
    for (int round = 0; round < AxialAdmm.ROUNDS; round++) {
      monitor.progress("Finding edges", (double) round / AxialAdmm.ROUNDS);
      for (Interval slab : tiling.slabs(Tiling.Z)) {
        fitPlanes(slab, round, price, monitor);
      }
      monitor.progress("Finding edges", (round + 0.6) / AxialAdmm.ROUNDS);
      for (Interval slab : tiling.slabs(Tiling.Y)) {
        fitColumns(slab, round, price, monitor);
      }
    }
  }

  /** Writes the data, and returns the price of a jump. */
  private double load(Monitor monitor) {
    double samples = 0;
    double gaps = 0;
    // Any sample of a channel serves as its zero, which saves the digits of 32 bits.
    double[] zeros = Vectors.filled(channels.length, Double.NaN);
    for (Interval slab : tiling.slabs(Tiling.Z)) {
      for (int k = 0; k < channels.length; k++) {
        monitor.check();
        double[] data = work.samples(slab, channels[k]);
        int missing = MissingSamples.count(data);
        samples += data.length;
        gaps += missing;
        if (missing < data.length) {
          double[] even = weighing.standIn(channels[k], data, work.differences(slab), lambda);
          double zero = Double.isNaN(zeros[k]) ? even[0] : zeros[k];
          zeros[k] = zero;
          store.put(
              place(slab, DATA, k, 1), Pixels.floats(Vectors.map(even, value -> value - zero)));
        }
      }
    }
    return weighing.guidePrice(lambda, samples, gaps);
  }

  private void fitPlanes(Interval slab, int round, double price, Monitor monitor) {
    AxialAdmm guide =
        round == 0 ? new AxialAdmm(work.differences(slab), get(slab, DATA)) : resume(slab);
    guide.fit(round, 0, price, monitor);
    guide.fit(round, 1, price, monitor);
    put(slab, guide, IntStream.range(0, round == 0 ? 3 : 2));
  }

  private void fitColumns(Interval slab, int round, double price, Monitor monitor) {
    AxialAdmm guide = resume(slab);
    guide.fit(round, 2, price, monitor);
    if (round + 1 < AxialAdmm.ROUNDS) {
      guide.couple(round);
      put(slab, guide, IntStream.range(2, DATA));
    } else {
      store.put(place(slab, DATA), Pixels.floats(guide.mean()));
    }
  }

  private AxialAdmm resume(Interval slab) {
    float[][] state = new float[DATA][];
    Arrays.setAll(state, array -> Pixels.floats(get(slab, array)));
    return new AxialAdmm(work.differences(slab), get(slab, DATA), state);
  }

  /** The first regions of a block. */
  int[] regions(Interval block, Monitor monitor) {
    return AxialAdmm.fuse(
            work.differences(block), get(block, DATA), weighing.price(lambda), monitor)
        .labels;
  }

  private double[] get(Interval part, int array) {
    return store.raster().read(place(part, array));
  }

  private void put(Interval part, AxialAdmm guide, IntStream arrays) {
    arrays.forEach(array -> store.put(place(part, array), guide.state(array)));
  }

  private Interval place(Interval part, int array) {
    return place(part, array, 0, channels.length);
  }

  /** Each channel of each array is a time point of the store. */
  private Interval place(Interval part, int array, int channel, int count) {
    long first = (long) array * channels.length + channel;
    return Tiling.between(Tiling.channel(part, 0), 4, first, first + count - 1);
  }

  @Override
  public void close() {
    store.delete();
  }
}
