package plateau.ct.preprocess;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Parallel;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.operator.Preconditioner;

/**
 * Finds the centre of rotation by an image metric (compare Donath, Beckmann and Schreyer, 2006):
 * the energy of a {@link QuickTvReconstruction}, which rises as a wrong axis smears edges into
 * arcs. That needs no opposite pair of views. The search runs from coarse to fine.
 */
public final class RotationAxisSearch {
  /** About so many bins are left where each is tried as the axis, at a cost of their cube. */
  private static final int COARSEST = 48;

  /** The most bins at the last level. It bounds the time; the parabola resolves parts of a bin. */
  private static final int FINEST = 400;

  /** More views than this only make the search slower. */
  private static final int MOST_VIEWS = 45;

  /** The least share by which the energy must rise two bins away; less may be noise. */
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
    double[] fewer = Vectors.join(count, k -> Vectors.channel(whole, views[k], geometry.bins()));
    return new RotationAxisSearch(geometry.only(views), fewer, monitor).search();
  }

  private static void require(boolean holds, String cause) {
    Checks.require(
        holds,
        "The rotation axis was not found: %s; give center as a number, or look through trial"
            + " centres with Plateau Find Center.",
        cause);
  }

  private double search() {
    int first = Math.max(1, geometry.bins() / COARSEST);
    int bins = geometry.bins() / first;
    // About an axis at the very edge, hardly a pixel is seen in all views.
    int margin = Math.max(1, bins / 12);
    double[] places = new double[bins - 2 * margin];
    Arrays.setAll(places, k -> (margin + k + 0.5) * first - 0.5);
    double[] energies = energies(first, places);
    int best = Sorting.rising(energies)[0];
    require(
        best >= 2 && best + 2 < places.length, "the best place lies at the end of the detector");
    require(
        Math.min(energies[best - 2], energies[best + 2]) > (1 + CLEAR) * energies[best],
        "no place is clearly the best");
    double axis = places[best];
    int binning = first;
    int last = (geometry.bins() - 1) / FINEST + 1;
    do {
      monitor.progress("Finding the axis", (double) last / (binning + last));
      binning = Math.max(last, binning / 3);
      axis = refine(binning, axis);
    } while (binning > last);
    return axis;
  }

  /**
   * Successive parabolic interpolation, on places under a bin apart. A move is held to two steps,
   * where the parabola can be trusted, and one of under a fifth of a step is the last.
   */
  private double refine(int binning, double start) {
    double axis = start;
    double step = 0.7 * binning;
    for (int round = 0; round < 8; round++) {
      double[] e = energies(binning, axis - step, axis, axis + step);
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

  private double[] energies(int binning, double... places) {
    double[] data = Sinograms.binned(Collections.singletonList(sinogram), geometry.bins(), binning);
    DoubleFunction<Projector> about =
        axis -> Projector.of(geometry.coarser(binning, axis), Footprint.SEGMENT);
    Preconditioner ramp = about.apply((geometry.bins() - 1) / 2.0).preconditioner();
    double[] energies = new double[places.length];
    Parallel.tasks(
        places.length,
        k ->
            energies[k] =
                QuickTvReconstruction.of(about.apply(places[k]), ramp, data, monitor).energy);
    return energies;
  }
}
