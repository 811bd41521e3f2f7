package plateau.measure.morphology;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Parallel;
import plateau.array.Vectors;

/**
 * A smooth surface through chosen samples: at each place, the plane that fits them best under a
 * wide Gaussian weight, which is normalised convolution of first order (Knutsson and Westin, 1993).
 * It keeps its slope up to the border. Along z it is a weighted mean. It is computed on cells a
 * third of the Gaussian wide.
 */
public final class Background {
  /** Where the chosen samples have less of the weight, the surface stays as it was. */
  private static final double SCARCE = 1e-3;

  /** In cells squared. It holds a slope back where the chosen samples lie in a narrow patch. */
  private static final double RIDGE = 0.5;

  private final Lattice fine;
  private final Lattice coarse;
  private final double deviation;
  private final int[] bins = new int[3];

  public Background(Lattice lattice, double deviation) {
    fine = lattice;
    this.deviation = deviation;
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int side = (int) Math.max(1, deviation / 3 / fine.spacing[axis]);
      bins[axis] = Math.min(side, Math.max(1, fine.sizes[axis] / 4));
      sizes[axis] = (fine.sizes[axis] + bins[axis] - 1) / bins[axis];
    }
    coarse = new Lattice(fine, sizes, Vectors.of(3, axis -> bins[axis] * fine.spacing[axis]));
  }

  /**
   * Moves the surface, in place, onto the chosen samples of the image. NaN is never chosen.
   *
   * @param twice whether to fit what is left once more (Tukey's twicing), which follows curves
   */
  public void fit(float[] surface, float[] image, IntPredicate chosen, boolean twice) {
    float[] weights = new float[coarse.samples()];
    float[] means = new float[weights.length];
    float[] before = new float[weights.length];
    float[] all = new float[weights.length];
    int width = fine.sizes[0];
    for (int row = 0, p = 0; p < image.length; row++) {
      int y = row % fine.sizes[1] / bins[1];
      int first = (row / fine.sizes[1] / bins[2] * coarse.sizes[1] + y) * coarse.sizes[0];
      for (int x = 0; x < width; x++, p++) {
        int cell = first + x / bins[0];
        before[cell] += (surface[p] - before[cell]) / ++all[cell];
        if (!Float.isNaN(image[p]) && chosen.test(p)) {
          means[cell] += (image[p] - means[cell]) / ++weights[cell];
        }
      }
    }
    float[][] moments = new float[6][];
    Arrays.setAll(moments, k -> blurred(weights, cell -> term(k, cell)));
    float[] level = planes(weights, moments, cell -> means[cell], before);
    if (twice) {
      float[] more =
          planes(weights, moments, cell -> means[cell] - level[cell], new float[level.length]);
      for (int cell = 0; cell < level.length; cell++) {
        level[cell] += more[cell];
      }
    }
    Parallel.blocks(image.length / width, 64, (from, to) -> interpolate(level, surface, from, to));
  }

  /** 1, x, y, xx, xy or yy, in cells from the middle. */
  private double term(int k, int cell) {
    double x = cell % coarse.sizes[0] - coarse.sizes[0] / 2.0;
    double y = cell / coarse.sizes[0] % coarse.sizes[1] - coarse.sizes[1] / 2.0;
    return (k == 1 || k == 3 || k == 4 ? x : k == 0 ? 1 : y) * (k < 3 ? 1 : k == 3 ? x : y);
  }

  private float[] blurred(float[] weights, IntToDoubleFunction values) {
    float[] products = new float[weights.length];
    for (int cell = 0; cell < products.length; cell++) {
      products[cell] = (float) (weights[cell] * values.applyAsDouble(cell));
    }
    return Filters.gaussian(coarse, products, deviation);
  }

  private float[] planes(
      float[] weights, float[][] m, IntToDoubleFunction values, float[] fallback) {
    // The mean is taken off first, since floats could not hold the slopes beside it.
    double base =
        IntStream.range(0, weights.length)
            .filter(cell -> weights[cell] > 0)
            .mapToDouble(values)
            .average()
            .orElse(0);
    float[][] f = new float[3][];
    Arrays.setAll(
        f, k -> blurred(weights, cell -> (values.applyAsDouble(cell) - base) * term(k, cell)));
    float[] out = fallback.clone();
    double least = SCARCE * bins[0] * bins[1] * bins[2];
    for (int c = 0; c < out.length; c++) {
      double w = m[0][c];
      if (w > least) {
        double x = m[1][c] / w;
        double y = m[2][c] / w;
        double mean = f[0][c] / w;
        double xx = m[3][c] / w - x * x + RIDGE;
        double xy = m[4][c] / w - x * y;
        double yy = m[5][c] / w - y * y + RIDGE;
        double fx = f[1][c] / w - x * mean;
        double fy = f[2][c] / w - y * mean;
        double rise =
            (yy * fx - xy * fy) * (term(1, c) - x) + (xx * fy - xy * fx) * (term(2, c) - y);
        out[c] = (float) (base + mean + rise / (xx * yy - xy * xy));
      }
    }
    return out;
  }

  /** Linearly between the cells' middles, for these rows. */
  private void interpolate(float[] level, float[] surface, int from, int to) {
    int cells = coarse.sizes[0];
    double[] line = new double[cells + 1];
    double[] places = Vectors.of(fine.sizes[0], x -> place(0, x));
    for (int row = from; row < to; row++) {
      double y = place(1, row % fine.sizes[1]);
      double z = place(2, row / fine.sizes[1]);
      Arrays.fill(line, 0);
      for (int k = (int) z; k < z + 1; k++) {
        for (int j = (int) y; j < y + 1; j++) {
          double weight = (1 - Math.abs(k - z)) * (1 - Math.abs(j - y));
          for (int i = 0; i < cells; i++) {
            line[i] += weight * level[(k * coarse.sizes[1] + j) * cells + i];
          }
        }
      }
      for (int x = 0; x < places.length; x++) {
        int i = (int) places[x];
        surface[row * places.length + x] =
            (float) (line[i] + (places[x] - i) * (line[i + 1] - line[i]));
      }
    }
  }

  private double place(int axis, int at) {
    return Vectors.clamp((at + 0.5) / bins[axis] - 0.5, 0, coarse.sizes[axis] - 1);
  }
}
