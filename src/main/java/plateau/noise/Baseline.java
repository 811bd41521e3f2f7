package plateau.noise;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;

/** A trace's slow drift, which is 0 at its last sample, and how well it is known. */
public final class Baseline {
  /** At each sample. */
  public final double[] values;

  /** How stiff it is: a rung of {@link BaselineSmoother}. */
  public final int rung;

  /** What it adds to the Potts energy, in units of the variance. */
  public final double nats;

  private final @Nullable SplineBasis basis;

  /** The normal matrix of its coefficients, with the penalty; null if it is flat. */
  private final @Nullable DMatrixRMaj normal;

  /** How far the levels were held to their states in its fit, from 0 to 1. */
  private final double tie;

  Baseline(
      double[] values,
      int rung,
      double nats,
      @Nullable SplineBasis basis,
      @Nullable DMatrixRMaj normal,
      double tie) {
    this.tie = tie;
    this.values = values;
    this.rung = rung;
    this.nats = nats;
    this.basis = basis;
    this.normal = normal;
  }

  /** No drift. */
  public static Baseline flat(int length) {
    return new Baseline(new double[length], BaselineSmoother.FLAT, 0, null, null, 0);
  }

  public boolean isFlat() {
    return normal == null;
  }

  /** The same in units that are so many times smaller. */
  public Baseline times(double factor) {
    return new Baseline(
        Vectors.map(values, value -> factor * value), rung, nats, basis, normal, tie);
  }

  /**
   * What its uncertainty adds to the variances of the levels, and then of the steps between them,
   * under white noise of variance 1.
   */
  public double[][] variances(double[] samples, int[] cuts) {
    double[][] added = {new double[cuts.length - 1], new double[cuts.length - 2]};
    if (basis == null || normal == null) {
      return added;
    }
    DMatrixRMaj covariance = normal.copy();
    CommonOps_DDRM.invertSPD(normal.copy(), covariance);
    int size = basis.size;
    double[] end = new double[size];
    basis.sum(values, values.length - 1, values.length, end);
    double ofEnd = product(covariance, end, size - 4, size, end, size - 4, size);
    double[] before = new double[size];
    double[] mean = new double[size];
    double ofBefore = 0;
    // A level meets only the few splines from one index to another.
    for (int k = 0, since = 0, until = 0; k + 1 < cuts.length; k++) {
      int from = basis.first(cuts[k]);
      int to = basis.first(cuts[k + 1] - 1) + 4;
      Arrays.fill(mean, from, to, 0);
      int seen = basis.sum(samples, cuts[k], cuts[k + 1], mean);
      for (int j = from; j < to; j++) {
        mean[j] /= Math.max(1, seen);
      }
      double own = product(covariance, mean, from, to, mean, from, to);
      added[0][k] =
          Math.max(0, own + ofEnd - 2 * product(covariance, mean, from, to, end, size - 4, size));
      if (k > 0) {
        // A curve that the levels hold follows their noise, which offsets what it adds to a step.
        added[1][k - 1] =
            (1 - tie)
                * Math.max(
                    0,
                    own + ofBefore - 2 * product(covariance, mean, from, to, before, since, until));
      }
      System.arraycopy(mean, from, before, from, to - from);
      ofBefore = own;
      since = from;
      until = to;
    }
    return added;
  }

  private static double product(
      DMatrixRMaj matrix, double[] left, int from, int to, double[] right, int since, int until) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      for (int k = since; k < until; k++) {
        sum += left[j] * matrix.unsafe_get(j, k) * right[k];
      }
    }
    return sum;
  }
}
