package plateau.ct.projector;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Parallel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;

/**
 * The filtered back projection of a cone (FDK: Feldkamp, Davis and Kress, 1984). Each row is
 * weighted and filtered as a tilted fan, and a voxel takes its place in each view, interpolated
 * bilinearly. The first and the last row stand in for those beyond, as suits a long sample.
 */
final class Feldkamp {
  /** A task's voxels, so many along x and y, see a narrow band of each view. */
  private static final int TILE = 8;

  /** So many views are swept at once, which then stay cached. */
  private static final int VIEWS = 64;

  private final AcquisitionGeometry geometry;
  private final ScaleSweep sweep;
  private final Redundancy redundancy;
  private final RampFilter ramp;

  /** By view and bin, margins included: the filtered column, as a line of the sweep. */
  private final double[][][] columns;

  private final double[] volume;

  private Feldkamp(AcquisitionGeometry geometry, boolean wide) {
    this.geometry = geometry;
    redundancy = new Redundancy(geometry);
    ramp = new RampFilter(geometry.bins(), wide, redundancy.beyond());
    sweep =
        new ScaleSweep(
            geometry.rows(),
            geometry.beam.midRow,
            geometry.volume.extent(2),
            geometry.beam.midSlice);
    columns = new double[geometry.views()][][];
    volume = new double[geometry.volume.samples()];
  }

  static double[] reconstruct(AcquisitionGeometry geometry, double[] scan, boolean wide) {
    Feldkamp fdk = new Feldkamp(geometry, wide);
    Parallel.tasks(geometry.views(), view -> fdk.filter(scan, view));
    Parallel.blocks(geometry.volume.size(1), TILE, fdk::backProject);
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
    columns[view] = new double[width][];
    for (int bin = 0; bin < width; bin++) {
      double[] line = sweep.line();
      double before = 0;
      for (int row = 0, i = bin; row < rows; row++, i += width) {
        double slope = row + 1 < rows ? filtered[i + width] - filtered[i] : 0;
        line[row] = slope - before;
        before = slope;
      }
      line[rows] = filtered[bin];
      columns[view][bin] = line;
    }
  }

  private void backProject(int top, int bottom) {
    int width = geometry.volume.size(0);
    int area = width * geometry.volume.size(1);
    double[][] lines = new double[TILE * (bottom - top)][geometry.volume.extent(2)];
    ScaleSweep.Pass pass = sweep.new Pass();
    for (int left = 0; left < width; left += TILE) {
      int across = Math.min(TILE, width - left);
      int count = across * (bottom - top);
      for (int first = 0; first < columns.length; first += VIEWS) {
        int[] views = IntStream.range(first, Math.min(columns.length, first + VIEWS)).toArray();
        double[] scales = new double[views.length];
        for (int k = 0; k < count; k++) {
          double x = left + k % across - geometry.axisColumn;
          double y = geometry.axisRow - top - Math.floorDiv(k, across);
          sortByScale(x, y, views, scales);
          pass.begin(lines[k]);
          add(x, y, views, scales, pass);
          pass.end();
        }
      }
      for (int k = 0; k < count; k++) {
        double[] line = lines[k];
        int p = (top + k / across) * width + left + k % across;
        for (int z = 0; z < line.length; z++) {
          volume[p + z * area] = line[z];
        }
        Arrays.fill(line, 0);
      }
    }
  }

  /** By insertion, since the order at the last place is nearly right. */
  private void sortByScale(double x, double y, int[] views, double[] scales) {
    double distance = geometry.beam.sourceDistance;
    for (int k = 0; k < views.length; k++) {
      int view = views[k];
      ViewPose pose = geometry.pose(view);
      double scale = distance / (distance + y * pose.cos - x * pose.sin);
      int at = k;
      for (; at > 0 && scales[at - 1] > scale; at--) {
        scales[at] = scales[at - 1];
        views[at] = views[at - 1];
      }
      scales[at] = scale;
      views[at] = view;
    }
  }

  /** Adds the views to the line of voxels at (x, y), each weighted by its squared magnification. */
  private void add(double x, double y, int[] views, double[] scales, ScaleSweep.Pass pass) {
    for (int k = 0; k < views.length; k++) {
      ViewPose pose = geometry.pose(views[k]);
      double scale = scales[k];
      double at = ramp.margin + pose.center + scale * (x * pose.cos + y * pose.sin);
      if (at >= 0 && at < ramp.width() - 1) {
        int bin = (int) at;
        double next = scale * scale * (at - bin);
        pass.rise(scale);
        pass.add(scale * scale - next, columns[views[k]][bin], next, columns[views[k]][bin + 1]);
      }
    }
  }
}
