package plateau.operator.blur;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import plateau.array.Grid;

/** The valid part of a cross-correlation: the places where all of the kernel lies in the array. */
interface Correlation {
  /** About where the FFT overtakes sums, whose time grows with the taps. Both give the same. */
  int MOST_DIRECT_TAPS = 160;

  /** Writes {@code out[p] = sum of tap[t] * in[p + t]}. */
  void apply(double[] in, double[] out);

  static Correlation of(Grid in, Kernel kernel) {
    return kernel.grid.samples() <= MOST_DIRECT_TAPS
        ? new DirectCorrelation(in, kernel)
        : new FftCorrelation(in, kernel);
  }

  /** The places where the kernel fits. */
  static Grid places(Grid in, Kernel kernel) {
    IntToLongFunction size = axis -> in.extent(axis) - kernel.grid.extent(axis) + 1;
    return new Grid(IntStream.range(0, 3).mapToLong(size).toArray());
  }
}
