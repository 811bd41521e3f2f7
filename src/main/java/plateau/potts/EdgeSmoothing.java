package plateau.potts;

import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.function.Box;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;

/**
 * Smooths each plane along its edges but not across them: line integral convolution (Cabral and
 * Leedom, 1993) along the level lines of the structure tensor.
 */
public final class EdgeSmoothing {
  // In pixels; chosen for soft edges on seven sparse scans, four of them measured.
  private static final double GRADIENT_BLUR = 0.7;
  private static final double TENSOR_BLUR = 2;
  private static final int STEPS = 6;
  private static final double[] WEIGHTS =
      IntStream.rangeClosed(0, STEPS)
          .mapToDouble(k -> StrictMath.exp(-2.0 * k * k / (STEPS * STEPS)))
          .toArray();

  private final double[] image;
  private final boolean bold;
  private final int width;
  private final int height;

  /** The tensor: its trace, and the cosine and sine parts of twice the gradient's angle. */
  private final double[] trace;

  private final double[] cosine;
  private final double[] sine;

  private EdgeSmoothing(double[] image, Grid grid, boolean bold) {
    this.bold = bold;
    this.image = image;
    width = grid.size(0);
    height = grid.extent(1);
    double[] smooth = blur(grid, GRADIENT_BLUR).apply(image);
    double[][] parts = new double[3][image.length];
    Parallel.blocks(
        image.length,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            int x = p % width;
            int y = p / width % height;
            double gx = smooth[x + 1 < width ? p + 1 : p] - smooth[x > 0 ? p - 1 : p];
            double gy = smooth[y + 1 < height ? p + width : p] - smooth[y > 0 ? p - width : p];
            parts[0][p] = gx * gx + gy * gy;
            parts[1][p] = gx * gx - gy * gy;
            parts[2][p] = 2 * gx * gy;
          }
        });
    Convolution blur = blur(grid, bold ? 1.5 * TENSOR_BLUR : TENSOR_BLUR);
    trace = blur.apply(parts[0]);
    cosine = blur.apply(parts[1]);
    sine = blur.apply(parts[2]);
  }

  private static Convolution blur(Grid grid, double deviation) {
    Kernel kernel = Kernel.gaussian(new double[] {deviation, deviation, 0}, grid);
    return new Convolution(grid, kernel, true);
  }

  /** Walks far and rounds corners, to find a shape that the data hardly determine. */
  public static double[] boldly(double[] image, Grid grid) {
    return new EdgeSmoothing(image, grid, true).smooth(new Box(0, 1));
  }

  /** Spares corners. Pixels that the box holds at one value are left as they are. */
  static double[] gently(double[] image, Grid grid, Box box) {
    return new EdgeSmoothing(image, grid, false).smooth(box);
  }

  private double[] smooth(Box box) {
    double[] out = image.clone();
    Parallel.blocks(
        image.length,
        1024,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            if (box.lower(p) < box.upper(p) && trace[p] > 1e-20) {
              out[p] = mean(p);
            }
          }
        });
    return out;
  }

  private double mean(int p) {
    // The walk is short where the edge has no one direction, as at a corner.
    double stride = bold ? 2 : (cosine[p] * cosine[p] + sine[p] * sine[p]) / (trace[p] * trace[p]);
    int plane = p - p % (width * height);
    int row = (p - plane) / width;
    double sum = image[p];
    double total = 1;
    double firstX = tangentX(cosine[p], sine[p]);
    double firstY = tangentY(cosine[p], sine[p]);
    for (int side = -1; side <= 1; side += 2) {
      double x = p % width;
      double y = row;
      double dx = side * firstX;
      double dy = side * firstY;
      for (int k = 1; k <= STEPS; k++) {
        double c = linear(cosine, plane, x + stride * dx / 2, y + stride * dy / 2);
        double s = linear(sine, plane, x + stride * dx / 2, y + stride * dy / 2);
        double nextX = tangentX(c, s);
        double nextY = tangentY(c, s);
        double sign = nextX * dx + nextY * dy < 0 ? -1 : 1;
        dx = sign * nextX;
        dy = sign * nextY;
        x += stride * dx;
        y += stride * dy;
        sum += WEIGHTS[k] * cubic(plane, x, y);
        total += WEIGHTS[k];
      }
    }
    return sum / total;
  }

  private static double tangentX(double c, double s) {
    return -Math.copySign(
        Math.sqrt(Math.max(0, 0.5 - 0.5 * c / Math.sqrt(c * c + s * s + 1e-300))), s);
  }

  private static double tangentY(double c, double s) {
    return Math.sqrt(Math.max(0, 0.5 + 0.5 * c / Math.sqrt(c * c + s * s + 1e-300)));
  }

  private double at(double[] values, int plane, int x, int y) {
    int row = Math.max(0, Math.min(height - 1, y));
    return values[plane + row * width + Math.max(0, Math.min(width - 1, x))];
  }

  private double linear(double[] values, int plane, double x, double y) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    double top = (i + 1 - x) * at(values, plane, i, j) + (x - i) * at(values, plane, i + 1, j);
    double bottom =
        (i + 1 - x) * at(values, plane, i, j + 1) + (x - i) * at(values, plane, i + 1, j + 1);
    return top + (y - j) * (bottom - top);
  }

  /** Cubic convolution (Keys, 1981) with a = -0.75, far sharper at edges than linear is. */
  private double cubic(int plane, double x, double y) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    double a = outer(x - i);
    double b = inner(x - i);
    double c = inner(i + 1 - x);
    double d = outer(i + 1 - x);
    double sum = 0;
    for (int k = -1; k <= 2; k++) {
      double away = k <= 0 ? y - j : j + 1 - y;
      double row =
          a * at(image, plane, i - 1, j + k)
              + b * at(image, plane, i, j + k)
              + c * at(image, plane, i + 1, j + k)
              + d * at(image, plane, i + 2, j + k);
      sum += row * (k == 0 || k == 1 ? inner(away) : outer(away));
    }
    return sum;
  }

  private static double inner(double t) {
    return 1 + t * t * (1.25 * t - 2.25);
  }

  private static double outer(double t) {
    return -0.75 * t * (1 - t) * (1 - t);
  }
}
