package plateau.measure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.measure.morphology.Lattice;

/**
 * Labelled candidates for objects, with their sizes, inner radii and heights above the background.
 * Label 0 is the background.
 */
final class Blobs {
  /** The blur that an image is taken to have of its own, in pixels. */
  private static final double OWN = 0.7;

  final int[] labels;
  final int[] sizes;
  final double[] radii;
  final double[] light;
  final double[] tops;

  /** The mean height of each one's inner half. */
  final double[] levels;

  /** The variance of the heights there. */
  final double[] variances;

  private final Lattice lattice;
  private final float[] excess;

  /** The depth is the distance to the background. */
  Blobs(Lattice lattice, int[] labels, float[] excess, float[] depth) {
    this.lattice = lattice;
    this.labels = labels;
    this.excess = excess;
    sizes = Lattice.sizes(labels);
    radii = new double[sizes.length];
    light = new double[sizes.length];
    tops = new double[sizes.length];
    levels = new double[sizes.length];
    variances = new double[sizes.length];
    for (int p = 0; p < labels.length; p++) {
      int k = labels[p];
      if (k > 0) {
        radii[k] = Math.max(radii[k], depth[p]);
        tops[k] = Math.max(tops[k], excess[p]);
        light[k] += excess[p];
      }
    }
    int[] inner = new int[sizes.length];
    for (int p = 0; p < labels.length; p++) {
      int k = labels[p];
      if (k > 0 && depth[p] > radii[k] / 2) {
        double off = excess[p] - levels[k];
        levels[k] += off / ++inner[k];
        variances[k] += (off * (excess[p] - levels[k]) - variances[k]) / inner[k];
      }
    }
  }

  /** The weighted median of a figure, or NaN if nothing has weight. */
  double median(double[] figure, IntToDoubleFunction weight) {
    double[] weights =
        Vectors.of(sizes.length, k -> k > 0 ? Math.max(0, weight.applyAsDouble(k)) : 0);
    double half = Arrays.stream(weights).sum() / 2;
    double median = Double.NaN;
    for (int k : Sorting.rising(figure)) {
      median = half > 0 ? figure[k] : median;
      half -= weights[k];
    }
    return median;
  }

  /** The width of each one's edge: its level over the mean step across its outline. */
  double[] edges() {
    double[] steps = new double[sizes.length];
    int[] counts = new int[sizes.length];
    int[] near = new int[6];
    for (int p = 0; p < labels.length; p++) {
      int k = labels[p];
      for (int n = k == 0 ? 0 : lattice.neighbours(p, near); n > 0; n--) {
        int q = near[n - 1];
        if (labels[q] == 0 && Float.isFinite(excess[q])) {
          steps[k] += (Math.abs(excess[p] - excess[q]) - steps[k]) / ++counts[k];
        }
      }
    }
    return Vectors.of(sizes.length, k -> steps[k] > 0 ? levels[k] / steps[k] : 0);
  }

  /** How many samples of each reach half of its level in another image of heights. */
  int[] reaching(IntToDoubleFunction heights) {
    int[] counts = new int[sizes.length];
    for (int p = 0; p < labels.length; p++) {
      counts[labels[p]] += heights.applyAsDouble(p) > levels[labels[p]] / 2 ? 1 : 0;
    }
    return counts;
  }

  /** The samples of all that are kept. */
  int filled() {
    return Arrays.stream(sizes).skip(1).sum();
  }

  /** Gives the others to the background. */
  void keep(IntPredicate kept) {
    for (int k = 1; k < sizes.length; k++) {
      sizes[k] = kept.test(k) ? sizes[k] : 0;
    }
    Arrays.setAll(labels, p -> sizes[labels[p]] > 0 ? labels[p] : 0);
  }

  /**
   * Moves each outline, by so many pixels at most, to where its object's edge was before a blur.
   * That is at half of its level, less what curvature takes: (axes - 1) blur / (2 radius sqrt(2
   * pi)).
   */
  void settle(double blur, int steps) {
    double bend =
        (lattice.axes - 1) * Math.sqrt(blur * blur + OWN * OWN) / (2 * Math.sqrt(2 * Math.PI));
    double[] cuts =
        Vectors.of(sizes.length, k -> levels[k] * Math.max(0.35, 0.5 - bend / radii[k]));
    int[] near = new int[6];
    int[] before = new int[labels.length];
    for (int step = 0; step < steps; step++) {
      System.arraycopy(labels, 0, before, 0, labels.length);
      // Beyond the blurred edge, what is only half as high is a dimmer neighbour.
      double margin = step > blur ? 1.5 : 1;
      for (int p = 0; p < labels.length; p++) {
        int k = before[p];
        for (int n = k == 0 ? 0 : lattice.neighbours(p, near); n > 0; n--) {
          int q = near[n - 1];
          if (before[q] == 0 && excess[p] < cuts[k]) {
            labels[p] = 0;
          } else if (before[q] == 0
              && excess[q] > margin * cuts[k]
              && (labels[q] == 0 || cuts[labels[q]] < cuts[k])) {
            labels[q] = k;
          }
        }
      }
    }
  }

  /**
   * How much each one's inner half varies beyond noise of that deviation, as a share of its level.
   */
  double[] textures(double noise) {
    return Vectors.of(
        sizes.length,
        k -> levels[k] > 0 ? Math.sqrt(Math.max(0, variances[k] - noise * noise)) / levels[k] : 0);
  }
}
