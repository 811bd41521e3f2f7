package plateau.ct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.LeastSquares;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;
import plateau.ct.preprocess.Sinograms;

/** The circle to which the edges of a slice's shadows are tangent, by least squares. */
final class RoundOutline {
  /** The shadow is followed inward to this share of its peak, clear of noise and scatter. */
  private static final double SHADOW = 0.12;

  /**
   * Tangents that miss the circle by more than this share of its radius, and a pixel, are not of a
   * round sample.
   */
  private static final double MISS = 0.02;

  /** In pixels from the axis, with y up. */
  private final double x;

  private final double y;
  private final double radius;

  private RoundOutline(double[] circle) {
    x = circle[0];
    y = circle[1];
    radius = circle[2];
  }

  /** Empty if the shadows' edges are off the detector, too few, or not those of a circle. */
  static Optional<RoundOutline> of(AcquisitionGeometry geometry, double[] sinogram) {
    int bins = geometry.bins();
    double level = SHADOW * Sinograms.quantile(sinogram, 0.99);
    List<double[]> tangents = new ArrayList<>();
    for (int k = 0; k < 2 * geometry.views(); k++) {
      int side = k % 2 == 0 ? -1 : 1;
      ViewPose pose = geometry.pose(k / 2);
      double offset = edge(Vectors.channel(sinogram, k / 2, bins), side, level) - pose.center;
      double fan = StrictMath.atan(offset / geometry.beam.sourceDistance);
      double cos = StrictMath.cos(fan);
      double sin = StrictMath.sin(fan);
      if (!Double.isNaN(offset)) {
        tangents.add(
            new double[] {
              pose.cos * cos + pose.sin * sin, pose.sin * cos - pose.cos * sin, side, offset * cos
            });
      }
    }
    double[][] columns = new double[4][];
    Arrays.setAll(columns, j -> tangents.stream().mapToDouble(tangent -> tangent[j]).toArray());
    double[] circle = LeastSquares.fit(Arrays.copyOf(columns, 3), columns[3]);
    double[] misses =
        tangents.stream()
            .mapToDouble(t -> t[0] * circle[0] + t[1] * circle[1] + t[2] * circle[2] - t[3])
            .toArray();
    return tangents.size() > 3 && circle[2] > 0 && Dispersion.ofAll(misses) < MISS * circle[2] + 1
        ? Optional.of(new RoundOutline(circle))
        : Optional.empty();
  }

  /**
   * Where the view, read inward from that side, rises through the level and stays above it; NaN if
   * it starts there.
   */
  private static double edge(double[] view, int side, double level) {
    int first = side < 0 ? 0 : view.length - 1;
    for (int i = 0, at = first; i + 2 < view.length; i++, at -= side) {
      if (view[at] > level && view[at - side] > level && view[at - 2 * side] > level) {
        return i == 0 ? Double.NaN : at + side * (view[at] - level) / (view[at] - view[at + side]);
      }
    }
    return Double.NaN;
  }

  /** How far inside the circle a point lies. */
  double depth(double atX, double atY) {
    return radius - Math.sqrt((atX - x) * (atX - x) + (atY - y) * (atY - y));
  }

  /** Whether no row of the scan has a round outline. */
  static boolean isRefuted(AcquisitionGeometry geometry, double[] data) {
    return IntStream.range(0, geometry.rows())
        .noneMatch(
            row ->
                of(geometry, Vectors.channel(data, row, data.length / geometry.rows()))
                    .isPresent());
  }
}
