package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.BufferPool;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.operator.SparseVector;

/**
 * The fan-beam transform for a flat detector, distance-driven (De Man and Basu, 2004). The image is
 * cut into the lines that the central ray crosses most squarely. A bin takes each line's mean
 * between the rays along its two edges, which is a difference of the line's running sum: one
 * look-up for each line and edge, in a {@link FanBand}.
 */
final class FanBeamProjector implements Projector {
  private final AcquisitionGeometry geometry;
  private final FanBand.Rays[] views;

  /** By side: the views that have it. */
  private final int[][] facing = new int[2][];

  /** A band of each side. */
  private final BufferPool<FanBand[]> bands;

  FanBeamProjector(AcquisitionGeometry geometry) {
    this.geometry = geometry;
    Grid image = geometry.volume;
    views = new FanBand.Rays[geometry.views()];
    Arrays.setAll(views, v -> new FanBand.Rays(new FanView(geometry, geometry.pose(v)), image));
    Arrays.setAll(facing, side -> Vectors.indices(views.length, v -> views[v].view.side == side));
    int margin = Arrays.stream(views).mapToInt(rays -> rays.margin).max().orElse(0);
    bands =
        new BufferPool<>(
            () -> new FanBand[] {new FanBand(image, 0, margin), new FanBand(image, 1, margin)});
  }

  @Override
  public AcquisitionGeometry geometry() {
    return geometry;
  }

  /** Each task owns some views, and takes them through all the bands. */
  @Override
  public void apply(double[] x, double[] out) {
    int parts = Parallel.threads();
    Parallel.tasks(
        2 * parts,
        task -> {
          int[] all = facing[task / parts];
          int part = task % parts;
          int[] own =
              Arrays.copyOfRange(all, all.length * part / parts, all.length * (part + 1) / parts);
          if (own.length > 0) {
            bands.borrow(pair -> project(x, task / parts, own, pair[task / parts], out));
          }
        });
  }

  private void project(double[] x, int side, int[] own, FanBand band, double[] out) {
    int bins = geometry.bins();
    for (int v : own) {
      Arrays.fill(out, v * bins, (v + 1) * bins, 0);
    }
    for (int at = 0; at < FanBand.count(domain(), side); at++) {
      band.clear(at);
      band.load(x);
      for (int v : own) {
        band.gather(views[v], out, v * bins);
      }
    }
    for (int v : own) {
      double[] gains = views[v].view.gains;
      for (int bin = 0; bin < bins; bin++) {
        out[v * bins + bin] *= gains[bin];
      }
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    for (int side : Vectors.indices(2, each -> facing[each].length > 0)) {
      Parallel.tasks(
          FanBand.count(domain(), side),
          at -> bands.borrow(pair -> backProject(y, side, at, pair[side], out)));
    }
  }

  private void backProject(double[] y, int side, int at, FanBand band, double[] out) {
    band.clear(at);
    for (int v : facing[side]) {
      band.scatter(views[v], y, v * geometry.bins());
    }
    band.store(out);
  }

  @Override
  public void column(int index, SparseVector out) {
    int x = index % domain().size(0);
    int y = index / domain().size(0);
    out.clear();
    for (int v = 0; v < views.length; v++) {
      FanView view = views[v].view;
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
}
