package plateau.operator.blur;

import java.util.Arrays;
import plateau.array.BufferPool;
import plateau.array.Fft;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;

/** Correlates by the overlap-save method: FFTs of tiles, two tiles to a complex transform. */
final class FftCorrelation implements Correlation {
  private final Grid from;
  private final Grid to;
  private final Fft[] ffts = new Fft[3];
  private final Grid tile;
  private final Grid kept;
  private final Grid tiles;
  private final double[][] spectrum;
  private final BufferPool<double[][]> buffers;

  FftCorrelation(Grid in, Kernel kernel) {
    from = in;
    to = Correlation.places(in, kernel);
    Grid taps = kernel.grid;
    // Tiles of three kernels keep two thirds of each axis; longer ones cost cache and memory.
    Arrays.setAll(ffts, axis -> new Fft(Math.min(in.extent(axis), 3 * taps.extent(axis) - 2)));
    tile = new Grid(ffts[0].length, ffts[1].length, ffts[2].length);
    kept = Correlation.places(tile, kernel);
    long[] counts = new long[3];
    Arrays.setAll(counts, axis -> (to.size(axis) - 1) / kept.size(axis) + 1);
    tiles = new Grid(counts);
    spectrum = new double[2][tile.samples()];
    copy(Vectors.map(kernel.taps, tap -> tap / tile.samples()), taps, 0, spectrum[0], true);
    transform(spectrum, Fft::forward);
    buffers = new BufferPool<>(() -> new double[2][tile.samples()]);
  }

  @Override
  public void apply(double[] in, double[] out) {
    Parallel.blocks(
        tiles.samples(),
        2,
        (first, last) -> buffers.borrow(pair -> apply(in, first, last, pair, out)));
  }

  private void apply(double[] in, int first, int last, double[][] pair, double[] out) {
    Arrays.fill(pair[0], 0);
    Arrays.fill(pair[1], 0);
    for (int index = first; index < last; index++) {
      copy(in, from, index, pair[index - first], true);
    }
    transform(pair, Fft::forward);
    for (int i = 0; i < pair[0].length; i++) {
      double re = pair[0][i];
      pair[0][i] = re * spectrum[0][i] + pair[1][i] * spectrum[1][i];
      pair[1][i] = pair[1][i] * spectrum[0][i] - re * spectrum[1][i];
    }
    transform(pair, Fft::backward);
    for (int index = first; index < last; index++) {
      copy(out, to, index, pair[index - first], false);
    }
  }

  /** Copies all of a tile that lies in the array into the buffer, or the kept part back. */
  private void copy(double[] array, Grid grid, int index, double[] buffer, boolean load) {
    int corner = 0;
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int start = index / tiles.stride(axis) % tiles.size(axis) * kept.size(axis);
      corner += start * grid.stride(axis);
      sizes[axis] = Math.min((load ? tile : kept).size(axis), grid.extent(axis) - start);
    }
    for (int line = 0; line < sizes[1] * sizes[2]; line++) {
      int inArray = corner + line % sizes[1] * grid.stride(1) + line / sizes[1] * grid.stride(2);
      int inTile = line % sizes[1] * tile.stride(1) + line / sizes[1] * tile.stride(2);
      if (load) {
        System.arraycopy(array, inArray, buffer, inTile, sizes[0]);
      } else {
        System.arraycopy(buffer, inTile, array, inArray, sizes[0]);
      }
    }
  }

  private void transform(double[][] pair, Direction direction) {
    for (int axis = 0; axis < 3; axis++) {
      int length = tile.size(axis);
      int stride = tile.stride(axis);
      double[] re = new double[length];
      double[] im = new double[length];
      for (int line = 0; length > 1 && line < tile.samples() / length; line++) {
        int start = line % stride + line / stride * stride * length;
        for (int i = 0; i < length; i++) {
          re[i] = pair[0][start + i * stride];
          im[i] = pair[1][start + i * stride];
        }
        direction.run(ffts[axis], re, im);
        for (int i = 0; i < length; i++) {
          pair[0][start + i * stride] = re[i];
          pair[1][start + i * stride] = im[i];
        }
      }
    }
  }

  private interface Direction {
    void run(Fft fft, double[] re, double[] im);
  }
}
