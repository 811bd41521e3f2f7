package plateau.testing;

import java.util.List;
import java.util.stream.IntStream;
import plateau.ct.geometry.ViewPose;

/** Sinograms of discs from the lengths of their chords, with no projector. */
public final class Chords {
  private Chords() {}

  /** A disc at x to the right of the axis and y above it. */
  public record Disc(double x, double y, double radius, double value) {}

  public static double[] angles(int views, double first, double step) {
    return IntStream.range(0, views).mapToDouble(k -> first + k * step).toArray();
  }

  /**
   * Each bin is the mean of four rays. The source lies that many pixels from the axis; far away for
   * parallel beam.
   */
  public static double[] of(
      List<Disc> discs, double[] degrees, int bins, double center, double distance) {
    double[] sinogram = new double[bins * degrees.length];
    for (int ray = 0; ray < 4 * sinogram.length; ray++) {
      double angle = Math.toRadians(degrees[ray / 4 / bins]);
      double u = ray / 4 % bins - center + (ray % 4 - 1.5) / 4;
      double tilt = Math.atan(u / distance);
      for (Disc disc : discs) {
        double miss =
            disc.x * Math.cos(angle - tilt) + disc.y * Math.sin(angle - tilt) - u * Math.cos(tilt);
        sinogram[ray / 4] +=
            disc.value * Math.sqrt(Math.max(0, disc.radius * disc.radius - miss * miss)) / 2;
      }
    }
    return sinogram;
  }

  /** Poses whose axis strays from the centre by up to the jitter, in bins. */
  public static List<ViewPose> jittered(double[] degrees, double center, double jitter) {
    double[] strays = Oracle.uniform(7, degrees.length, -1, 1);
    return IntStream.range(0, degrees.length)
        .mapToObj(view -> new ViewPose(degrees[view], center + jitter * strays[view]))
        .toList();
  }
}
