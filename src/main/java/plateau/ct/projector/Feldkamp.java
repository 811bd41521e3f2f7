package plateau.ct.projector;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import plateau.array.BufferPool;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;

/**
 * The filtered back projection of a cone (FDK: Feldkamp, Davis and Kress, 1984). Each row is
 * weighted and filtered as a tilted fan, and a voxel takes its place in each view, interpolated
 * bilinearly. The first and the last row stand in for those beyond, as suits a long sample.
 *
 * <p>A line of voxels along the axis sees two detector columns at one magnification. For its
 * heights that is rounded, so that neighbouring lines share the resampled columns and only add
 * vectors. On a square detector no voxel moves by more than a quarter of a row, and on the midplane
 * none does.
 */
final class Feldkamp {
  /** A task has so many lines along x and y: more share more columns, and fewer stay cached. */
  private static final int TILE = 24;

  /** Magnifications are rounded to steps of one over the bins, or over this. */
  private static final int FINEST = 256;

  private final AcquisitionGeometry geometry;
  private final Redundancy redundancy;
  private final RampFilter ramp;
  private final int slices;
  private final double steps;

  /** By view and bin, margins included: the filtered column, with its last row repeated. */
  private final float[][][] columns;

  /** By rounded magnification: where each slice falls among the rows. */
  private final Map<Integer, Heights> heights = new ConcurrentHashMap<>();

  private final double[] volume;

  private Feldkamp(AcquisitionGeometry geometry, boolean wide) {
    this.geometry = geometry;
    redundancy = new Redundancy(geometry);
    ramp = new RampFilter(geometry.bins(), wide, redundancy.beyond());
    slices = geometry.volume.extent(2);
    steps = Math.max(FINEST, geometry.bins());
    columns = new float[geometry.views()][][];
    volume = new double[geometry.volume.samples()];
  }

  static double[] reconstruct(AcquisitionGeometry geometry, double[] scan, boolean wide) {
    Feldkamp fdk = new Feldkamp(geometry, wide);
    Parallel.tasks(geometry.views(), view -> fdk.filter(scan, view));
    BufferPool<Tile> tiles = new BufferPool<>(() -> fdk.new Tile());
    int across = (geometry.volume.size(0) - 1) / TILE + 1;
    int down = (geometry.volume.size(1) - 1) / TILE + 1;
    Parallel.tasks(
        across * down, k -> tiles.borrow(tile -> tile.solve(k % across * TILE, k / across * TILE)));
    return fdk.volume;
  }

  private void filter(double[] scan, int view) {
    int bins = geometry.bins();
    int rows = geometry.rows();
    double distance = geometry.beam.sourceDistance;
    double center = geometry.pose(view).center;
    double[] weights = redundancy.weights(view);
    double[] weighted = new double[bins * rows];
    for (int row = 0; row < rows; row++) {
      double height = (row - geometry.beam.midRow) * geometry.beam.aspect;
      for (int bin = 0, i = (row * geometry.views() + view) * bins; bin < bins; bin++, i++) {
        double level = distance * distance + (bin - center) * (bin - center);
        weighted[row * bins + bin] =
            scan[i] * weights[bin] * Math.sqrt(level / (level + height * height));
      }
    }
    double[] filtered = ramp.apply(weighted);
    int width = ramp.width();
    float[][] own = new float[width][rows + 1];
    for (int row = 0; row <= rows; row++) {
      for (int bin = 0, i = Math.min(row, rows - 1) * width; bin < width; bin++) {
        own[bin][row] = (float) filtered[i + bin];
      }
    }
    columns[view] = own;
  }

  private final class Heights {
    private final int[] rows = new int[slices];
    private final float[] shares = new float[slices];

    Heights(int step) {
      for (int z = 0; z < slices; z++) {
        double at = geometry.beam.midRow + (z - geometry.beam.midSlice) * step / steps;
        at = Vectors.clamp(at, 0, geometry.rows() - 1);
        rows[z] = (int) at;
        shares[z] = (float) (at - rows[z]);
      }
    }

    void resample(float[] column, float[] out) {
      for (int z = 0; z < out.length; z++) {
        float upper = column[rows[z]];
        out[z] = upper + shares[z] * (column[rows[z] + 1] - upper);
      }
    }
  }

  /** One thread's lines. */
  private final class Tile {
    private final float[][] lines = new float[TILE * TILE][slices];
    private final double[] scales = new double[lines.length];
    private final double[] places = new double[lines.length];

    /** Of each line that is seen: its rounded magnification, and in the low bits its number. */
    private final long[] order = new long[lines.length];

    /** By bin: the column as it was last resampled, and for which view and magnification. */
    private final float[][] resampled = new float[4 * TILE][slices];

    private final long[] stamps = new long[resampled.length];
    private long stamp;

    void solve(int left, int top) {
      int width = geometry.volume.size(0);
      int height = geometry.volume.size(1);
      int across = Math.min(TILE, width - left);
      int down = Math.min(TILE, height - top);
      for (int view = 0; view < columns.length; view++) {
        add(columns[view], locate(geometry.pose(view), left, top, across, down));
      }
      for (int y = 0; y < down; y++) {
        for (int z = 0; z < slices; z++) {
          for (int x = 0, p = (z * height + top + y) * width + left; x < across; x++) {
            volume[p + x] = lines[y * TILE + x][z];
          }
        }
      }
      Arrays.stream(lines).forEach(line -> Arrays.fill(line, 0));
    }

    /** Lists the lines that a view sees, and returns their number. */
    private int locate(ViewPose pose, int left, int top, int across, int down) {
      double distance = geometry.beam.sourceDistance;
      int count = 0;
      for (int j = 0; j < down; j++) {
        double y = geometry.axisRow - top - j;
        for (int i = 0, k = j * TILE; i < across; i++, k++) {
          double x = left + i - geometry.axisColumn;
          scales[k] = distance / (distance + y * pose.cos - x * pose.sin);
          places[k] = ramp.margin + pose.center + scales[k] * (x * pose.cos + y * pose.sin);
          order[count] = (long) (scales[k] * steps + 0.5) << Integer.SIZE | k;
          count += places[k] >= 0 && places[k] < ramp.width() - 1 ? 1 : 0;
        }
      }
      Arrays.sort(order, 0, count);
      return count;
    }

    /** Each line is weighted by its squared magnification. */
    private void add(float[][] view, int count) {
      for (int n = 0; n < count; ) {
        int step = (int) (order[n] >> Integer.SIZE);
        Heights rows = heights.computeIfAbsent(step, Heights::new);
        stamp += view.length;
        for (; n < count && order[n] >> Integer.SIZE == step; n++) {
          int k = (int) order[n];
          int bin = (int) places[k];
          double weight = scales[k] * scales[k];
          double next = weight * (places[k] - bin);
          mix(
              (float) (weight - next),
              column(view, bin, rows),
              (float) next,
              column(view, bin + 1, rows),
              lines[k]);
        }
      }
    }

    private float[] column(float[][] view, int bin, Heights rows) {
      int slot = bin % resampled.length;
      if (stamps[slot] != stamp + bin) {
        stamps[slot] = stamp + bin;
        rows.resample(view[bin], resampled[slot]);
      }
      return resampled[slot];
    }
  }

  private static void mix(float wa, float[] a, float wb, float[] b, float[] sum) {
    for (int z = 0; z < sum.length; z++) {
      sum[z] += wa * a[z] + wb * b[z];
    }
  }
}
