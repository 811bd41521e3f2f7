package plateau.ct.preprocess;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Vectors;

/**
 * Moves a view as a line of IMOD's .xf says: a point x, measured from the middle with y upwards,
 * goes to A x + D. Samples are interpolated by cubic convolution (Keys, 1981), which smooths the
 * noise less than a linear one; those from outside the view are NaN.
 */
public final class ViewTransform {
  /** The numbers of one line: A11, A12, A21, A22, DX and DY. */
  public static final int NUMBERS = 6;

  private final Grid from;
  private final Grid to;

  /** The source's column and row, each as a + b column + c row of the target. */
  private final double[] across;

  private final double[] down;

  /** With {@code inverted}, the source's y runs downwards. */
  public ViewTransform(double[] line, Grid from, Grid to, boolean inverted) {
    this.from = from;
    this.to = to;
    double determinant = determinant(line);
    double x = -(to.size(0) - 1) / 2.0 - line[4];
    double y = (to.size(1) - 1) / 2.0 - line[5];
    double up = (inverted ? 1 : -1) / determinant;
    across =
        new double[] {
          (from.size(0) - 1) / 2.0 + (line[3] * x - line[1] * y) / determinant,
          line[3] / determinant,
          line[1] / determinant
        };
    down =
        new double[] {
          (from.size(1) - 1) / 2.0 + up * (line[0] * y - line[2] * x), -up * line[2], -up * line[0]
        };
  }

  public static double determinant(double[] line) {
    return line[0] * line[3] - line[1] * line[2];
  }

  /** The source's rows that these rising rows of the target are made from. */
  public int[] needs(int[] rows) {
    boolean[] needed = new boolean[from.size(1)];
    for (int row : rows) {
      double left = down[0] + down[2] * row;
      double right = left + down[1] * (to.size(0) - 1);
      Arrays.fill(
          needed, held(Math.min(left, right) - 2, 1), held(Math.max(left, right) + 3, 1) + 1, true);
    }
    return Vectors.indices(needed.length, row -> needed[row]);
  }

  private int held(double place, int axis) {
    return (int) Vectors.clamp(place, 0, from.size(axis) - 1);
  }

  /** The target's rows, from the source's that they need, which lie end to end. */
  public double[] rows(int[] rows, int[] needs, double[] source) {
    int width = to.size(0);
    int[] starts = new int[from.size(1)];
    for (int k = 0; k < needs.length; k++) {
      starts[needs[k]] = k * from.size(0);
    }
    double[] values = new double[rows.length * width];
    for (int k = 0; k < rows.length; k++) {
      for (int column = 0; column < width; column++) {
        double x = across[0] + across[1] * column + across[2] * rows[k];
        double y = down[0] + down[1] * column + down[2] * rows[k];
        boolean inside =
            x >= -0.5 && x <= from.size(0) - 0.5 && y >= -0.5 && y <= from.size(1) - 0.5;
        values[k * width + column] = inside ? sample(source, starts, x, y) : Double.NaN;
      }
    }
    return values;
  }

  /** Beside a missing sample, the nearest one is taken. */
  private double sample(double[] source, int[] starts, double x, double y) {
    double left = Math.floor(x);
    double top = Math.floor(y);
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = -1; j <= 2; j++) {
      int start = starts[held(top + j, 1)];
      double line = 0;
      for (int i = -1; i <= 2; i++) {
        double value = source[start + held(left + i, 0)];
        line += weight(x - left - i) * value;
        least = Math.min(least, value);
      }
      sum += weight(y - top - j) * line;
    }
    // An undershoot beside a dense object would make a count negative.
    return Double.isNaN(sum)
        ? source[starts[held(y + 0.5, 1)] + held(x + 0.5, 0)]
        : Math.max(least, sum);
  }

  private static double weight(double offset) {
    double d = Math.abs(offset);
    return d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((2.5 - 0.5 * d) * d - 4) * d + 2;
  }
}
