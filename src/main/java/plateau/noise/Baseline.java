package plateau.noise;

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

  Baseline(
      double[] values,
      int rung,
      double nats,
      @Nullable SplineBasis basis,
      @Nullable DMatrixRMaj normal) {
    this.values = values;
    this.rung = rung;
    this.nats = nats;
    this.basis = basis;
    this.normal = normal;
  }

  /** No drift. */
  public static Baseline flat(int length) {
    return new Baseline(new double[length], BaselineSmoother.FLAT, 0, null, null);
  }

  public boolean isFlat() {
    return normal == null;
  }

  /** The same in units that are so many times smaller. */
  public Baseline times(double factor) {
    return new Baseline(Vectors.map(values, value -> factor * value), rung, nats, basis, normal);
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
    double[] end = new double[basis.size];
    basis.sum(values, values.length - 1, values.length, end);
    double[] before = end;
    for (int k = 0; k + 1 < cuts.length; k++) {
      double[] mean = new double[basis.size];
      int seen = basis.sum(samples, cuts[k], cuts[k + 1], mean);
      for (int j = 0; j < mean.length; j++) {
        mean[j] /= Math.max(1, seen);
      }
      added[0][k] = ofDifference(covariance, mean, end);
      if (k > 0) {
        added[1][k - 1] = ofDifference(covariance, mean, before);
      }
      before = mean;
    }
    return added;
  }

  private static double ofDifference(DMatrixRMaj covariance, double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      for (int k = 0; k < first.length && first[j] != second[j]; k++) {
        sum += (first[j] - second[j]) * covariance.unsafe_get(j, k) * (first[k] - second[k]);
      }
    }
    return Math.max(0, sum);
  }
}
