package plateau.ct.preprocess;

import java.util.Collections;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Parallel;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;
import plateau.ct.projector.RampPreconditioner;
import plateau.monitor.Monitor;
import plateau.operator.Preconditioner;

/**
 * Finds the rotation axis as the one about which the views are explained by the simplest image: any
 * other smears each edge into arcs. That needs no opposite pair of views. The whole detector is
 * tried on a coarse copy, and the best place is then followed through ever finer ones.
 */
public final class RotationAxisSearch {
  private static final int COARSEST = 48;
  private static final int FINEST = 400;

  /** More views than this only make the search slower. */
  private static final int MOST_VIEWS = 45;

  /** The least share by which the energy must rise two coarse bins to either side. */
  private static final double CLEAR = 0.02;

  private final AcquisitionGeometry geometry;
  private final double[] sinogram;
  private final Monitor monitor;

  private RotationAxisSearch(AcquisitionGeometry geometry, double[] sinogram, Monitor monitor) {
    this.geometry = geometry;
    this.sinogram = sinogram;
    this.monitor = monitor;
  }

  /** The axis in bins, or a refusal that says why it could not be found. */
  public static double find(AcquisitionGeometry geometry, double[] sinogram, Monitor monitor) {
    double[] whole = Sinograms.bridged(sinogram, geometry.bins());
    require(
        geometry.views() >= 3 && geometry.bins() >= 8 && Vectors.maxAbs(whole) > 0,
        "the scan is empty or too small");
    int count = Math.min(MOST_VIEWS, geometry.views());
    int[] views =
        IntStream.range(0, count).map(k -> (int) ((long) k * geometry.views() / count)).toArray();
    return new RotationAxisSearch(
            geometry.only(views),
            Vectors.join(count, k -> Vectors.channel(whole, views[k], geometry.bins())),
            monitor)
        .search();
  }

  private static void require(boolean holds, String cause) {
    Checks.require(
        holds,
        "The rotation axis was not found: %s; give center as a number, or look through trial"
            + " centres with Plateau Find Center.",
        cause);
  }

  private double search() {
    int binning = Math.max(1, geometry.bins() / COARSEST);
    int bins = geometry.bins() / binning;
    int margin = Math.max(1, bins / 12);
    double[] places =
        IntStream.range(margin, bins - margin)
            .mapToDouble(bin -> (bin + 0.5) * Math.max(1, geometry.bins() / COARSEST) - 0.5)
            .toArray();
    double[] energies = energies(binning, places);
    int best = Sorting.rising(energies)[0];
    require(
        best >= 2 && best + 2 < places.length, "the best place lies at the end of the detector");
    require(
        Math.min(energies[best - 2], energies[best + 2]) > (1 + CLEAR) * energies[best],
        "no place is clearly the best");
    double axis = places[best];
    int last = (geometry.bins() - 1) / FINEST + 1;
    do {
      monitor.progress("Finding the axis", (double) last / (binning + last));
      binning = Math.max(last, binning / 3);
      axis = refine(binning, axis);
    } while (binning > last);
    return axis;
  }

  /** Walks downhill, and returns the vertex of the parabola through the last three places. */
  private double refine(int binning, double start) {
    double axis = start;
    double step = 0.7 * binning;
    for (int round = 0; round < 8; round++) {
      double[] e = energies(binning, new double[] {axis - step, axis, axis + step});
      double bend = e[0] - 2 * e[1] + e[2];
      double move =
          bend > 0
              ? Vectors.clamp((e[0] - e[2]) / (2 * bend), -2, 2)
              : 2 * Math.signum(e[0] - e[2]);
      axis = Vectors.clamp(axis + move * step, 0, geometry.bins() - 1);
      if (Math.abs(move) < 0.2) {
        break;
      }
    }
    return axis;
  }

  private double[] energies(int binning, double[] places) {
    double[] data = Sinograms.binned(Collections.singletonList(sinogram), geometry.bins(), binning);
    Preconditioner ramp =
        new RampPreconditioner(
            Projector.of(
                geometry.coarser(binning, (geometry.bins() - 1) / 2.0), Footprint.SEGMENT));
    double[] energies = new double[places.length];
    Parallel.tasks(
        places.length,
        k ->
            energies[k] =
                new QuickTvReconstruction(
                        Projector.of(geometry.coarser(binning, places[k]), Footprint.SEGMENT),
                        ramp,
                        data,
                        monitor)
                    .energy);
    return energies;
  }
}
