package plateau.ct.projector;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import plateau.array.Grid;
import plateau.array.Sorting;
import plateau.array.Vectors;

/**
 * Adds up lines along the rotation axis, each resampled at a scale of its own, with vector
 * additions and few look-ups: {@code out[i] += sum over j of g_j(origin + (i - outOrigin) *
 * scale_j)}.
 *
 * <p>A line is piecewise linear, {@code g(p) = level + sum over k of bend_k max(0, p - k)}, and is
 * held as its bends and then its level. The scale at which place i passes knot k is the same for
 * all lines, so these crossings are sorted once. The lines are added by rising scale into a mass
 * and a first moment for each knot. A crossing reads its knot when its scale comes up, and the
 * knots before each place are read at the end. Nothing is approximated. The transpose takes the
 * same steps backwards.
 *
 * <p>Each line is an array of its own: the JIT vectorises a loop only if its arrays share one
 * index.
 */
final class ScaleSweep {
  /** A sweep ends in a gap this wide between crossings, so that rounding cannot pass one. */
  private static final double GAP = 1e-9;

  private final int knots;
  private final double origin;
  private final double[] offsets;

  /** By crossing, in rising order and with one at infinity: its scale, place, knot and weight. */
  private final double[] scales;

  private final int[] places;
  private final int[] crossed;
  private final double[] weights;

  ScaleSweep(int knots, double origin, int outputs, double outOrigin) {
    this.knots = knots;
    this.origin = origin;
    offsets = Vectors.of(outputs, i -> i - outOrigin);
    IntToDoubleFunction scale = pair -> (pair % knots - origin) / offsets[pair / knots];
    int[] pairs =
        Vectors.indices(
            new Grid(knots, outputs).samples(),
            pair -> scale.applyAsDouble(pair) > 0 && offsets[pair / knots] != 0);
    int[] order = Sorting.rising(Arrays.stream(pairs).mapToDouble(scale).toArray());
    scales = Vectors.filled(pairs.length + 1, Double.POSITIVE_INFINITY);
    places = new int[pairs.length];
    crossed = new int[pairs.length];
    weights = new double[pairs.length];
    for (int c = 0; c < pairs.length; c++) {
      scales[c] = scale.applyAsDouble(pairs[order[c]]);
      places[c] = pairs[order[c]] / knots;
      crossed[c] = pairs[order[c]] % knots;
      weights[c] = Math.abs(offsets[places[c]]);
    }
  }

  /** A line of zeros. */
  double[] line() {
    return new double[knots + 1];
  }

  /** The first crossing above a scale. */
  private int above(double scale) {
    int low = 0;
    for (int high = places.length; low < high; ) {
      int middle = (low + high) >>> 1;
      low = scales[middle] > scale ? low : middle + 1;
      high = scales[middle] > scale ? middle : high;
    }
    return low;
  }

  /** A scale no less than this one that lies clear of every crossing. */
  private double clearOf(double scale) {
    double clear = scale + GAP;
    for (int c = above(scale); scales[c] < clear + GAP; c++) {
      clear = scales[c] + GAP;
    }
    return clear;
  }

  /** One thread's sweep. A line is a weighted sum of two or three arrays. */
  final class Pass {
    private final double[] mass = line();
    private final double[] moment = line();

    /** Over the knots before each one: the line at the origin, and its slope in the offset. */
    private final double[] values = line();

    private final double[] slopes = line();
    private double[] out = {};
    private double scale;

    /** The crossing above the present scale, or -1 before the first line. */
    private int next = -1;

    /** Starts a sweep that adds to this array; or, transposed, that reads it. */
    void begin(double[] outputs) {
      out = outputs;
      next = -1;
    }

    /** Moves on to the scale of the lines that are added next. */
    void rise(double to) {
      if (next < 0) {
        next = above(to);
        Arrays.fill(mass, 0);
        Arrays.fill(moment, 0);
      }
      int c = next;
      for (; scales[c] <= to; c++) {
        out[places[c]] += weights[c] * (scales[c] * mass[crossed[c]] - moment[crossed[c]]);
      }
      next = c;
      scale = to;
    }

    void add(double wa, double[] a, double wb, double[] b) {
      double[] m = mass;
      double[] n = moment;
      double h = scale;
      for (int k = 0; k < m.length; k++) {
        double bend = wa * a[k] + wb * b[k];
        m[k] += bend;
        n[k] += h * bend;
      }
    }

    void add(double wa, double[] a, double wb, double[] b, double wc, double[] c) {
      double[] m = mass;
      double[] n = moment;
      double h = scale;
      for (int k = 0; k < m.length; k++) {
        double bend = wa * a[k] + wb * b[k] + wc * c[k];
        m[k] += bend;
        n[k] += h * bend;
      }
    }

    /** Completes the sum. */
    void end() {
      if (next < 0) {
        return;
      }
      rise(clearOf(scale));
      double value = mass[knots];
      double slope = 0;
      double lever = origin;
      for (int k = 0; k < knots; k++, lever--) {
        values[k] = value;
        slopes[k] = slope;
        value += lever * mass[k];
        slope += moment[k];
      }
      values[knots] = value;
      slopes[knots] = slope;
      for (int i = 0; i < out.length; i++) {
        int before = knotsBefore(i);
        out[i] += values[before] + offsets[i] * slopes[before];
      }
    }

    private int knotsBefore(int place) {
      return Math.max(0, Math.min(knots, (int) (origin + 1 + offsets[place] * scale)));
    }

    /** The transpose: moves on to the scale of the lines that are added to next. */
    void fall(double to) {
      if (next < 0) {
        scale = clearOf(to);
        next = above(scale);
        spreadEnd();
      }
      int c = next - 1;
      for (; c >= 0 && scales[c] > to; c--) {
        double pull = weights[c] * out[places[c]];
        mass[crossed[c]] += scales[c] * pull;
        moment[crossed[c]] -= pull;
      }
      next = c + 1;
      scale = to;
    }

    private void spreadEnd() {
      Arrays.fill(values, 0);
      Arrays.fill(slopes, 0);
      for (int i = 0; i < out.length; i++) {
        int before = knotsBefore(i);
        values[before] += out[i];
        slopes[before] += offsets[i] * out[i];
      }
      double value = 0;
      double slope = 0;
      double lever = origin - (knots - 1);
      for (int k = knots - 1; k >= 0; k--, lever++) {
        value += values[k + 1];
        slope += slopes[k + 1];
        mass[k] = lever * value;
        moment[k] = slope;
      }
      mass[knots] = value + values[0];
      moment[knots] = 0;
    }

    void spread(double wa, double[] a, double wb, double[] b) {
      double[] m = mass;
      double[] n = moment;
      double h = scale;
      for (int k = 0; k < m.length; k++) {
        double pull = m[k] + h * n[k];
        a[k] += wa * pull;
        b[k] += wb * pull;
      }
    }

    void spread(double wa, double[] a) {
      double[] m = mass;
      double[] n = moment;
      double h = scale;
      for (int k = 0; k < m.length; k++) {
        a[k] += wa * (m[k] + h * n[k]);
      }
    }
  }
}
