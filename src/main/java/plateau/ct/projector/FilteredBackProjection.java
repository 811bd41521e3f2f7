package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.AngularCoverage;
import plateau.ct.geometry.ViewPose;

/** Filtered back projection of a slice (Kak and Slaney, 1988, chapter 3). */
final class FilteredBackProjection {
  private FilteredBackProjection() {}

  static double[] parallel(Projector radon, double[] sinogram, boolean wide) {
    int bins = radon.geometry().bins();
    double[] shares = new AngularCoverage(radon.geometry(), 180).shares();
    double[] weighted = new double[sinogram.length];
    Arrays.setAll(weighted, i -> sinogram[i] * shares[i / bins]);
    RampFilter ramp = new RampFilter(bins, wide, 0);
    double[] filtered = ramp.apply(weighted);
    Arrays.setAll(weighted, i -> filtered[i / bins * ramp.width() + ramp.margin + i % bins]);
    return radon.applyAdjoint(weighted);
  }

  static double[] fan(AcquisitionGeometry geometry, double[] sinogram, boolean wide) {
    Redundancy redundancy = new Redundancy(geometry);
    double[] weighted = Vectors.join(geometry.views(), redundancy::weights);
    Vectors.multiply(sinogram, weighted, weighted);
    RampFilter ramp = new RampFilter(geometry.bins(), wide, redundancy.beyond());
    double[] filtered = ramp.apply(weighted);
    double[] image = new double[geometry.volume.samples()];
    Parallel.tasks(
        geometry.volume.size(1), row -> backProjectFan(geometry, ramp, filtered, row, image));
    return image;
  }

  /** Weighs a point by its squared magnification, where the transpose has the first power. */
  private static void backProjectFan(
      AcquisitionGeometry geometry, RampFilter ramp, double[] filtered, int row, double[] image) {
    int width = geometry.volume.size(0);
    int bins = ramp.width();
    double y = geometry.axisRow - row;
    double distance = geometry.beam.sourceDistance;
    for (int view = 0; view < geometry.views(); view++) {
      ViewPose pose = geometry.pose(view);
      for (int column = 0; column < width; column++) {
        double x = column - geometry.axisColumn;
        double scale = 1 / (1 + (y * pose.cos - x * pose.sin) / distance);
        double at = ramp.margin + pose.center + scale * (x * pose.cos + y * pose.sin);
        int i = view * bins + (int) at;
        if (at >= 0 && at < bins - 1) {
          double value = filtered[i] + (at - (int) at) * (filtered[i + 1] - filtered[i]);
          image[row * width + column] += scale * scale * value;
        }
      }
    }
  }
}
