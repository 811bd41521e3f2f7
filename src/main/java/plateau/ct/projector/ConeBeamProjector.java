package plateau.ct.projector;

import java.util.Arrays;
import java.util.function.BiConsumer;
import plateau.array.BufferPool;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.operator.Preconditioner;
import plateau.operator.SparseVector;

/**
 * The cone-beam transform for a circular orbit and a flat detector, distance-driven (De Man and
 * Basu, 2004). The volume is cut into the upright planes that a view's central ray crosses most
 * squarely. Within a plane, a column of the detector mixes a few lines along the axis by the
 * weights of a fan, and its rows take their means of that mix as differences of its running sum.
 * {@link ScaleSweep} adds those up over the planes.
 */
final class ConeBeamProjector implements Projector {
  /**
   * So many planes are swept at once: enough to outweigh a sweep's end, and few enough to stay
   * cached.
   */
  private static final int PLANES = 32;

  private static final int BINS_PER_TASK = 32;
  private static final int RUN = 32;

  private final AcquisitionGeometry geometry;
  private final FanView[] views;

  /** By side: the views that have it. */
  private final int[][] facing = new int[2][];

  private final int slices;
  private final int rows;

  /**
   * The edges between slices and between rows at the source's height, counted from 0 at the top.
   */
  private final double sliceEdge;

  private final double rowEdge;

  private final ScaleSweep sweep;

  /** By view and bin: a value for each edge between rows. */
  private final BufferPool<double[][][]> columns;

  /** By plane and place along it: the bends of the running sum over the slices. */
  private final BufferPool<double[][][]> planes;

  ConeBeamProjector(AcquisitionGeometry geometry) {
    this.geometry = geometry;
    views = new FanView[geometry.views()];
    Arrays.setAll(views, view -> new FanView(geometry, geometry.pose(view)));
    Arrays.setAll(facing, side -> Vectors.indices(views.length, v -> views[v].side == side));
    slices = geometry.volume.extent(2);
    rows = geometry.rows();

    sliceEdge = geometry.beam.midSlice + 0.5;
    rowEdge = geometry.beam.midRow + 0.5;
    sweep = new ScaleSweep(slices + 1, sliceEdge, rows + 1, rowEdge);
    int widest = Math.max(geometry.volume.size(0), geometry.volume.size(1));
    columns = new BufferPool<>(() -> new double[views.length][geometry.bins()][rows + 1]);
    planes = new BufferPool<>(() -> new double[PLANES][widest][sweep.line().length]);
  }

  @Override
  public AcquisitionGeometry geometry() {
    return geometry;
  }

  /** The voxels along a plane of that side. */
  private int length(int side) {
    return geometry.volume.size(side);
  }

  @Override
  public void apply(double[] x, double[] out) {
    columns.borrow(
        sums -> {
          Parallel.tasks(sums.length, v -> clear(sums[v]));
          planes.borrow(
              block -> {
                for (int side = 0; side < 2; side++) {
                  for (int at = 0; at < length(1 - side) && facing[side].length > 0; at += PLANES) {
                    project(x, side, at, Math.min(PLANES, length(1 - side) - at), block, sums);
                  }
                }
              });
          Parallel.tasks(sums.length, v -> storeView(v, sums[v], out));
        });
  }

  private static void clear(double[][] lines) {
    for (double[] line : lines) {
      Arrays.fill(line, 0);
    }
  }

  private void project(
      double[] x, int side, int first, int count, double[][][] block, double[][][] sums) {
    forEachRun(side, first, count, block, (voxel, lines) -> load(x, voxel, lines));
    int[] own = facing[side];
    int parts = (geometry.bins() - 1) / BINS_PER_TASK + 1;
    Parallel.tasks(
        own.length * parts,
        task -> {
          int v = own[task % own.length];
          int from = task / own.length * BINS_PER_TASK;
          ScaleSweep.Pass pass = sweep.new Pass();
          for (int bin = from; bin < Math.min(geometry.bins(), from + BINS_PER_TASK); bin++) {
            pass.begin(sums[v][bin]);
            for (int step = 0; step < count; step++) {
              int k = views[v].across(bin) > 0 ? step : count - 1 - step;
              gather(views[v], bin, first + k, block[k], pass);
            }
            pass.end();
          }
        });
  }

  /** Visits a block's lines in runs along x, which use whole cache lines of the volume. */
  private void forEachRun(
      int side, int first, int count, double[][][] block, BiConsumer<Integer, double[][]> work) {
    Parallel.blocks(
        length(side),
        RUN,
        (from, to) -> {
          for (int k = 0; k < count && side == 0; k++) {
            work.accept((first + k) * length(0) + from, Arrays.copyOfRange(block[k], from, to));
          }
          for (int y = from; y < to && side == 1; y++) {
            double[][] run = new double[count][];
            for (int k = 0; k < count; k++) {
              run[k] = block[k][y];
            }
            work.accept(y * length(0) + first, run);
          }
        });
  }

  private void load(double[] x, int voxel, double[][] lines) {
    int area = length(0) * length(1);
    for (int z = 0; z < slices; z++) {
      for (int k = 0, p = voxel + z * area; k < lines.length; k++) {
        lines[k][z] = x[p + k];
      }
    }
    for (double[] line : lines) {
      line[slices] = 0;
      line[slices + 1] = 0;
      for (int z = slices; z > 0; z--) {
        line[z] -= line[z - 1];
      }
    }
  }

  private void store(double[][] lines, int voxel, double[] out) {
    int area = length(0) * length(1);
    for (int z = 0; z < slices; z++) {
      for (int k = 0, p = voxel + z * area; k < lines.length; k++) {
        out[p + k] += lines[k][z] - lines[k][z + 1];
      }
    }
  }

  /** Adds a plane to the sweep of a detector column. */
  private void gather(FanView view, int bin, int plane, double[][] lines, ScaleSweep.Pass pass) {
    double depth = plane - view.sourceAcross;
    int at = firstLine(view, bin, depth);
    int to = endLine(view, bin, depth);
    if (at >= to) {
      return;
    }
    double height = depth / view.across(bin);
    double gain = 1 / height;
    pass.rise(height);
    for (; at + 2 < to; at += 3) {
      pass.add(
          gain * view.weight(bin, depth, at),
          lines[at],
          gain * view.weight(bin, depth, at + 1),
          lines[at + 1],
          gain * view.weight(bin, depth, at + 2),
          lines[at + 2]);
    }
    if (at < to) {
      pass.add(
          gain * view.weight(bin, depth, at),
          lines[at],
          at + 1 < to ? gain * view.weight(bin, depth, at + 1) : 0,
          lines[to - 1]);
    }
  }

  private static int firstLine(FanView view, int bin, double depth) {
    return (int) Math.max(0, Math.min(view.at(bin, depth), view.at(bin + 1, depth)));
  }

  private int endLine(FanView view, int bin, double depth) {
    double end = Math.max(view.at(bin, depth), view.at(bin + 1, depth));
    return (int) Math.min(length(view.side), Math.ceil(end));
  }

  /** How much longer a ray is than its shadow on the midplane. */
  private double climb(int view, int bin, int row) {
    double height = (row + 0.5 - rowEdge) * geometry.beam.aspect;
    double aside = bin - geometry.pose(view).center;
    double distance = geometry.beam.sourceDistance;
    return Math.sqrt(1 + height * height / (distance * distance + aside * aside));
  }

  private void storeView(int view, double[][] sums, double[] out) {
    for (int row = 0; row < rows; row++) {
      for (int bin = 0, i = (row * views.length + view) * sums.length; bin < sums.length; bin++) {
        out[i + bin] = climb(view, bin, row) * (sums[bin][row + 1] - sums[bin][row]);
      }
    }
  }

  private void loadView(int view, double[] y, double[][] sums) {
    clear(sums);
    for (int row = 0; row < rows; row++) {
      for (int bin = 0, i = (row * views.length + view) * sums.length; bin < sums.length; bin++) {
        double value = climb(view, bin, row) * y[i + bin];
        sums[bin][row] -= value;
        sums[bin][row + 1] = value;
      }
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    Parallel.blocks(out.length, (from, to) -> Arrays.fill(out, from, to, 0));
    columns.borrow(
        sums -> {
          Parallel.tasks(sums.length, v -> loadView(v, y, sums[v]));
          for (int side : Vectors.indices(2, each -> facing[each].length > 0)) {
            Parallel.blocks(
                length(1 - side),
                PLANES,
                (from, to) ->
                    planes.borrow(block -> backProject(sums, side, from, to - from, block, out)));
          }
        });
  }

  private void backProject(
      double[][][] sums, int side, int first, int count, double[][][] block, double[] out) {
    ScaleSweep.Pass pass = sweep.new Pass();
    Arrays.stream(block).forEach(ConeBeamProjector::clear);
    for (int from = 0; from < geometry.bins(); from += BINS_PER_TASK) {
      for (int v : facing[side]) {
        for (int bin = from; bin < Math.min(geometry.bins(), from + BINS_PER_TASK); bin++) {
          pass.begin(sums[v][bin]);
          for (int step = 0; step < count; step++) {
            int k = views[v].across(bin) > 0 ? count - 1 - step : step;
            scatter(views[v], bin, first + k, block[k], pass);
          }
        }
      }
    }
    forEachRun(side, first, count, block, (voxel, lines) -> store(lines, voxel, out));
  }

  /** The transpose of {@link #gather}. */
  private void scatter(FanView view, int bin, int plane, double[][] lines, ScaleSweep.Pass pass) {
    double depth = plane - view.sourceAcross;
    int at = firstLine(view, bin, depth);
    int to = endLine(view, bin, depth);
    if (at >= to) {
      return;
    }
    double height = depth / view.across(bin);
    double gain = 1 / height;
    pass.fall(height);
    for (; at + 1 < to; at += 2) {
      pass.spread(
          gain * view.weight(bin, depth, at),
          lines[at],
          gain * view.weight(bin, depth, at + 1),
          lines[at + 1]);
    }
    if (at < to) {
      pass.spread(gain * view.weight(bin, depth, at), lines[at]);
    }
  }

  @Override
  public void column(int index, SparseVector out) {
    int x = index % length(0);
    int y = index / length(0) % length(1);
    double top = Math.floorDiv(index, length(0) * length(1)) - sliceEdge;
    out.clear();
    for (int v = 0; v < views.length; v++) {
      FanView view = views[v];
      int along = view.side == 0 ? x : y;
      double depth = (view.side == 0 ? y : x) - view.sourceAcross;
      int last = view.lastBin(depth, along, along + 1);
      for (int bin = view.firstBin(depth, along, along + 1); bin <= last; bin++) {
        double magnification = view.across(bin) / depth;
        double from = rowEdge + top * magnification;
        double to = Math.min(rows, from + magnification);
        double weight = view.weight(bin, depth, along);
        for (int row = (int) Math.max(0, from); row < to; row++) {
          double share = Math.min(to, row + 1) - Math.max(from, row);
          out.add(
              (row * views.length + v) * geometry.bins() + bin,
              weight * share * climb(v, bin, row));
        }
      }
    }
    out.sort();
  }

  /** A listed entry costs about as much as 50 voxels do in a product. */
  @Override
  public int columnsPerProduct() {
    return Math.max(20, domain().samples() / 200);
  }

  @Override
  public double[] filteredBackProjection(double[] sinogram, boolean wide) {
    return Feldkamp.reconstruct(geometry, sinogram, wide);
  }

  /**
   * From the midplane's fan, which spares products of the whole volume. A voxel that is magnified m
   * times meets m times as many rows, and a ray that climbs is longer.
   */
  @Override
  public Preconditioner preconditioner() {
    Projector fan =
        new FanBeamProjector(geometry.inCone(Beam.fan(geometry.beam.sourceDistance), 1, 1));
    double nearest = 1 - Math.max(length(0), length(1)) / 2.0 / geometry.beam.sourceDistance;
    double steepest =
        Math.max(Math.abs(rowEdge), Math.abs(rows - rowEdge))
            * geometry.beam.aspect
            / geometry.beam.sourceDistance;
    return new RampPreconditioner(fan, (1 + steepest * steepest) / nearest);
  }
}
