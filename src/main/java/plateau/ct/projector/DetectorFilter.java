package plateau.ct.projector;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import plateau.array.BufferPool;
import plateau.array.Fft;
import plateau.array.Parallel;
import plateau.array.Vectors;

/** A symmetric filter along the detector, applied by FFT to each view, padded with zeros. */
final class DetectorFilter {
  private final Fft fft;
  private final double[] gains;
  private final int bins;
  private final BufferPool<double[][]> buffers;

  private DetectorFilter(int bins, Fft fft, double[] gains) {
    this.bins = bins;
    this.fft = fft;
    this.gains = Vectors.map(gains, gain -> gain / fft.length);
    buffers = new BufferPool<>(() -> new double[2][fft.length]);
  }

  /** A nearly circular filter with a gain for each frequency, from 0 to 0.5 cycles a bin. */
  static DetectorFilter ofGains(int bins, DoubleUnaryOperator gain) {
    Fft fft = new Fft(bins);
    double[] gains = new double[fft.length];
    Arrays.setAll(
        gains, at -> gain.applyAsDouble((double) folded(fft.frequencyAt(at), fft) / gains.length));
    return new DetectorFilter(bins, fft, gains);
  }

  /** A convolution, with a tap for each distance in bins, that does not wrap around. */
  static DetectorFilter ofTaps(int bins, IntToDoubleFunction tap) {
    Fft fft = new Fft(2 * bins);
    double[] gains = new double[fft.length];
    Arrays.setAll(gains, i -> tap.applyAsDouble(folded(i, fft)));
    fft.forward(gains, new double[gains.length]);
    return new DetectorFilter(bins, fft, gains);
  }

  private static int folded(int index, Fft fft) {
    return Math.min(index, fft.length - index);
  }

  /** Filters in place, two views to a complex transform. */
  void apply(double[] sinogram) {
    int views = sinogram.length / bins;
    Parallel.blocks(
        views, 2, (from, to) -> buffers.borrow(pair -> filter(sinogram, from, to, pair)));
  }

  private void filter(double[] sinogram, int from, int to, double[][] pair) {
    Arrays.fill(pair[0], 0);
    Arrays.fill(pair[1], 0);
    for (int view = from; view < to; view++) {
      System.arraycopy(sinogram, view * bins, pair[view - from], 0, bins);
    }
    fft.forward(pair[0], pair[1]);
    Vectors.multiply(pair[0], gains, pair[0]);
    Vectors.multiply(pair[1], gains, pair[1]);
    fft.backward(pair[0], pair[1]);
    for (int view = from; view < to; view++) {
      System.arraycopy(pair[view - from], 0, sinogram, view * bins, bins);
    }
  }
}
