package plateau.operator.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Vectors;

/** A point spread function in up to three dimensions: taps of sum 1, with the origin at n / 2. */
public final class Kernel {
  /**
   * Taps this near a product of profiles, as a share of the peak, are one: floats round to 1e-7.
   */
  private static final double SEPARABLE = 1e-6;

  /** In standard deviations. The tails beyond hold 0.05 % of the sum. */
  private static final double GAUSSIAN_REACH = 3.5;

  public final Grid grid;
  final double[] taps;

  private Kernel(Grid grid, double[] taps) {
    this.grid = grid;
    this.taps = taps;
  }

  /** Scales the values to sum 1. The name is the one that a refusal uses. */
  public static Kernel of(String name, Grid grid, double[] values) {
    double sum = Arrays.stream(values).sum();
    Checks.require(
        Double.isFinite(sum), "The %s holds NaN or infinite values; replace them with 0.", name);
    // A sum this far below the peak is what rounding leaves of a sum of zero.

    Checks.require(
        sum > 1e-9 * Vectors.maxAbs(values),
        "The " + name + " sums to zero or less; give one that is bright on a background of 0.");
    return new Kernel(grid, Vectors.map(values, value -> value / sum));
  }

  /** A Gaussian with these standard deviations in pixels, cut to fit the image. */
  public static Kernel gaussian(double[] deviations, Grid image) {
    long[] sizes = new long[image.axes()];
    Arrays.setAll(sizes, axis -> gaussianSize(deviations[axis], image.size(axis)));
    Grid grid = new Grid(sizes);
    double[] values = Vectors.filled(grid.samples(), 1);
    for (int axis = 0; axis < sizes.length; axis++) {
      for (int i = 0; i < values.length; i++) {
        int distance = i / grid.stride(axis) % grid.size(axis) - grid.size(axis) / 2;
        double variance = deviations[axis] * deviations[axis];
        values[i] *= distance == 0 ? 1 : StrictMath.exp(-0.5 * distance * distance / variance);
      }
    }
    return of("Gaussian", grid, values);
  }

  public static int gaussianSize(double deviation, int imageSize) {
    return 2 * (int) Math.min((imageSize - 1) >> 1, Math.ceil(GAUSSIAN_REACH * deviation)) + 1;
  }

  /** The same taps with axes of length 1 added or left out. */
  public Kernel reshaped(Grid other) {
    return new Kernel(other, taps);
  }

  /** 1 / sum(taps^2), which is their number if they are equal; at least 1. */
  public double spread() {
    return Math.max(1, 1 / Vectors.dot(taps, taps));
  }

  public boolean hasNegativeTaps() {
    return Arrays.stream(taps).anyMatch(tap -> tap < 0);
  }

  int origin(int axis) {
    return grid.extent(axis) / 2;
  }

  Kernel reversed() {
    double[] reversed = new double[taps.length];
    Arrays.setAll(reversed, i -> taps[taps.length - 1 - i]);
    return new Kernel(grid, reversed);
  }

  /** One kernel for each long axis if this one is separable, as a Gaussian is; else this one. */
  List<Kernel> factors() {
    List<Kernel> factors = new ArrayList<>();
    for (int axis = 0; axis < grid.axes(); axis++) {
      long[] sizes = {1, 1, 1};
      sizes[axis] = grid.size(axis);
      double[] profile = new double[grid.size(axis)];
      for (int i = 0; i < taps.length; i++) {
        profile[i / grid.stride(axis) % profile.length] += taps[i];
      }
      if (profile.length > 1) {
        factors.add(new Kernel(new Grid(sizes), profile));
      }
    }
    double error = Vectors.maxAbs(Vectors.sum(product(factors).taps, -1, taps));
    return factors.size() > 1 && error <= SEPARABLE * Vectors.maxAbs(taps)
        ? factors
        : Collections.singletonList(this);
  }

  /** The kernel of this size that the factors, by rising axis, make together. */
  Kernel product(List<Kernel> factors) {
    double[] values = {1};
    for (Kernel factor : factors) {
      double[] before = values;
      values =
          Vectors.join(
              factor.taps.length, i -> Vectors.map(before, value -> value * factor.taps[i]));
    }
    return new Kernel(grid, values);
  }
}
