package plateau.potts.materials;

import plateau.array.Parallel;

/**
 * The limited-memory BFGS method (Liu and Nocedal, 1989) with backtracking, in single precision, on
 * unknowns that come as a few arrays.
 */
final class Lbfgs {
  /** A function and its gradient. */
  interface Objective {
    double evaluate(float[][] point, float[][] gradient);
  }

  private final Objective objective;
  private final float[][] point;
  private final float[][] gradient;

  /**
   * Rings of past steps and of the gradient's changes, with one place more for the step at hand.
   */
  private final float[][][] steps;

  private final float[][][] changes;
  private final double[] curvatures;
  private int newest;
  private int kept;
  private double scale;
  private double value;

  /** Moves the point in place, and remembers so many steps. */
  Lbfgs(Objective objective, float[][] point, int memory) {
    this.objective = objective;
    this.point = point;
    gradient = new float[point.length][point[0].length];
    steps = new float[memory + 1][point.length][point[0].length];
    changes = new float[memory + 1][point.length][point[0].length];
    curvatures = new double[memory + 1];
    value = objective.evaluate(point, gradient);
    scale = 0.1 / Math.sqrt(Math.max(1e-30, dot(gradient, gradient)));
  }

  /** False if no lower point was found. */
  boolean step() {
    int slot = (newest + 1) % steps.length;
    float[][] step = steps[slot];
    float[][] change = changes[slot];
    direction(step);
    double slope = dot(step, gradient);
    combine(change, 0, -1, gradient);
    combine(point, 1, 1, step);
    double next = objective.evaluate(point, gradient);
    for (int tries = 0; !(next <= value + 1e-4 * slope); tries++) {
      double shrink = tries < 12 ? 0.3 : 0;
      combine(point, 1, shrink - 1, step);
      combine(step, shrink, 0, step);
      slope *= shrink;
      next = objective.evaluate(point, gradient);
      if (shrink == 0) {
        return false;
      }
    }
    value = next;
    combine(change, 1, 1, gradient);
    curvatures[slot] = dot(step, change);
    if (curvatures[slot] > 1e-12) {
      newest = slot;
      kept = Math.min(kept + 1, steps.length - 1);
      scale = curvatures[slot] / dot(change, change);
    }
    return true;
  }

  /** The two-loop recursion. */
  private void direction(float[][] step) {
    combine(step, 0, -1, gradient);
    double[] shares = new double[kept];
    for (int k = 0; k < kept; k++) {
      int at = Math.floorMod(newest - k, steps.length);
      shares[k] = dot(steps[at], step) / curvatures[at];
      combine(step, 1, -shares[k], changes[at]);
    }
    combine(step, scale, 0, step);
    for (int k = kept - 1; k >= 0; k--) {
      int at = Math.floorMod(newest - k, steps.length);
      combine(step, 1, shares[k] - dot(changes[at], step) / curvatures[at], steps[at]);
    }
  }

  static double dot(float[][] a, float[][] b) {
    double total = 0;
    for (int k = 0; k < a.length; k++) {
      float[] x = a[k];
      float[] y = b[k];
      total +=
          Parallel.sum(
              x.length,
              (from, to) -> {
                double even = 0;
                double odd = (to - from) % 2 == 0 ? 0 : x[to - 1] * y[to - 1];
                for (int i = from; i + 1 < to; i += 2) {
                  even += x[i] * y[i];
                  odd += x[i + 1] * y[i + 1];
                }
                return even + odd;
              });
    }
    return total;
  }

  /** Sets a to {@code own * a + factor * b}. */
  static void combine(float[][] a, double own, double factor, float[][] b) {
    float first = (float) own;
    float second = (float) factor;
    for (int k = 0; k < a.length; k++) {
      float[] x = a[k];
      float[] y = b[k];
      Parallel.blocks(
          x.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              x[i] = first * x[i] + second * y[i];
            }
          });
    }
  }
}
