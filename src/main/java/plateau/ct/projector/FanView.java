package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;

/**
 * One view of a fan, as a distance-driven projector sees it (De Man and Basu, 2004): the slice is
 * cut into the lines that the central ray crosses most squarely. Coordinates run along and across
 * those lines, and pixel i of a line spans i to i + 1.
 */
final class FanView {
  /** 0 if the lines are the slice's rows, and 1 if they are its columns. */
  final int side;

  final double sourceAlong;
  final double sourceAcross;

  /** How far along the ray at each edge of a bin moves from one line to the next. */
  final double[] slopes;

  /** For each bin, its middle ray's path through a line, over the difference of its slopes. */
  final double[] gains;

  private final double[] ray;
  private final double[] detector;
  private final double firstEdge;

  FanView(AcquisitionGeometry geometry, ViewPose pose) {
    side = Math.abs(pose.cos) >= Math.abs(pose.sin) ? 0 : 1;
    double distance = geometry.beam.sourceDistance;
    // Rows count downward, against y.
    ray = oriented(-distance * pose.sin, -distance * pose.cos);
    detector = oriented(pose.cos, -pose.sin);
    double[] axis = oriented(geometry.axisColumn, geometry.axisRow);
    sourceAlong = axis[0] - ray[0] + 0.5;
    sourceAcross = axis[1] - ray[1];
    firstEdge = -0.5 - pose.center;
    slopes = new double[geometry.bins() + 1];
    Arrays.setAll(slopes, edge -> slope(firstEdge + edge));
    gains = new double[geometry.bins()];
    for (int bin = 0; bin < gains.length; bin++) {
      double path = StrictMath.hypot(1, slope(firstEdge + bin + 0.5));
      gains[bin] = path / (slopes[bin + 1] - slopes[bin]);
    }
  }

  private double[] oriented(double column, double row) {
    return side == 0 ? new double[] {column, row} : new double[] {row, column};
  }

  private double slope(double offset) {
    return (ray[0] + offset * detector[0]) / (ray[1] + offset * detector[1]);
  }

  /** How far across the lines the middle of a bin lies from the source. */
  double across(int bin) {
    return ray[1] + (firstEdge + bin + 0.5) * detector[1];
  }

  /** Where the ray at an edge of a bin meets the line at that depth from the source. */
  double at(int edge, double depth) {
    return sourceAlong + depth * slopes[edge];
  }

  /** The first bin that sees some of the line between two places. */
  int firstBin(double depth, int from, int to) {
    return (int) Math.max(0, Math.min(edgeAt(from, depth), edgeAt(to, depth)));
  }

  int lastBin(double depth, int from, int to) {
    double edge = Math.max(edgeAt(from, depth), edgeAt(to, depth));
    return (int) Math.min(gains.length - 1, Math.floor(edge));
  }

  /** The weight of a pixel in a bin. */
  double weight(int bin, double depth, int along) {
    double covered =
        Vectors.clamp(at(bin + 1, depth), along, along + 1)
            - Vectors.clamp(at(bin, depth), along, along + 1);
    return gains[bin] * covered / depth;
  }

  private double edgeAt(int along, double depth) {
    double slope = (along - sourceAlong) / depth;
    return (slope * ray[1] - ray[0]) / (detector[0] - slope * detector[1]) - firstEdge;
  }
}
