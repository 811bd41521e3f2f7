package plateau.ct.diagnosis;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Parallel;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.preprocess.Sinograms;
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

  /** On a full turn the axis may lie near the edge, and the sample fill twice the detector. */
  private final boolean offset;

  private RotationAxisSearch(AcquisitionGeometry geometry, double[] sinogram, Monitor monitor) {
    this.geometry = geometry;
    this.sinogram = sinogram;
    this.monitor = monitor;
    offset = geometry.isFullTurn() && Sinograms.isTruncated(sinogram, geometry.bins());
  }

  /** The axis in bins; empty if no place is clearly the best. */
  static OptionalDouble find(AcquisitionGeometry geometry, double[] sinogram, Monitor monitor) {
    double[] whole = Sinograms.bridged(sinogram, geometry.bins());
    if (geometry.views() < 3 || geometry.bins() < 8 || Vectors.maxAbs(whole) == 0) {
      return OptionalDouble.empty();
    }
    int count = Math.min(MOST_VIEWS, geometry.views());
    int[] views =
        IntStream.range(0, count).map(k -> (int) ((long) k * geometry.views() / count)).toArray();
    double[] fewer = Vectors.join(count, k -> Vectors.channel(whole, views[k], geometry.bins()));
    return new RotationAxisSearch(geometry.only(views), fewer, monitor).search();
  }

  private OptionalDouble search() {
    int first = Math.max(1, (offset ? 2 : 1) * geometry.bins() / COARSEST);
    int bins = geometry.bins() / first;
    // About an axis at the very edge, hardly a pixel is seen in all views.
    int margin = offset ? -1 : Math.max(1, bins / 12);
    double[] places = new double[bins - 2 * margin];
    Arrays.setAll(places, k -> (margin + k + 0.5) * first - 0.5);
    double[] energies = energies(first, places);
    int best = Sorting.rising(energies)[0];
    if (best < 2
        || best + 2 >= places.length
        || Math.min(energies[best - 2], energies[best + 2]) <= (1 + CLEAR) * energies[best]) {
      return OptionalDouble.empty();
    }
    double axis = places[best];
    int binning = first;
    int last = (geometry.bins() - 1) / FINEST + 1;
    do {
      monitor.progress("Finding the axis", (double) last / (binning + last));
      binning = Math.max(last, binning / 3);
      axis = refine(binning, axis);
    } while (binning > last);
    return OptionalDouble.of(axis);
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
      double move = vertex(e[0], e[1], e[2]);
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
        axis -> Projector.of(geometry.coarser(binning, axis, offset ? 2 : 1), Footprint.SEGMENT);
    Preconditioner ramp = about.apply((geometry.bins() - 1) / 2.0).preconditioner();
    double[] energies = new double[places.length];
    double peak = Vectors.maxAbs(data);
    double noise = QuickTvReconstruction.NOISE * peak;
    Parallel.tasks(
        places.length,
        k ->
            energies[k] =
                QuickTvReconstruction.of(
                        about.apply(places[k]), ramp, data, peak, noise, false, monitor)
                    .energy);
    return energies;
  }

  /** Where the parabola through three energies is lowest, in steps from the middle one. */
  static double vertex(double before, double middle, double after) {
    double bend = before - 2 * middle + after;
    return bend > 0
        ? Vectors.clamp((before - after) / (2 * bend), -2, 2)
        : 2 * Math.signum(before - after);
  }
}
