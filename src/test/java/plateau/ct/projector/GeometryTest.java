package plateau.ct.projector;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.geometry.ViewPose;
import plateau.testing.Chords;
import plateau.testing.Oracle;

/** Projectors and their inverses follow each view's pose, and stack into volumes. */
class GeometryTest {
  private static final int SIZE = 64;
  private static final int BINS = 90;
  private static final double CENTER = 43.7;
  private static final Chords.Disc DISC = new Chords.Disc(9, -6, 14, 1);

  private static Projector projector(double distance, List<ViewPose> poses) {
    double middle = (SIZE - 1) / 2.0;
    return Projector.of(
        new AcquisitionGeometry(
            new Grid(SIZE, SIZE), middle, middle, new Grid(BINS), Beam.fan(distance), poses),
        Footprint.SEGMENT);
  }

  private static double[] chords(double distance, List<ViewPose> poses) {
    return poses.stream()
        .map(
            pose ->
                Chords.of(List.of(DISC), new double[] {pose.degrees}, BINS, pose.center, distance))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Border pixels hold their covered share. */
  private static double[] disc() {
    double[] image = new double[SIZE * SIZE];
    double middle = (SIZE - 1) / 2.0;
    Arrays.setAll(
        image,
        p ->
            DISC.radius()
                + 0.5
                - Math.hypot(p % SIZE - middle - DISC.x(), middle - p / SIZE - DISC.y()));
    return Vectors.map(image, depth -> Vectors.clamp(depth, 0, 1));
  }

  private static double error(double[] truth, double[] found) {
    return Math.sqrt(Vectors.squaredDistance(truth, found)) / Vectors.norm(truth);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 100})
  void aJitteredScanOfADiscHasItsChords(double distance) {
    double[] degrees = Chords.angles(24, 3, 15);
    List<ViewPose> poses = Chords.jittered(degrees, CENTER, 3);
    double[] exact = chords(distance, poses);
    double known = error(exact, projector(distance, poses).apply(disc()));
    double ignored =
        error(exact, projector(distance, ViewPose.orbit(degrees, CENTER)).apply(disc()));
    // The pixels along the rim leave 1 %.
    assertEquals(0, known, 0.012);
    assertTrue(ignored > 10 * known);
  }

  @ParameterizedTest
  @CsvSource({"Infinity, 120, 1.5", "100, 180, 2", "100, 130, 2"})
  void filteredBackProjectionUndoesAKnownJitter(double distance, int views, double step) {
    double[] degrees = Chords.angles(views, 3, step);
    List<ViewPose> poses = Chords.jittered(degrees, CENTER, 3);
    List<ViewPose> steady = ViewPose.orbit(degrees, CENTER);
    double[] exact = chords(distance, poses);
    double known = error(disc(), projector(distance, poses).filteredBackProjection(exact, false));
    double ignored =
        error(disc(), projector(distance, steady).filteredBackProjection(exact, false));
    double without =
        error(
            disc(),
            projector(distance, steady).filteredBackProjection(chords(distance, steady), false));
    // The ramp rings at the rim, by about 6 % with or without jitter.
    assertEquals(0, known, 0.065);
    assertEquals(without, known, 0.1 * without);
    assertTrue(ignored > 4 * known);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 100})
  void aVolumeIsItsSlicesBitForBit(double distance) {
    Projector slice = projector(distance, Chords.jittered(Chords.angles(5, 3, 70), CENTER, 2));
    Projector volume = Projector.of(slice.geometry().withSlices(3), Footprint.SEGMENT);
    assertEquals(new Grid(SIZE, SIZE, 3), volume.domain());
    assertEquals(new Grid(BINS, 5, 3), volume.range());
    double[] x = Oracle.uniform(1, 3 * SIZE * SIZE, 0, 1);
    double[] scan = volume.apply(x);
    double[] inverse = volume.filteredBackProjection(scan, true);
    for (int z = 0; z < 3; z++) {
      double[] own = slice.apply(Vectors.channel(x, z, SIZE * SIZE));
      assertArrayEquals(own, Vectors.channel(scan, z, 5 * BINS));
      assertArrayEquals(
          slice.filteredBackProjection(own, true), Vectors.channel(inverse, z, SIZE * SIZE));
    }
  }

  @Test
  void fewerViewsAndCoarserBinsKeepEachViewsShift() {
    List<ViewPose> poses =
        List.of(new ViewPose(0, 40), new ViewPose(60, 46), new ViewPose(120, 42));
    AcquisitionGeometry geometry = projector(100, poses).geometry();
    assertEquals(46, geometry.only(new int[] {1, 2}).pose(0).center);
    // The median, 42, moves to 44.5, which is the middle of coarse bin 22.
    AcquisitionGeometry coarse = geometry.coarser(2, 44.5, 1);
    assertArrayEquals(
        new double[] {21, 24, 22},
        IntStream.range(0, 3).mapToDouble(view -> coarse.pose(view).center).toArray());
    assertEquals(50, coarse.beam.sourceDistance);
  }

  @Test
  void oneViewWithTooWideAFanIsRefused() {
    List<ViewPose> poses = List.of(new ViewPose(0, CENTER), new ViewPose(90, 2));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> projector(100, poses))
            .getMessage()
            .contains("80 degrees"));
  }

  @Test
  void aSliceWithNoDetectorRowIsRefused() {
    List<ViewPose> poses = List.of(new ViewPose(0, 2));
    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () ->
                new AcquisitionGeometry(
                    new Grid(4, 4, 3), 1.5, 1.5, new Grid(5, 2), Beam.PARALLEL, poses));
    assertTrue(refusal.getMessage().contains("2 rows for 3 slices"));
  }
}
