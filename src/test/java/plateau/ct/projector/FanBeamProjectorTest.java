package plateau.ct.projector;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import plateau.array.Grid;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.geometry.ViewPose;
import plateau.operator.Identity;
import plateau.operator.MaskedOperator;
import plateau.operator.OperatorContract;
import plateau.testing.Chords;

/** The fan-beam transform, and the operator that sees only a support. */
class FanBeamProjectorTest extends OperatorContract {
  private static final double[] ANGLES = {0, 30, 44, 46, 90, 133, 180, 222, 271, -20};

  @Override
  protected Stream<Case> cases() {
    Case supported =
        new Case(
            "supported",
            new MaskedOperator(new Identity(new Grid(3)), new double[] {1, 0, 1}),
            (row, column) -> row == column && row != 1 ? 1 : 0);
    return Stream.of(
        fan(9, 9, 15, 7, 20, 0),
        fan(12, 5, 11, 3.3, 14, 0),
        fan(1, 1, 1, 0, 5, 0),
        fan(40, 36, 30, 16.2, 300, 0),
        fan(12, 9, 17, 8.1, 25, 2.5),
        supported);
  }

  /**
   * A bin takes the share of its beam that the pixel's middle line blocks, times the path through
   * that line.
   */
  private static Case fan(
      int width, int height, int bins, double center, double distance, double jitter) {
    List<ViewPose> poses = Chords.jittered(ANGLES, center, jitter);
    var geometry =
        new AcquisitionGeometry(
            new Grid(width, height),
            (width - 1) / 2.0,
            (height - 1) / 2.0,
            new Grid(bins),
            Beam.fan(distance),
            poses);
    return new Case(
        "fan on " + geometry.volume + ", jitter " + jitter,
        Projector.of(geometry, Footprint.SEGMENT),
        (row, column) -> {
          double cos = Math.cos(Math.toRadians(ANGLES[row / bins]));
          double sin = Math.sin(Math.toRadians(ANGLES[row / bins]));
          double x = column % width - (width - 1) / 2.0 - distance * sin;
          double y = (height - 1) / 2.0 - column / width + distance * cos;
          boolean rows = Math.abs(cos) >= Math.abs(sin);
          DoubleUnaryOperator slope =
              u -> Math.pow((u * cos - distance * sin) / (u * sin + distance * cos), rows ? 1 : -1);
          double u = row % bins - poses.get(row / bins).center;
          double one = (rows ? y : x) * slope.applyAsDouble(u - 0.5) - (rows ? x : y);
          double other = (rows ? y : x) * slope.applyAsDouble(u + 0.5) - (rows ? x : y);
          double blocked =
              Math.max(
                  0, Math.min(0.5, Math.max(one, other)) - Math.max(-0.5, Math.min(one, other)));
          return blocked / Math.abs(one - other) * Math.hypot(1, slope.applyAsDouble(u));
        });
  }
}
