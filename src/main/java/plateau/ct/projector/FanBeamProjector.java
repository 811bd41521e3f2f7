package plateau.ct.projector;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.BufferPool;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.operator.SparseVector;

/**
 * The fan-beam transform for a flat detector, distance-driven (De Man and Basu, 2004). The image is
 * cut into the lines that the central ray crosses most squarely. A bin takes each line's mean
 * between the rays along its two edges, which is a difference of the line's running sum: one
 * look-up for each line and edge.
 */
final class FanBeamProjector implements Projector {
  /** Tasks on columns then own whole cache lines of the image. */
  private static final int LINES_PER_TASK = 16;

  private final AcquisitionGeometry geometry;
  private final FanView[] views;

  /**
   * By orientation (rows, columns) and line: for each pixel and one beyond, the intercept and the
   * slope of the running sum within it. That spares a look-up turning its index back into a place.
   */
  private final BufferPool<double[][][]> sums;

  FanBeamProjector(AcquisitionGeometry geometry) {
    this.geometry = geometry;
    views = new FanView[geometry.views()];
    Arrays.setAll(views, view -> new FanView(geometry, geometry.pose(view)));
    int width = geometry.volume.size(0);
    int height = geometry.volume.size(1);
    sums =
        new BufferPool<>(
            () ->
                new double[][][] {
                  new double[height][2 * width + 2], new double[width][2 * height + 2]
                });
  }

  @Override
  public AcquisitionGeometry geometry() {
    return geometry;
  }

  @Override
  public void apply(double[] x, double[] out) {
    int bins = geometry.bins();
    sums.borrow(
        lines -> {
          forEachLine(lines, (side, line) -> accumulate(x, side, line, lines[side][line]));
          Parallel.tasks(views.length, v -> project(views[v], lines[views[v].side], out, v * bins));
        });
  }

  private void accumulate(double[] x, int side, int line, double[] sum) {
    double total = 0;
    double place = 0;
    for (int i = 0; i < length(sum); i++, place++) {
      double value = x[pixel(side, line, i)];
      sum[2 * i] = total - place * value;
      sum[2 * i + 1] = value;
      total += value;
    }
    sum[sum.length - 2] = total;
    sum[sum.length - 1] = 0;
  }

  private static int length(double[] sum) {
    return sum.length / 2 - 1;
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    int bins = geometry.bins();
    double[][] gained = new double[views.length][];
    Arrays.setAll(gained, v -> Vectors.of(bins, bin -> views[v].gains[bin] * y[v * bins + bin]));
    Arrays.fill(out, 0);
    sums.borrow(
        lines ->
            forEachLine(
                lines, (side, line) -> backProject(gained, side, line, lines[side][line], out)));
  }

  private void backProject(double[][] gained, int side, int line, double[] sum, double[] out) {
    Arrays.fill(sum, 0);
    for (int v = 0; v < views.length; v++) {
      if (views[v].side == side) {
        scatter(views[v], line, gained[v], sum);
      }
    }
    double after = sum[sum.length - 2];
    double place = length(sum) - 1;
    for (int i = length(sum) - 1; i >= 0; i--, place--) {
      out[pixel(side, line, i)] += after + sum[2 * i + 1] - place * sum[2 * i];
      after += sum[2 * i];
    }
  }

  private int pixel(int side, int line, int along) {
    return side == 0 ? line * domain().size(0) + along : along * domain().size(0) + line;
  }

  /** All rows, and then all columns. */
  private static void forEachLine(double[][][] lines, LineWork work) {
    for (int side : new int[] {0, 1}) {
      Parallel.blocks(
          lines[side].length,
          LINES_PER_TASK,
          (from, to) -> IntStream.range(from, to).forEach(line -> work.run(side, line)));
    }
  }

  @Override
  public void column(int index, SparseVector out) {
    int x = index % domain().size(0);
    int y = index / domain().size(0);
    out.clear();
    for (int v = 0; v < views.length; v++) {
      FanView view = views[v];
      int along = view.side == 0 ? x : y;
      double depth = (view.side == 0 ? y : x) - view.sourceAcross;
      int last = view.lastBin(depth, along, along + 1);
      for (int bin = view.firstBin(depth, along, along + 1); bin <= last; bin++) {
        out.add(v * geometry.bins() + bin, view.weight(bin, depth, along));
      }
    }
  }

  @Override
  public double[] filteredBackProjection(double[] sinogram, boolean wide) {
    return FilteredBackProjection.fan(geometry, sinogram, wide);
  }

  private interface LineWork {
    void run(int side, int line);
  }

  private static void project(FanView view, double[][] sums, double[] out, int offset) {
    double[] bins = new double[view.gains.length];
    for (int line = 0; line < sums.length; line++) {
      gather(view, line, sums[line], bins);
    }
    for (int bin = 0; bin < bins.length; bin++) {
      out[offset + bin] = view.gains[bin] * bins[bin];
    }
  }

  /** Only the outer edges of the bins that see a line can lie beyond its ends. */
  private static void gather(FanView view, int line, double[] sum, double[] bins) {
    double depth = line - view.sourceAcross;
    int first = view.firstBin(depth, 0, length(sum));
    int last = view.lastBin(depth, 0, length(sum));
    if (first > last) {
      return;
    }
    double weight = 1 / depth;
    double before = read(sum, within(sum, view.at(first, depth)));
    for (int bin = first; bin < last; bin++) {
      double after = read(sum, view.at(bin + 1, depth));
      bins[bin] += weight * (after - before);
      before = after;
    }
    bins[last] += weight * (read(sum, within(sum, view.at(last + 1, depth))) - before);
  }

  private static void scatter(FanView view, int line, double[] bins, double[] sum) {
    double depth = line - view.sourceAcross;
    int first = view.firstBin(depth, 0, length(sum));
    int last = view.lastBin(depth, 0, length(sum));
    if (first > last) {
      return;
    }
    double weight = 1 / depth;
    write(sum, within(sum, view.at(first, depth)), -weight * bins[first]);
    for (int bin = first; bin < last; bin++) {
      write(sum, view.at(bin + 1, depth), weight * (bins[bin] - bins[bin + 1]));
    }
    write(sum, within(sum, view.at(last + 1, depth)), weight * bins[last]);
  }

  private static double within(double[] sum, double at) {
    return Vectors.clamp(at, 0, length(sum));
  }

  private static double read(double[] sum, double at) {
    int cell = 2 * (int) at;
    return sum[cell] + at * sum[cell + 1];
  }

  private static void write(double[] sum, double at, double value) {
    int cell = 2 * (int) at;
    sum[cell] += value;
    sum[cell + 1] += at * value;
  }
}
