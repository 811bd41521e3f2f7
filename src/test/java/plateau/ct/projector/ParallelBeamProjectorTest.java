package plateau.ct.projector;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Grid;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.geometry.ViewPose;
import plateau.operator.OperatorContract;
import plateau.testing.Chords;

/** The projector against its definitions and a closed form. */
class ParallelBeamProjectorTest extends OperatorContract {
  private static final double[] ANGLES = {
    0, 45, 90, 135, 180, 270, 13.7, -61.2, 101, 224.9, 1e-9, 700
  };

  @Override
  protected Stream<Case> cases() {
    return Arrays.stream(Footprint.values())
        .flatMap(
            f ->
                Stream.of(
                    of(f, new Grid(7, 5), 3, 2, 11, 5, 0),
                    of(f, new Grid(6, 6), 2.5, 2.5, 4, 1.5, 0),
                    of(f, new Grid(4, 19), -2.3, 11.1, 13, 9.37, 0),
                    of(f, new Grid(1, 1), 0, 0, 1, 0, 0),
                    of(f, new Grid(9, 1), 4, 0, 30, 2.25, 0),
                    // These two are cut into tiles of unlike size.
                    of(f, new Grid(601, 1), 299, 0, 9, 4.25, 0),
                    of(f, new Grid(2, 1201), 0.5, 402, 6, 2.5, 0),
                    of(f, new Grid(8, 7), 3.5, 3, 9, 4.2, 6),
                    of(f, new Grid(5, 4, 3), 2, 1.5, 7, 3, 1.5)));
  }

  private static Case of(
      Footprint footprint,
      Grid image,
      double column,
      double row,
      int bins,
      double center,
      double jitter) {
    List<ViewPose> poses = Chords.jittered(ANGLES, center, jitter);
    int rays = bins * ANGLES.length;
    int pixels = image.size(0) * image.size(1);
    Definition slice =
        (ray, pixel) -> {
          double cos = Math.cos(Math.toRadians(ANGLES[ray / bins]));
          double sin = Math.sin(Math.toRadians(ANGLES[ray / bins]));
          double x = pixel % image.size(0) - column;
          double y = row - pixel / image.size(0);
          double distance = poses.get(ray / bins).center + x * cos + y * sin - ray % bins;
          return footprint == Footprint.SEGMENT
              ? segment(distance, cos, sin)
              : fourPoints(distance, cos, sin);
        };
    Grid detector = new Grid(bins, image.extent(2));
    var geometry = new AcquisitionGeometry(image, column, row, detector, Beam.PARALLEL, poses);
    return new Case(
        footprint + " " + image + " on " + bins,
        Projector.of(geometry, footprint),
        (ray, voxel) -> ray / rays == voxel / pixels ? slice.entry(ray % rays, voxel % pixels) : 0);
  }

  private static double segment(double distance, double cos, double sin) {
    double half = Math.max(Math.abs(cos), Math.abs(sin)) / 2;
    return Math.max(0, Math.min(0.5, distance + half) - Math.max(-0.5, distance - half))
        / (2 * half);
  }

  private static double fourPoints(double distance, double cos, double sin) {
    return DoubleStream.of(cos + sin, cos - sin, sin - cos, -cos - sin)
        .map(shift -> Math.max(0, 1 - Math.abs(distance + shift / 4)) / 4)
        .sum();
  }

  @ParameterizedTest
  @EnumSource(Footprint.class)
  void aDiscOffTheAxisProjectsToItsChords(Footprint footprint) {
    double[] disc = new double[101 * 101];
    // The disc has radius 25 at x = 15, y = 10; border pixels hold their covered share.
    Arrays.setAll(
        disc, i -> Math.max(0, Math.min(1, 25.5 - Math.hypot(i % 101 - 65, i / 101 - 40))));
    var geometry =
        new AcquisitionGeometry(
            new Grid(101, 101), 50, 50, new Grid(120), Beam.PARALLEL, ViewPose.orbit(ANGLES, 58.3));
    double[] sinogram = Projector.of(geometry, footprint).apply(disc);
    for (int ray = 0; ray < sinogram.length; ray++) {
      double angle = Math.toRadians(ANGLES[ray / 120]);
      double offset = ray % 120 - 58.3 - 15 * Math.cos(angle) - 10 * Math.sin(angle);
      if (Math.abs(Math.abs(offset) - 25) > 3) {
        // Pixels alias along the diagonals: the segment by about a percent, the four points by a
        // few.
        double tolerance = footprint == Footprint.SEGMENT ? 0.5 : 1.5;
        assertEquals(2 * Math.sqrt(Math.max(0, 625 - offset * offset)), sinogram[ray], tolerance);
      }
    }
  }
}
