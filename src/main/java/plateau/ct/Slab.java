package plateau.ct;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;

/**
 * Slices that are solved as one: which of the solved planes are returned, and which of the detector
 * rows that are read lie at their height. In a cone, more of both are solved than returned.
 */
final class Slab {
  /** Of each slice that is returned, its place among the planes and among the rows. */
  private final int[] planes;

  private final int[] rows;
  private final UnaryOperator<AcquisitionGeometry> deepen;

  /** What its rays gather outside the solved planes; empty if nothing. */
  double[] beyond = {};

  /** A rough solution on the volume of its geometry, if the solve is to start from one. */
  @Nullable Function<AcquisitionGeometry, double[]> start;

  private Slab(int[] planes, int[] rows, UnaryOperator<AcquisitionGeometry> deepen) {
    this.planes = planes;
    this.rows = rows;
    this.deepen = deepen;
  }

  /** So many slices, each seen by its own row. */
  static Slab stacked(int slices) {
    int[] all = IntStream.range(0, slices).toArray();
    return new Slab(all, all, slice -> slice.withSlices(slices));
  }

  /** Slices of a cone. All are counted as the rows of the binned detector are. */
  static Slab inCone(ScanPlan plan, int[] returned, Span solved, Span read) {
    double mid = plan.midRow();
    return new Slab(
        Arrays.stream(returned).map(slice -> slice - solved.first).toArray(),
        Arrays.stream(returned).map(slice -> slice - read.first).toArray(),
        slice ->
            slice.inCone(
                Beam.cone(
                    slice.beam.sourceDistance,
                    mid - read.first,
                    mid - solved.first,
                    plan.given.aspect),
                solved.size(),
                read.size()));
  }

  /** From that of one slice. */
  AcquisitionGeometry geometry(AcquisitionGeometry slice) {
    return deepen.apply(slice);
  }

  /** How many slices are returned. */
  int slices() {
    return planes.length;
  }

  int plane(int slice) {
    return planes[slice];
  }

  /** The sinograms at the heights of the returned slices. */
  double[] ownRows(double[] sinograms, int rays) {
    return Vectors.join(rows.length, k -> Vectors.channel(sinograms, rows[k], rays));
  }

  /** The part of the data that the solved planes must explain. */
  double[] own(double[] data) {
    return beyond.length == 0 ? data : Vectors.sum(data, -1, beyond);
  }
}
