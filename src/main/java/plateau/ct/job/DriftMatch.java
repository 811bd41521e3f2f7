package plateau.ct.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.io.Raster;

/**
 * Settles the sign and the unit of a scanner's table of shifts from the views themselves.
 *
 * <p>A rigid sample's centre of mass moves across the detector as a sine of the angle, and its
 * profile along the axis stays put (the Helgason-Ludwig conditions); a cone adds one harmonic to
 * each. What is left of both tracks is regressed on the table.
 */
final class DriftMatch {
  /** A table whose range is less, in pixels, changes too little to be worth reading the views. */
  static final double SLIGHT = 0.5;

  private static final int VIEWS = 48;

  /** The lines that a profile is summed over, at least. */
  private static final int LINES = 256;

  /** The slope may lie this far from a factor, and have a third of it as its error. */
  private static final double TOLERANCE = 0.3;

  private final int[] views;
  private final double[] degrees;

  /** For each axis and view, the attenuation along that axis. */
  private final double[][][] profiles;

  /** For counts, with an angle for each frame. */
  DriftMatch(Raster frames, double[] degrees) {
    int count = Math.min(VIEWS, frames.planes());
    views =
        IntStream.range(0, count).map(k -> (int) ((long) k * frames.planes() / count)).toArray();
    this.degrees = degrees.clone();
    int width = frames.width();
    int height = frames.height();
    profiles = new double[2][count][];
    for (int k = 0; k < count; k++) {
      double[] counts = frames.plane(views[k]);
      profiles[0][k] = profile(counts, width, 1, height, width);
      profiles[1][k] = profile(counts, height, width, width, 1);
    }
  }

  private static double[] profile(double[] counts, int length, int step, int lines, int lineStep) {
    double[] sums = new double[length];
    for (int line = 0; line < lines; line += Math.max(1, lines / LINES)) {
      for (int i = 0; i < length; i++) {
        sums[i] -= Math.log(Math.max(1, counts[line * lineStep + i * step]));
      }
    }
    return sums;
  }

  /**
   * The pixels by which the sample moved toward higher columns (axis 0) or rows (1), for each unit
   * of the table: one of the units given, with either sign. Empty if the views bear none out.
   */
  OptionalDouble factor(int axis, double[] table, double... units) {
    int reach = (int) Math.min(2 * Vectors.maxAbs(table) + 2, profiles[1][0].length / 4.0);
    double[] track =
        Vectors.of(
            views.length,
            k ->
                axis == 0
                    ? centroid(profiles[0][k])
                    : offset(profiles[1][k], profiles[1][views.length / 2], reach));
    double[] listed = Vectors.of(views.length, k -> table[views[k]]);
    List<double[]> harmonics = harmonics(2 - axis);
    harmonics.forEach(harmonic -> remove(harmonic, track));
    harmonics.forEach(harmonic -> remove(harmonic, listed));
    double slope = remove(listed, track);
    double error =
        Vectors.norm(track) / Vectors.norm(listed) / Math.sqrt(views.length - harmonics.size() - 1);
    return Arrays.stream(units)
        .map(unit -> Math.copySign(unit, slope))
        .filter(
            factor -> Math.max(Math.abs(slope - factor), 3 * error) < TOLERANCE * Math.abs(factor))
        .findFirst();
  }

  /** A constant and the sines and cosines up to that order, made orthogonal. */
  private List<double[]> harmonics(int order) {
    List<double[]> basis = new ArrayList<>();
    for (int n = 0; n <= 2 * order; n++) {
      int cycles = (n + 1) / 2;
      double phase = n % 2 * Math.PI / 2;
      double[] wave =
          Vectors.of(
              views.length, k -> Math.cos(cycles * Math.toRadians(degrees[views[k]]) - phase));
      basis.forEach(earlier -> remove(earlier, wave));
      basis.add(wave);
    }
    return basis;
  }

  /** Takes the nearest multiple of a direction off the values, and returns that multiple. */
  private static double remove(double[] direction, double[] values) {
    double share = Vectors.dot(direction, values) / Vectors.dot(direction, direction);
    Vectors.add(values, -share, direction, values);
    return share;
  }

  /** Above the air, which is read at both ends. */
  private static double centroid(double[] profile) {
    int length = profile.length;
    int end = 1 + length / 50;
    double air =
        IntStream.range(0, end).mapToDouble(i -> profile[i] + profile[length - 1 - i]).sum()
            / (2 * end);
    double[] mass = Vectors.map(profile, value -> value - air);
    return Vectors.dot(mass, Vectors.of(length, i -> i)) / Arrays.stream(mass).sum();
  }

  /** How far a profile lies beyond another, by least squares and a parabola through the best. */
  private static double offset(double[] profile, double[] other, int reach) {
    double[] misfits = new double[2 * reach + 1];
    int best = 0;
    for (int s = 0; s < misfits.length; s++) {
      int shift = s;
      double[] gaps =
          Vectors.of(profile.length - 2 * reach, i -> profile[i + shift] - other[i + reach]);
      // The beam may have faded.
      remove(Vectors.filled(gaps.length, 1), gaps);
      misfits[s] = Vectors.dot(gaps, gaps);
      best = misfits[s] < misfits[best] ? s : best;
    }
    if (best == 0 || best == 2 * reach) {
      return best - reach;
    }
    double bend = misfits[best - 1] - 2 * misfits[best] + misfits[best + 1];
    return best - reach + (misfits[best - 1] - misfits[best + 1]) / (2 * bend);
  }
}
