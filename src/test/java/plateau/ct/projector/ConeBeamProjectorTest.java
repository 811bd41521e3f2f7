package plateau.ct.projector;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.geometry.ViewPose;
import plateau.operator.OperatorContract;
import plateau.testing.Balls;
import plateau.testing.Balls.Ball;
import plateau.testing.Balls.Detector;
import plateau.testing.Chords;
import plateau.testing.Oracle;

/** The cone-beam transform and FDK. */
class ConeBeamProjectorTest extends OperatorContract {
  private static final double[] ANGLES = {0, 44, 46, 133, 180, 271};
  private static final List<Ball> BALLS =
      List.of(new Ball(1, -2, 0, 12, 1), new Ball(4, -3, 4, 4, 1), new Ball(-5, 1, -3, 3, -1));

  @Override
  protected Stream<Case> cases() {
    return Stream.of(
        cone(new Grid(5, 5, 5), new Grid(7, 5), Beam.cone(12, 2, 2, 1), 0),
        cone(new Grid(6, 3, 9), new Grid(6, 4), Beam.cone(14, 1.5, 4.5, 2), 1.5),
        cone(new Grid(3, 4, 2), new Grid(5, 9), Beam.cone(15, 9.3, 6.3, 1), 0),
        cone(new Grid(1, 1, 1), new Grid(1, 1), Beam.cone(5, 0, 0, 1), 0),
        cone(new Grid(35, 34, 2), new Grid(34, 2), Beam.cone(50, -7.2, -6.9, 0.5), 0));
  }

  /**
   * A pixel takes the share of its beam that the voxel's middle plane blocks, with the heights of
   * its middle ray, times the path through that plane.
   */
  private static Case cone(Grid volume, Grid detector, Beam beam, double jitter) {
    int width = volume.size(0);
    int height = volume.size(1);
    int bins = detector.size(0);
    double distance = beam.sourceDistance;
    List<ViewPose> poses = Chords.jittered(ANGLES, (bins - 1) / 2.0, jitter);
    var geometry =
        new AcquisitionGeometry(
            volume, (width - 1) / 2.0, (height - 1) / 2.0, detector, beam, poses);
    return new Case(
        "cone on " + volume,
        Projector.of(geometry, Footprint.SEGMENT),
        (ray, voxel) -> {
          ViewPose pose = poses.get(ray / bins % ANGLES.length);
          double x = voxel % width - (width - 1) / 2.0 - distance * pose.sin;
          double y = (height - 1) / 2.0 - voxel / width % height + distance * pose.cos;
          double z = voxel / width / height - beam.midSlice;
          boolean rows = Math.abs(pose.cos) >= Math.abs(pose.sin);
          DoubleUnaryOperator rayX = u -> u * pose.cos - distance * pose.sin;
          DoubleUnaryOperator rayY = u -> u * pose.sin + distance * pose.cos;
          DoubleUnaryOperator reach =
              u -> rows ? y / rayY.applyAsDouble(u) : x / rayX.applyAsDouble(u);
          DoubleUnaryOperator aside =
              u -> reach.applyAsDouble(u) * (rows ? rayX : rayY).applyAsDouble(u) - (rows ? x : y);
          double u = ray % bins - pose.center;
          double v = ray / bins / ANGLES.length - beam.midRow;
          double t = reach.applyAsDouble(u);
          return blocked(aside.applyAsDouble(u - 0.5), aside.applyAsDouble(u + 0.5))
              * blocked(t * (v - 0.5) - z, t * (v + 0.5) - z)
              * Math.hypot(Math.hypot(u, distance), v * beam.aspect)
              * Math.abs(t / (rows ? y : x));
        });
  }

  private static double blocked(double one, double other) {
    return Math.max(0, Math.min(0.5, Math.max(one, other)) - Math.max(-0.5, Math.min(one, other)))
        / Math.abs(one - other);
  }

  private static Projector projector(Detector d, double[] degrees) {
    return Projector.of(
        new AcquisitionGeometry(
            new Grid(36, 36, d.rows()),
            17.5,
            17.5,
            new Grid(d.bins(), d.rows()),
            Beam.cone(80, d.midrow(), d.midrow(), d.aspect()),
            ViewPose.orbit(degrees, d.center())),
        Footprint.SEGMENT);
  }

  @ParameterizedTest
  @CsvSource({"36, 17.5, 1", "40, 21.3, 1", "24, 11, 1.5"})
  void ballsCastTheirChords(int rows, double midrow, double aspect) {
    Detector detector = new Detector(40, rows, 18.7, midrow, aspect, 0);
    double[] exact = Balls.scan(BALLS, ANGLES, detector, 80);
    double[] own = projector(detector, ANGLES).apply(Balls.volume(BALLS, 36, detector));
    // What is left lies along the outlines, where voxels are no balls.
    assertTrue(Math.sqrt(Vectors.squaredDistance(own, exact)) < 0.025 * Vectors.norm(exact));
    assertEquals(1, Arrays.stream(own).sum() / Arrays.stream(exact).sum(), 0.003);
  }

  @Test
  void theMidplaneOfALongSampleIsAFan() {
    double[] degrees = Chords.angles(70, 3, 3.5);
    Projector cone = projector(new Detector(40, 5, 18.7, 2, 1, 0), degrees);
    Projector fan =
        Projector.of(
            new AcquisitionGeometry(
                new Grid(36, 36),
                17.5,
                17.5,
                new Grid(40),
                Beam.fan(80),
                ViewPose.orbit(degrees, 18.7)),
            Footprint.SEGMENT);
    double[] slice = Oracle.uniform(1, 36 * 36, 0, 1);
    double[] scan = cone.apply(Vectors.join(5, k -> slice));
    assertArrayEquals(fan.apply(slice), Vectors.channel(scan, 2, 40 * 70), 1e-10);
    assertArrayEquals(
        fan.filteredBackProjection(fan.apply(slice), false),
        Vectors.channel(cone.filteredBackProjection(scan, false), 2, 36 * 36),
        1e-5);
  }

  /**
   * A full turn, a short scan, and an axis so far to either side that half the sample is unseen.
   */
  @ParameterizedTest
  @CsvSource({"4, 40, 19.5", "2.4, 40, 19.5", "4, 24, 4.6", "-4, 24, 19"})
  void fdkFindsTheValuesOfBalls(double step, int bins, double center) {
    Detector detector = new Detector(bins, 32, center, 14.2, 1, 0);
    double[] degrees = Chords.angles(90, 10, step);
    double[] truth = Balls.volume(BALLS, 36, detector);
    double[] found =
        projector(detector, degrees)
            .filteredBackProjection(Balls.scan(BALLS, degrees, detector, 80), false);
    int[] solid = Vectors.indices(truth.length, p -> Math.abs(truth[p] - 1) < 1e-9);
    assertEquals(
        1,
        Vectors.absQuantile(Arrays.stream(solid).mapToDouble(p -> found[p]).toArray(), 0.5),
        0.02);
    double error =
        Arrays.stream(solid).mapToDouble(p -> Math.abs(found[p] - 1)).average().orElseThrow();
    assertTrue(error < 0.04, "mean error " + error);
  }
}
