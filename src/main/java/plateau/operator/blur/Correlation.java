package plateau.operator.blur;

import java.util.stream.IntStream;
import plateau.array.Grid;

/** Slides a kernel over an array, to the places where all of it lies inside. */
interface Correlation {
  /** Above this many taps, transforms are quicker than sums. */
  int MOST_DIRECT_TAPS = 160;

  /** Writes {@code out[p] = sum of tap[t] * in[p + t]}. */
  void apply(double[] in, double[] out);

  static Correlation of(Grid in, Kernel kernel) {
    return kernel.grid().samples() <= MOST_DIRECT_TAPS
        ? new DirectCorrelation(in, kernel)
        : new FftCorrelation(in, kernel);
  }

  /** The places where the kernel fits. */
  static Grid places(Grid in, Kernel kernel) {
    return new Grid(
        IntStream.range(0, 3)
            .mapToLong(axis -> in.extent(axis) - kernel.grid().extent(axis) + 1)
            .toArray());
  }
}
