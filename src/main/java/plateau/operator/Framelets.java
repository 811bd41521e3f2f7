package plateau.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;

/**
 * The detail bands of one level of an undecimated tight wavelet frame (B-spline framelets; Ron and
 * Shen, 1997), in any dimension. Each band is a product of one short filter along each axis. With
 * the band of low-pass filters alone, which is left out, the squares of the coefficients sum to
 * those of the image.
 */
public final class Framelets extends AbstractOperator implements RowOperator {
  /** The weight that keeps the frame tight where a Haar pair has only one sample. */
  private static final double EDGE = Math.sqrt(0.5);

  /** The low-pass, first-difference and second-difference filters of the linear B-spline. */
  private static final double[][] LINEAR = {
    {0.25, 0.5, 0.25}, {-EDGE / 2, 0, EDGE / 2}, {-0.25, 0.5, -0.25}
  };

  private final Grid band;
  private final int filters;
  public final int bands;

  /** By axis, filter and position: the weights of the samples before, at and after it. */
  private final double[][][][] taps;

  private Framelets(Grid grid, Grid band, int filters) {
    super(grid, band.by((int) Math.round(Math.pow(filters, grid.axes())) - 1));
    this.band = band;
    this.filters = filters;
    bands = range.size(grid.axes());
    taps = new double[grid.axes()][filters][][];
    for (int axis = 0; axis < grid.axes(); axis++) {
      int size = grid.size(axis);
      for (int filter = 0; filter < filters; filter++) {
        taps[axis][filter] = new double[band.size(axis)][];
        for (int at = 0; at < band.size(axis); at++) {
          taps[axis][filter][at] =
              filters == 2 ? haarTaps(filter, at, size) : linearTaps(filter, at, size);
        }
      }
    }
  }

  /** The Haar frame, whose pairs need one more position than there are samples. */
  public static Framelets haar(Grid grid) {
    Grid band = new Grid(Arrays.stream(grid.dimensions()).map(n -> n + 1).toArray());
    return new Framelets(grid, band, 2);
  }

  /** The piecewise-linear B-spline frame, with mirrored edges. */
  public static Framelets linear(Grid grid) {
    return new Framelets(grid, grid, 3);
  }

  private static double[] haarTaps(int filter, int at, int size) {
    if (at == 0 || at == size) {
      double alone = filter == 0 ? EDGE : 0;
      return new double[] {at == 0 ? 0 : alone, at == 0 ? alone : 0, 0};
    }
    return new double[] {filter == 0 ? 0.5 : -0.5, 0.5, 0};
  }

  private static double[] linearTaps(int filter, int at, int size) {
    double[] folded = new double[3];
    for (int k = 0; k < 3; k++) {
      folded[at + k - 1 < 0 || at + k - 1 >= size ? 1 : k] += LINEAR[filter][k];
    }
    return folded;
  }

  /** Whether a ramp, which has a slope but no bend, shows in the band. */
  public boolean seesRamps(int index) {
    return IntStream.range(0, domain.axes()).map(axis -> filter(index, axis)).sum() == 1;
  }

  private int filter(int index, int axis) {
    int rest = index + 1;
    for (int i = 0; i < axis; i++) {
      rest /= filters;
    }
    return rest % filters;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Parallel.tasks(
        bands,
        index -> {
          double[] values = x;
          for (int axis = 0; axis < domain.axes(); axis++) {
            values = along(axis, filter(index, axis), values, false);
          }
          System.arraycopy(values, 0, out, index * values.length, values.length);
        });
  }

  @Override
  public void applyAdjoint(double[] z, double[] out) {
    double[][] parts = new double[bands][];
    Parallel.tasks(
        bands,
        index -> {
          parts[index] = Vectors.channel(z, index, band.samples());
          for (int axis = domain.axes() - 1; axis >= 0; axis--) {
            parts[index] = along(axis, filter(index, axis), parts[index], true);
          }
        });
    Arrays.fill(out, 0);
    for (double[] part : parts) {
      Vectors.add(out, 1, part, out);
    }
  }

  /** Filters along one axis, when earlier axes have the band's size and later ones the image's. */
  private double[] along(int axis, int filter, double[] in, boolean transposed) {
    int inner = band.stride(axis);
    int size = domain.size(axis);
    int places = band.size(axis);
    int outer = in.length / inner / (transposed ? places : size);
    double[] out = new double[inner * outer * (transposed ? size : places)];
    for (int o = 0; o < outer; o++) {
      // All positions but those at the ends have the same taps, and are done in one run.
      for (int at = 0, run; at < places; at += run) {
        run = at == 1 ? Math.max(1, size - 2) : 1;
        for (int k = 0; k < 3; k++) {
          int sample = (o * size + at + k - 1) * inner;
          int place = (o * places + at) * inner;
          double tap = taps[axis][filter][at][k];
          int from = transposed ? place : sample;
          int to = transposed ? sample : place;
          for (int i = 0, length = tap == 0 ? 0 : run * inner; i < length; i++) {
            out[to + i] += tap * in[from + i];
          }
        }
      }
    }
    return out;
  }

  @Override
  public void row(int index, SparseVector out) {
    out.clear();
    list(index / band.samples(), index % band.samples(), domain.axes() - 1, 0, 1, out);
  }

  private void list(int index, int place, int axis, int pixel, double product, SparseVector out) {
    if (axis < 0) {
      out.add(pixel, product);
      return;
    }
    int at = place / band.stride(axis) % band.size(axis);
    double[] weights = taps[axis][filter(index, axis)][at];
    for (int k = 0; k < 3; k++) {
      if (weights[k] != 0) {
        int next = pixel + (at + k - 1) * domain.stride(axis);
        list(index, place, axis - 1, next, product * weights[k], out);
      }
    }
  }
}
