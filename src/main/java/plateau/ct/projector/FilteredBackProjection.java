package plateau.ct.projector;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import plateau.array.Parallel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.AngularCoverage;
import plateau.ct.geometry.ViewPose;

/**
 * Filtered back projection of a slice (Kak and Slaney, 1988, chapter 3), with the ramp filter of
 * Ramachandran and Lakshminarayanan (1971) sampled in space.
 */
final class FilteredBackProjection {
  private FilteredBackProjection() {}

  static double[] parallel(Projector radon, double[] sinogram, boolean wide) {
    int bins = radon.geometry().bins();
    double[] shares = new AngularCoverage(radon.geometry(), 180).shares();
    double[] weighted = new double[sinogram.length];
    Arrays.setAll(weighted, i -> sinogram[i] * shares[i / bins]);
    return radon.applyAdjoint(filter(weighted, bins, wide));
  }

  /**
   * A ray takes the cosine weight, and shares its line with the opposite ray by the smooth
   * redundancy weight of Noo, Defrise, Clackdoyle and Kudo (2002), which covers short scans.
   */
  static double[] fan(AcquisitionGeometry geometry, double[] sinogram, boolean wide) {
    int bins = geometry.bins();
    AngularCoverage arc = new AngularCoverage(geometry, 360);
    double[] shares = arc.shares();
    double[] weighted = new double[sinogram.length];
    for (int i = 0; i < weighted.length; i++) {
      ViewPose pose = geometry.pose(i / bins);
      double tilt = StrictMath.atan((i % bins - pose.center) / geometry.beam.sourceDistance);
      double own = arc.presence(pose.degrees);
      double opposite = arc.presence(pose.degrees + 180 - tilt * 360 / Math.PI);
      weighted[i] =
          sinogram[i] * shares[i / bins] * (StrictMath.cos(tilt) * own / (own + opposite));
    }
    double[] filtered = filter(weighted, bins, wide);
    double[] image = new double[geometry.volume.samples()];
    Parallel.tasks(geometry.volume.size(1), row -> backProjectFan(geometry, filtered, row, image));
    return image;
  }

  /** Works in place. A wide sample's views fade to zero over half a detector beyond each end. */
  private static double[] filter(double[] views, int bins, boolean wide) {
    int margin = wide ? bins / 2 : 0;
    int width = bins + 2 * margin;
    double[] padded = new double[views.length / bins * width];
    for (int i = 0; i < padded.length; i++) {
      int bin = Math.max(0, Math.min(bins - 1, i % width - margin));
      padded[i] =
          views[i / width * bins + bin] * (1 - Math.abs(i % width - margin - bin) / (margin + 1.0));
    }
    IntToDoubleFunction ramp =
        k -> k == 0 ? 0.25 : k % 2 == 0 ? 0 : -1 / (Math.PI * Math.PI * k * k);
    DetectorFilter.ofTaps(width, ramp).apply(padded);
    Arrays.setAll(views, i -> padded[i / bins * width + margin + i % bins]);
    return views;
  }

  /** Weighs a point by its squared magnification, where the transpose has the first power. */
  private static void backProjectFan(
      AcquisitionGeometry geometry, double[] filtered, int row, double[] image) {
    int width = geometry.volume.size(0);
    int bins = geometry.bins();
    double y = geometry.axisRow - row;
    double distance = geometry.beam.sourceDistance;
    for (int view = 0; view < geometry.views(); view++) {
      ViewPose pose = geometry.pose(view);
      for (int column = 0; column < width; column++) {
        double x = column - geometry.axisColumn;
        double scale = 1 / (1 + (y * pose.cos - x * pose.sin) / distance);
        double at = pose.center + scale * (x * pose.cos + y * pose.sin);
        int i = view * bins + (int) at;
        if (at >= 0 && at < bins - 1) {
          double value = filtered[i] + (at - (int) at) * (filtered[i + 1] - filtered[i]);
          image[row * width + column] += scale * scale * value;
        }
      }
    }
  }
}
