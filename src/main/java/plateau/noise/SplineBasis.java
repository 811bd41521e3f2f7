package plateau.noise;

import plateau.array.Vectors;

/** Cubic B-splines on evenly spaced knots, at the times of a trace's samples. */
public final class SplineBasis {
  /** More would make the solve slower than the steps' fit. */
  private static final int MOST_INTERVALS = 120;

  /** How many splines there are. */
  final int size;

  /** Each sample's time, in intervals from the first. */
  private final double[] places;

  /** The times do not fall. With none, the samples are evenly spaced. */
  public SplineBasis(int length, double[] times) {
    int intervals = (int) Vectors.clamp(0.7 * Math.sqrt(length), 1, MOST_INTERVALS);
    size = intervals + 3;
    boolean timed = times.length > 0 && times[length - 1] > times[0];
    double span = timed ? times[length - 1] - times[0] : Math.max(1, length - 1);
    places = new double[length];
    for (int i = 0; i < length; i++) {
      places[i] = (timed ? times[i] - times[0] : i) / span * intervals;
    }
  }

  int length() {
    return places.length;
  }

  /** The first of the four splines that reach a sample. */
  int first(int sample) {
    return Math.min(size - 4, (int) places[sample]);
  }

  /** Writes the values of those four, and returns the {@link #first}. */
  int at(int sample, double[] values) {
    int first = first(sample);
    double u = places[sample] - first;
    double v = 1 - u;
    values[0] = v * v * v * (1.0 / 6);
    values[1] = 2.0 / 3 - u * u * (1 - 0.5 * u);
    values[2] = 2.0 / 3 - v * v * (1 - 0.5 * v);
    values[3] = u * u * u * (1.0 / 6);
    return first;
  }

  /**
   * Adds each spline's sum over the samples in a run that are not NaN, and returns their number.
   */
  int sum(double[] samples, int from, int to, double[] sums) {
    double[] values = new double[4];
    int seen = 0;
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(samples[i])) {
        int first = at(i, values);
        sums[first] += values[0];
        sums[first + 1] += values[1];
        sums[first + 2] += values[2];
        sums[first + 3] += values[3];
        seen++;
      }
    }
    return seen;
  }

  /** The curve with these coefficients, less its value at the last sample. */
  double[] curve(double[] weights) {
    double[] values = new double[4];
    double[] curve = new double[places.length];
    double end = 0;
    for (int i = curve.length - 1; i >= 0; i--) {
      int k = at(i, values);
      double value =
          values[0] * weights[k]
              + values[1] * weights[k + 1]
              + values[2] * weights[k + 2]
              + values[3] * weights[k + 3];
      end = i == curve.length - 1 ? value : end;
      curve[i] = value - end;
    }
    return curve;
  }
}
