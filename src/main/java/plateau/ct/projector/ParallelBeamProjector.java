package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.BufferPool;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;
import plateau.operator.SparseVector;

/** The parallel-beam Radon transform of a slice, with a {@link ViewSweep} for each view. */
final class ParallelBeamProjector implements Projector {
  /** Each view passes over all of a task's lines, so they should stay in the cache. */
  private static final int PIXELS_PER_TASK = 1 << 18;

  private final AcquisitionGeometry geometry;

  /** In each view, pixel (x, y) falls on bin {@code corner + x * perColumn + y * perRow}. */
  private final double[] corner;

  private final double[] perColumn;
  private final double[] perRow;
  private final Footprint.Hinges[] hinges;
  private final ViewSweep[] sweeps;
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

    sweeps = new ViewSweep[views];
    Parallel.tasks(views, view -> sweeps[view] = sweep(view));
    images = new BufferPool<>(() -> new ImageLines(geometry.volume));
    cells = new BufferPool<>(() -> new ViewSweep.Cells(geometry.volume));
  }

  private ViewSweep sweep(int v) {
    Grid transposed = new Grid(domain().size(1), domain().size(0));
    int bins = geometry.bins();
    return alongRows(v)
        ? new ViewSweep(domain(), corner[v], perColumn[v], perRow[v], bins, hinges[v])
        : new ViewSweep(transposed, corner[v], perRow[v], perColumn[v], bins, hinges[v]);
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
    images.borrow(
        image -> {
          image.load(x);
          Parallel.tasks(sweeps.length, view -> project(view, image, out));
        });
  }

  private void project(int view, ImageLines image, double[] out) {
    int offset = view * geometry.bins();
    Arrays.fill(out, offset, offset + geometry.bins(), 0);
    double[][] lines = alongRows(view) ? image.rows : image.columns;
    cells.borrow(work -> sweeps[view].project(lines, work, out, offset));
  }

  /** Each task owns some lines and adds the views to them in order, whatever the thread count. */
  @Override
  public void applyAdjoint(double[] y, double[] out) {
    int parts = Math.max((Parallel.threads() + 1) / 2, domain().samples() / PIXELS_PER_TASK);
    images.borrow(
        image -> {
          Parallel.tasks(2 * parts, task -> backProject(y, image, task % 2 == 0, task / 2, parts));
          image.store(out);
        });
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

  @Override
  public void column(int index, SparseVector out) {
    int x = index % domain().size(0);
    int y = index / domain().size(0);
    int bins = geometry.bins();
    out.clear();
    for (int view = 0; view < sweeps.length; view++) {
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
}
