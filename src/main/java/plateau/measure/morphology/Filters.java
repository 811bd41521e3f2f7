package plateau.measure.morphology;

import java.util.Arrays;
import java.util.function.IntPredicate;
import plateau.array.Vectors;

/** Separable filters: Gaussian, maximum and Euclidean distance. Each returns a new array. */
public final class Filters {
  /** From this deviation, in samples, three boxes are quicker than the taps and close to them. */
  private static final double WIDE = 3;

  private Filters() {}

  /** A Gaussian blur, normalised at the border. A wide one is three running means (Wells, 1986). */
  public static float[] gaussian(Lattice lattice, float[] image, double deviation) {
    float[] out = image.clone();
    for (int axis = 0; axis < lattice.axes; axis++) {
      double sigma = deviation / lattice.spacing[axis];
      int length = lattice.sizes[axis];
      if (sigma >= WIDE) {
        // Three means over 2 h + 1 samples have the variance h (h + 1).
        int half = (int) Math.round(Math.sqrt(sigma * sigma + 0.25) - 0.5);
        lattice.alongLines(out, axis, () -> boxes(length, half));
      } else if (sigma > 0) {
        double[] taps = taps(sigma);
        lattice.alongLines(out, axis, () -> convolution(length, taps));
      }
    }
    return out;
  }

  /** The same of the samples that are not NaN, which stay so. */
  public static float[] gaussianOfKnown(Lattice lattice, float[] image, double deviation) {
    float[] known = new float[image.length];
    float[] sums = new float[image.length];
    boolean whole = true;
    for (int p = 0; p < image.length; p++) {
      known[p] = Float.isNaN(image[p]) ? 0 : 1;
      sums[p] = known[p] > 0 ? image[p] : 0;
      whole &= known[p] > 0;
    }
    sums = gaussian(lattice, sums, deviation);
    known = whole ? known : gaussian(lattice, known, deviation);
    for (int p = 0; p < image.length; p++) {
      sums[p] = Float.isNaN(image[p]) ? Float.NaN : sums[p] / known[p];
    }
    return sums;
  }

  /** The share of the deviation of white noise that such a blur leaves. */
  public static double noiseGain(Lattice lattice, double deviation) {
    double gain = 1;
    for (int axis = 0; axis < lattice.axes && deviation > 0; axis++) {
      double[] taps = taps(deviation / lattice.spacing[axis]);
      gain *= Math.sqrt(2 * Vectors.dot(taps, taps) - 1) / (2 * Arrays.stream(taps).sum() - 1);
    }
    return gain;
  }

  private static double[] taps(double sigma) {
    return Vectors.of(
        (int) Math.ceil(3 * sigma) + 1, k -> StrictMath.exp(-k * k / (2 * sigma * sigma)));
  }

  private static Lattice.LineFilter convolution(int length, double[] taps) {
    float[] copy = new float[length];
    return line -> {
      System.arraycopy(line, 0, copy, 0, length);
      for (int i = 0; i < length; i++) {
        double sum = 0;
        double weight = 0;
        for (int j = Math.max(0, i - taps.length + 1); j < Math.min(length, i + taps.length); j++) {
          sum += taps[Math.abs(i - j)] * copy[j];
          weight += taps[Math.abs(i - j)];
        }
        line[i] = (float) (sum / weight);
      }
    };
  }

  private static Lattice.LineFilter boxes(int length, int half) {
    double[] sums = new double[length + 1];
    return line -> {
      for (int pass = 0; pass < 3; pass++) {
        for (int i = 0; i < length; i++) {
          sums[i + 1] = sums[i] + line[i];
        }
        for (int i = 0; i < length; i++) {
          int from = Math.max(0, i - half);
          int to = Math.min(length, i + half + 1);
          line[i] = (float) ((sums[to] - sums[from]) / (to - from));
        }
      }
    };
  }

  /** The greatest value within a box that reaches so far to each side, by a monotone queue. */
  public static float[] maximum(Lattice lattice, float[] image, double reach) {
    return extreme(lattice, image, reach, 1);
  }

  public static float[] minimum(Lattice lattice, float[] image, double reach) {
    return extreme(lattice, image, reach, -1);
  }

  private static float[] extreme(Lattice lattice, float[] image, double reach, int sign) {
    float[] out = image.clone();
    for (int axis = 0; axis < lattice.axes; axis++) {
      int half = (int) Math.max(1, Math.round(reach / lattice.spacing[axis]));
      int length = lattice.sizes[axis];
      lattice.alongLines(out, axis, () -> runningExtreme(length, half, sign));
    }
    return out;
  }

  private static Lattice.LineFilter runningExtreme(int length, int half, int sign) {
    float[] copy = new float[length];
    int[] queue = new int[length];
    return line -> {
      System.arraycopy(line, 0, copy, 0, length);
      for (int i = 0, next = 0, head = 0, tail = 0; i < length; i++) {
        for (; next < length && next <= i + half; next++) {
          while (tail > head && sign * copy[queue[tail - 1]] <= sign * copy[next]) {
            tail--;
          }
          queue[tail++] = next;
        }
        head += queue[head] < i - half ? 1 : 0;
        line[i] = copy[queue[head]];
      }
    };
  }

  /**
   * The exact distance to the nearest marked sample, infinite if there is none, by lower envelopes
   * of parabolas (Felzenszwalb and Huttenlocher, 2012).
   */
  public static float[] distance(Lattice lattice, IntPredicate marked) {
    float[] out = new float[lattice.samples()];
    for (int p = 0; p < out.length; p++) {
      out[p] = marked.test(p) ? 0 : Float.POSITIVE_INFINITY;
    }
    for (int axis = 0; axis < lattice.axes; axis++) {
      int length = lattice.sizes[axis];
      double step = lattice.spacing[axis];
      lattice.alongLines(out, axis, () -> lowerEnvelope(length, step * step));
    }
    for (int p = 0; p < out.length; p++) {
      out[p] = (float) Math.sqrt(out[p]);
    }
    return out;
  }

  private static Lattice.LineFilter lowerEnvelope(int length, double square) {
    int[] apex = new int[length];
    double[] height = new double[length];
    double[] begins = new double[length];
    return line -> {
      int top = -1;
      for (int i = 0; i < length; i++) {
        if (line[i] < Float.POSITIVE_INFINITY) {
          double cross = Double.NEGATIVE_INFINITY;
          for (; top >= 0; top--) {
            cross = ((line[i] - height[top]) / (square * (i - apex[top])) + i + apex[top]) / 2;
            if (cross > begins[top]) {
              break;
            }
          }
          apex[++top] = i;
          height[top] = line[i];
          begins[top] = cross;
        }
      }
      for (int i = 0, k = 0; i < length && top >= 0; i++) {
        while (k < top && begins[k + 1] < i) {
          k++;
        }
        line[i] = (float) (height[k] + square * (i - apex[k]) * (i - apex[k]));
      }
    };
  }
}
