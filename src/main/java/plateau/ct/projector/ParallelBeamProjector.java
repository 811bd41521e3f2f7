package plateau.ct.projector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.array.BufferPool;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;
import plateau.operator.SparseVector;

/**
 * The parallel-beam Radon transform of a slice, with a {@link ViewSweep} for each view and tile.
 */
final class ParallelBeamProjector implements Projector {
  /** A sweep over a tile of this side stays in the first cache. Smaller tiles read more bins. */
  private static final int TILE = 600;

  /** A sweep takes about 40 bytes a line, so tiles grow with the views, by so many lines each. */
  private static final int LINES_PER_VIEW = 4;

  /** Each view passes over all of a task's lines, so they should stay in the cache. */
  private static final int PIXELS_PER_TASK = 1 << 18;

  private final AcquisitionGeometry geometry;

  /** In each view, pixel (x, y) falls on bin {@code corner + x * perColumn + y * perRow}. */
  private final double[] corner;

  private final double[] perColumn;
  private final double[] perRow;
  private final Footprint.Hinges[] hinges;
  private final List<Tile> tiles = new ArrayList<>();
  private final BufferPool<ImageLines> images;
  private final BufferPool<ViewSweep.Cells> cells;

  ParallelBeamProjector(AcquisitionGeometry geometry, Footprint footprint) {
    this.geometry = geometry;
    int views = geometry.views();
    corner = new double[views];
    perColumn = new double[views];
    perRow = new double[views];
    hinges = new Footprint.Hinges[views];
    for (int v = 0; v < views; v++) {
      ViewPose pose = geometry.pose(v);
      perColumn[v] = pose.cos;
      perRow[v] = -pose.sin;
      corner[v] = pose.center - geometry.axisColumn * perColumn[v] - geometry.axisRow * perRow[v];
      hinges[v] = footprint.hinges(perColumn[v], perRow[v]);
    }

    int width = geometry.volume.size(0);
    int height = geometry.volume.size(1);
    Grid largest = largestTile(geometry);
    int across = largest.size(0);
    int down = largest.size(1);
    for (int top = 0; top < height; top += down) {
      for (int left = 0; left < width; left += across) {
        tiles.add(
            new Tile(
                left, top, new Grid(Math.min(across, width - left), Math.min(down, height - top))));
      }
    }
    images = new BufferPool<>(() -> new ImageLines(largest, width));
    cells = new BufferPool<>(() -> new ViewSweep.Cells(largest));
  }

  static Grid largestTile(AcquisitionGeometry geometry) {
    int side = Math.max(TILE, LINES_PER_VIEW * geometry.views());
    return new Grid(
        evenPart(geometry.volume.size(0), side), evenPart(geometry.volume.size(1), side));
  }

  /** The length of the fewest like parts that are at most that long. */
  private static int evenPart(int length, int most) {
    return (length - 1) / ((length - 1) / most + 1) + 1;
  }

  private boolean alongRows(int view) {
    return Math.abs(perColumn[view]) >= Math.abs(perRow[view]);
  }

  @Override
  public AcquisitionGeometry geometry() {
    return geometry;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    images.borrow(image -> tiles.forEach(tile -> tile.project(x, image, out)));
  }

  /** The threads take whole tiles if there are enough, and else share each. */
  @Override
  public void applyAdjoint(double[] y, double[] out) {
    Parallel.blocks(
        tiles.size(),
        tiles.size() < 2 * Parallel.threads() ? tiles.size() : 1,
        (from, to) ->
            images.borrow(
                image -> tiles.subList(from, to).forEach(tile -> tile.backProject(y, image, out))));
  }

  @Override
  public void column(int index, SparseVector out) {
    int x = index % domain().size(0);
    int y = index / domain().size(0);
    int bins = geometry.bins();
    out.clear();
    for (int view = 0; view < hinges.length; view++) {
      double middle = corner[view] + x * perColumn[view] + y * perRow[view];
      double reach = hinges[view].reach();
      if (middle + reach > 0 && middle - reach < bins) {
        int last = Math.min(bins - 1, (int) (middle + reach));
        for (int bin = Math.max(0, (int) (middle - reach + 1)); bin <= last; bin++) {
          out.add(view * bins + bin, hinges[view].at(middle - bin));
        }
      }
    }
  }

  @Override
  public double[] filteredBackProjection(double[] sinogram, boolean wide) {
    return FilteredBackProjection.parallel(this, sinogram, wide);
  }

  /** A rectangle of the slice. */
  private final class Tile {
    final Grid size;
    private final int first;
    private final ViewSweep[] sweeps = new ViewSweep[hinges.length];

    Tile(int left, int top, Grid size) {
      this.size = size;
      first = top * domain().size(0) + left;
      Grid transposed = new Grid(size.size(1), size.size(0));
      int bins = geometry.bins();
      Parallel.tasks(
          sweeps.length,
          v -> {
            double at = corner[v] + left * perColumn[v] + top * perRow[v];
            sweeps[v] =
                alongRows(v)
                    ? new ViewSweep(size, at, perColumn[v], perRow[v], bins, hinges[v])
                    : new ViewSweep(transposed, at, perRow[v], perColumn[v], bins, hinges[v]);
          });
    }

    /** Adds to the sinogram. */
    void project(double[] x, ImageLines image, double[] out) {
      image.load(x, first, size);
      Parallel.tasks(
          sweeps.length,
          view -> {
            double[][] lines = alongRows(view) ? image.rows : image.columns;
            cells.borrow(work -> sweeps[view].project(lines, work, out, view * geometry.bins()));
          });
    }

    /** Each task owns some lines and adds the views to them in order, whatever the thread count. */
    void backProject(double[] y, ImageLines image, double[] out) {
      int parts = Math.max((Parallel.threads() + 1) / 2, size.samples() / PIXELS_PER_TASK);
      Parallel.tasks(2 * parts, task -> backProject(y, image, task % 2 == 0, task / 2, parts));
      image.store(out, first, size);
    }

    private void backProject(double[] y, ImageLines image, boolean rows, int part, int parts) {
      double[][] lines = rows ? image.rows : image.columns;
      int from = (int) ((long) lines.length * part / parts);
      int to = (int) ((long) lines.length * (part + 1) / parts);
      for (int line = from; line < to; line++) {
        Arrays.fill(lines[line], 0);
      }
      cells.borrow(
          work -> {
            for (int view = 0; view < sweeps.length; view++) {
              if (alongRows(view) == rows) {
                sweeps[view].backProject(y, view * geometry.bins(), work, lines, from, to);
              }
            }
          });
    }
  }
}
