package plateau.ct.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** How the sample stands in one view: its angle, and the bin on which the rotation axis falls. */
public final class ViewPose {
  public final double degrees;
  public final double center;
  public final double cos;
  public final double sin;

  public ViewPose(double degrees, double center) {
    this.degrees = degrees;
    this.center = center;
    // Math.toRadians rounds differently from one Java version to the next.
    double radians = degrees % 360 / 180 * Math.PI;
    cos = StrictMath.cos(radians);
    sin = StrictMath.sin(radians);
  }

  /** The views of a steady turn, in which the axis stays on one bin. */
  public static List<ViewPose> orbit(double[] degrees, double center) {
    return Arrays.stream(degrees)
        .mapToObj(angle -> new ViewPose(angle, center))
        .collect(Collectors.toList());
  }
}
