package plateau.ct.projector;

import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.AngularCoverage;
import plateau.ct.geometry.ViewPose;

/**
 * The share that a ray of a fan has in its line, which the opposite ray may also measure: the
 * smooth weight of Noo, Defrise, Clackdoyle and Kudo (2002). It covers a short scan, and a full
 * turn whose axis lies to one side of the detector (compare Wang, 2002).
 */
final class Redundancy {
  private final AcquisitionGeometry geometry;
  private final AngularCoverage arc;
  private final double[] shares;

  /**
   * The bins by which the detector reaches farther past the axis on its last side than on its
   * first.
   */
  private final double excess;

  Redundancy(AcquisitionGeometry geometry) {
    this.geometry = geometry;
    arc = new AngularCoverage(geometry, 360);
    shares = arc.shares();
    excess = geometry.isOffset() ? geometry.bins() - 1 - 2 * geometry.center() : 0;
  }

  /** How far beyond the detector the opposite views see, so that a filtered view must reach. */
  int beyond() {
    return (int) Math.ceil(Math.abs(excess));
  }

  /** Each bin's weight: its view's arc, its share of the line, and the cosine of its ray. */
  double[] weights(int view) {
    ViewPose pose = geometry.pose(view);
    double[] weights = new double[geometry.bins()];
    for (int bin = 0; bin < weights.length; bin++) {
      double tilt = StrictMath.atan((bin - pose.center) / geometry.beam.sourceDistance);
      double own = arc.presence(pose.degrees) * presence(bin - pose.center);
      double opposite =
          arc.presence(pose.degrees + 180 - tilt * 360 / Math.PI) * presence(pose.center - bin);
      weights[bin] = own > 0 ? shares[view] * (StrictMath.cos(tilt) * own / (own + opposite)) : 0;
    }
    return weights;
  }

  /** Rises by a smoothstep from the near end of an offset detector to that end's mirror image. */
  private double presence(double fromAxis) {
    if (excess == 0) {
      return 1;
    }
    double near = Math.max(0.5, (geometry.bins() - Math.abs(excess)) / 2);
    double inside = Vectors.clamp((near + Math.signum(excess) * fromAxis) / (2 * near), 0, 1);
    return inside * inside * (3 - 2 * inside);
  }
}
