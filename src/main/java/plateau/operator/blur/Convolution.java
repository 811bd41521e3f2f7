package plateau.operator.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import plateau.array.BufferPool;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.operator.AbstractOperator;
import plateau.operator.ColumnOperator;
import plateau.operator.SparseVector;

/**
 * Convolution with a point spread function, {@code out[p] = sum of tap[t] * x[p + origin - t]}, in
 * up to three dimensions. Beyond the edges lie zeros, or the mirror image (reflective boundaries).
 */
public final class Convolution extends AbstractOperator implements ColumnOperator {

  public final Kernel kernel;
  final boolean mirrored;
  private final List<Stage> stages = new ArrayList<>();

  /** The kernel may be no larger than the image along any axis. */
  public Convolution(Grid grid, Kernel given, boolean mirrored) {
    super(grid, grid);
    for (int axis = 0; axis < 3; axis++) {
      Checks.require(
          given.grid.extent(axis) <= grid.extent(axis),
          "The blur is %s, larger than the data of %s; crop it around its centre.",
          given.grid,
          grid);
    }

    this.mirrored = mirrored;
    List<Kernel> factors = given.factors();
    kernel = given.product(factors);
    factors.forEach(factor -> stages.add(new Stage(grid, factor, mirrored)));
  }

  @Override
  public void apply(double[] x, double[] out) {
    for (int i = 0; i < stages.size(); i++) {
      stages.get(i).apply(i == 0 ? x : out, out);
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    for (int i = 0; i < stages.size(); i++) {
      stages.get(i).applyAdjoint(i == 0 ? y : out, out);
    }
  }

  @Override
  public int columnsPerProduct() {
    // A rough cost model, which only picks between two ways to the same sum: a stage costs
    // its taps, up to where the FFT takes over, and 10 for padding; a listed tap costs 10.
    int work =
        stages.stream().mapToInt(s -> 10 + Math.min(Correlation.MOST_DIRECT_TAPS, s.taps)).sum();
    return (int) (20 + 0.1 * domain.samples() * work / kernel.grid.samples());
  }

  @Override
  public void column(int index, SparseVector out) {
    int width = domain.size(0);
    int height = domain.extent(1);
    int x = index % width;
    int y = index / width % height;
    int z = index / width / height;
    boolean inside = hasOneImage(0, x) && hasOneImage(1, y) && hasOneImage(2, z);
    double[] taps = kernel.taps;
    int left = first(0, x);
    int right = last(0, x);
    out.clear();
    for (int k = first(2, z); k <= last(2, z); k++) {
      for (int j = first(1, y); j <= last(1, y); j++) {
        int row = (k * height + j) * width;
        int tap = line(tap(1, j, y, 0), tap(2, k, z, 0)) - x + kernel.origin(0);
        for (int i = left; i <= right; i++) {
          out.add(row + i, inside ? taps[tap + i] : folded(i, j, k, x, y, z));
        }
      }
    }
  }

  private int first(int axis, int at) {
    return Math.max(0, at - kernel.origin(axis));
  }

  private int last(int axis, int at) {
    int size = kernel.grid.extent(axis);
    return Math.min(domain.extent(axis) - 1, at + size - 1 - kernel.origin(axis));
  }

  private boolean hasOneImage(int axis, int at) {
    return !mirrored
        || (at >= kernel.origin(axis) && at < domain.extent(axis) - kernel.origin(axis));
  }

  private int line(int tapY, int tapZ) {
    return (tapZ * kernel.grid.extent(1) + tapY) * kernel.grid.size(0);
  }

  /** The tap by which a row sees a position (image 0) or one of its mirror images (1, 2), or -1. */
  private int tap(int axis, int row, int at, int image) {
    int source = image == 0 ? at : image == 1 ? -1 - at : 2 * domain.extent(axis) - 1 - at;
    int tap = row - source + kernel.origin(axis);
    return tap < kernel.grid.extent(axis) ? tap : -1;
  }

  private double folded(int i, int j, int k, int x, int y, int z) {
    double sum = 0;
    for (int c = 0; c < 3; c++) {
      int tapZ = tap(2, k, z, c);
      for (int b = 0; tapZ >= 0 && b < 3; b++) {
        int tapY = tap(1, j, y, b);
        for (int a = 0; tapY >= 0 && a < 3; a++) {
          int tapX = tap(0, i, x, a);
          sum += tapX < 0 ? 0 : kernel.taps[line(tapY, tapZ) + tapX];
        }
      }
    }
    return sum;
  }

  /** Convolution with one factor of the kernel. Its output may be its input. */
  private static final class Stage {
    private final int taps;
    private final Padding border;
    private final Padding zeros;
    private final Correlation forward;
    private final Correlation backward;
    private final BufferPool<double[]> padded;
    private final BufferPool<double[]> widened;

    Stage(Grid grid, Kernel kernel, boolean mirrored) {
      taps = kernel.grid.samples();
      IntUnaryOperator reach = axis -> kernel.grid.extent(axis) - 1;
      IntUnaryOperator before = axis -> reach.applyAsInt(axis) - kernel.origin(axis);
      border = new Padding(grid, before, kernel::origin, mirrored);
      zeros = new Padding(grid, reach, reach, false);
      forward = Correlation.of(border.padded, kernel.reversed());
      backward = Correlation.of(zeros.padded, kernel);
      padded = new BufferPool<>(() -> new double[border.padded.samples()]);
      widened = new BufferPool<>(() -> new double[zeros.padded.samples()]);
    }

    void apply(double[] x, double[] out) {
      padded.borrow(
          buffer -> {
            Arrays.fill(buffer, 0);
            border.pad(x, buffer);
            forward.apply(buffer, out);
          });
    }

    void applyAdjoint(double[] y, double[] out) {
      widened.borrow(
          wide ->
              padded.borrow(
                  buffer -> {
                    zeros.pad(y, wide);
                    backward.apply(wide, buffer);
                    border.fold(buffer, out);
                  }));
    }
  }
}
