package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.Parallel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.AngularCoverage;

/** Filtered back projection with the ramp (Ram-Lak) filter. */
public final class FilteredBackProjection {
  private FilteredBackProjection() {}

  /**
   * If the sample is wider than the detector, each view is carried on past its ends, fading to
   * zero.
   */
  public static double[] reconstruct(Projector radon, double[] sinogram, boolean wide) {
    AcquisitionGeometry geometry = radon.geometry();
    int bins = geometry.bins();
    int margin = wide ? bins / 2 : 0;
    int width = bins + 2 * margin;
    double[] weighted = weighted(geometry, sinogram);
    double[] padded = new double[width * geometry.views()];
    Arrays.setAll(
        padded,
        i -> {
          int bin = Math.max(0, Math.min(bins - 1, i % width - margin));
          return weighted[i / width * bins + bin]
              * (1 - Math.abs(i % width - margin - bin) / (margin + 1.0));
        });
    DetectorFilter.ofTaps(
            width, k -> k == 0 ? 0.25 : k % 2 == 0 ? 0 : -1 / (Math.PI * Math.PI * k * k))
        .apply(padded);
    Arrays.setAll(weighted, i -> padded[i / bins * width + margin + i % bins]);
    return geometry.isFan() ? fanBack(geometry, weighted) : radon.applyAdjoint(weighted);
  }

  private static double[] weighted(AcquisitionGeometry geometry, double[] sinogram) {
    int bins = geometry.bins();
    AngularCoverage arc = new AngularCoverage(geometry, geometry.isFan() ? 360 : 180);
    double[] shares = arc.shares();
    double[] weighted = new double[sinogram.length];
    Arrays.setAll(weighted, i -> sinogram[i] * shares[i / bins]);
    for (int i = 0; geometry.isFan() && i < weighted.length; i++) {
      // A ray shares its weight with the one that runs the other way along the same line.
      double tilt = StrictMath.atan((i % bins - geometry.center()) / geometry.sourceDistance());
      double own = arc.presence(geometry.degrees(i / bins));
      weighted[i] *=
          StrictMath.cos(tilt)
              * own
              / (own + arc.presence(geometry.degrees(i / bins) + 180 - tilt * 360 / Math.PI));
    }
    return weighted;
  }

  /**
   * The fan's inversion weighs a point by its squared magnification, where the transpose has only
   * the first power.
   */
  private static double[] fanBack(AcquisitionGeometry geometry, double[] filtered) {
    int width = geometry.image().size(0);
    int bins = geometry.bins();
    double[] image = new double[geometry.image().samples()];
    Parallel.tasks(
        geometry.image().size(1),
        row -> {
          double y = geometry.axisRow() - row;
          for (int view = 0; view < geometry.views(); view++) {
            double cos = geometry.perColumn(view);
            double sin = -geometry.perRow(view);
            for (int column = 0; column < width; column++) {
              double x = column - geometry.axisColumn();
              double scale = 1 / (1 + (y * cos - x * sin) / geometry.sourceDistance());
              double at = geometry.center() + scale * (x * cos + y * sin);
              int i = view * bins + (int) at;
              image[row * width + column] +=
                  at >= 0 && at < bins - 1
                      ? scale
                          * scale
                          * (filtered[i] + (at - (int) at) * (filtered[i + 1] - filtered[i]))
                      : 0;
            }
          }
        });
    return image;
  }
}
