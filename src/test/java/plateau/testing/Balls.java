package plateau.testing;

import java.util.List;

/** Cone-beam scans of balls from the lengths of their chords, with no projector. */
public final class Balls {
  private Balls() {}

  /** In voxels: x is right, y is away from the source at 0 degrees, and z is up from the source. */
  public record Ball(double x, double y, double z, double radius, double value) {
    double chord(double[] source, double[] ray) {
      double toX = x - source[0];
      double toY = y - source[1];
      double along = toX * ray[0] + toY * ray[1] + z * ray[2];
      double length = ray[0] * ray[0] + ray[1] * ray[1] + ray[2] * ray[2];
      double miss = toX * toX + toY * toY + z * z - along * along / length;
      return 2 * Math.sqrt(Math.max(0, radius * radius - miss));
    }

    public boolean holds(double atX, double atY, double atZ) {
      return Math.hypot(Math.hypot(atX - x, atY - y), atZ - z) < radius;
    }
  }

  /**
   * A detector at the axis, whose rows are {@code aspect} bins high and which leans by the roll.
   */
  public record Detector(
      int bins, int rows, double center, double midrow, double aspect, double roll) {
    public static Detector square(int side) {
      return new Detector(side, side, (side - 1) / 2.0, (side - 1) / 2.0, 1, 0);
    }
  }

  /** The sinogram of each row, end to end. A pixel is the mean of four rays. */
  public static double[] scan(List<Ball> balls, double[] degrees, Detector d, double distance) {
    double[] scan = new double[d.bins * degrees.length * d.rows];
    double lean = Math.toRadians(d.roll);
    for (int view = 0; view < degrees.length; view++) {
      double cos = Math.cos(Math.toRadians(degrees[view]));
      double sin = Math.sin(Math.toRadians(degrees[view]));
      double[] source = {distance * sin, -distance * cos};
      for (int k = 0; k < 4 * d.bins * d.rows; k++) {
        int bin = k / 4 % d.bins;
        int row = k / 4 / d.bins;
        double right = bin + (k % 2 - 0.5) / 2 - d.center;
        double up = (d.midrow - row - (k / 2 % 2 - 0.5) / 2) * d.aspect;
        double u = right * Math.cos(lean) + up * Math.sin(lean);
        double v = up * Math.cos(lean) - right * Math.sin(lean);
        double[] ray = {u * cos - source[0], u * sin - source[1], v};
        for (Ball ball : balls) {
          scan[(row * degrees.length + view) * d.bins + bin] +=
              ball.value * ball.chord(source, ray) / 4;
        }
      }
    }
    return scan;
  }

  /** The slices at the heights of the rows. A voxel is the mean of 27 points. */
  public static double[] volume(List<Ball> balls, int side, Detector d) {
    double[] volume = new double[side * side * d.rows];
    for (int p = 0; p < volume.length; p++) {
      double x = p % side - (side - 1) / 2.0;
      double y = (side - 1) / 2.0 - p / side % side;
      double z = (d.midrow - p / side / side) * d.aspect;
      for (Ball ball : balls) {
        boolean near =
            Math.abs(x - ball.x) < ball.radius + 1 && Math.abs(y - ball.y) < ball.radius + 1;
        for (int k = 0; near && k < 27; k++) {
          boolean inside =
              ball.holds(
                  x + (k % 3 - 1) / 3.0, y + (k / 3 % 3 - 1) / 3.0, z + d.aspect * (k / 9 - 1) / 3);
          volume[p] += inside ? ball.value / 27 : 0;
        }
      }
    }
    return volume;
  }
}
