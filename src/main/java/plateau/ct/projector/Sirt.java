package plateau.ct.projector;

import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.LinearOperator;

/**
 * The simultaneous iterative reconstruction technique (Gilbert, 1972), from zero: {@code x = clip(x
 * + C A' R (c - Ax))}, where R and C divide by the row and column sums of A.
 */
public final class Sirt {
  private Sirt() {}

  public static double[] reconstruct(
      LinearOperator radon,
      double[] sinogram,
      int iterations,
      double min,
      double max,
      Monitor monitor) {
    double[] x = new double[radon.domain().samples()];
    double[] perRay = inverse(radon.apply(Vectors.filled(x.length, 1)));
    double[] perPixel = inverse(radon.applyAdjoint(Vectors.filled(sinogram.length, 1)));
    double[] residual = new double[sinogram.length];
    double[] step = new double[x.length];
    for (int k = 0; k < iterations; k++) {
      monitor.check();
      monitor.progress("SIRT", (double) k / iterations);
      radon.apply(x, residual);
      Vectors.add(sinogram, -1, residual, residual);
      Vectors.multiply(residual, perRay, residual);
      radon.applyAdjoint(residual, step);
      Parallel.blocks(
          x.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              x[i] = Math.max(min, Math.min(max, x[i] + perPixel[i] * step[i]));
            }
          });
    }
    return x;
  }

  /** A ray or pixel that is barely grazed gets no weight, rather than a huge one. */
  private static double[] inverse(double[] sums) {
    return Vectors.map(sums, sum -> sum > 1e-6 ? 1 / sum : 0);
  }
}
