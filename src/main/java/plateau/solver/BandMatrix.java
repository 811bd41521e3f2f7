package plateau.solver;

import plateau.operator.SparseVector;

/** A symmetric positive semidefinite band matrix, and its Cholesky factorisation LL' in place. */
final class BandMatrix {
  /** A pivot is at least this share of its diagonal entry; a smaller one is rounding error. */
  private static final double LEAST_PIVOT = 1e-14;

  private final int size;
  private final int bandwidth;

  /** Entry (i, j) of the lower triangle lies at {@code (i + 1) * bandwidth + j}. */
  private final double[] entries;

  /** The ridge times the identity. Entries may be added up to that far from the diagonal. */
  BandMatrix(int size, int bandwidth, double ridge) {
    this.size = size;
    this.bandwidth = bandwidth;
    entries = new double[size * (bandwidth + 1)];
    for (int i = 0; i < size; i++) {
      entries[(i + 1) * bandwidth + i] = ridge;
    }
  }

  void addOuterProduct(SparseVector row, double weight) {
    row.addOuterProduct(weight, entries, bandwidth, bandwidth);
  }

  void factorise() {
    for (int i = 0; i < size; i++) {
      int row = (i + 1) * bandwidth;
      int first = Math.max(0, i - bandwidth);
      for (int j = first; j <= i; j++) {
        int other = (j + 1) * bandwidth;
        double sum = entries[row + j];
        for (int k = first; k < j; k++) {
          sum -= entries[row + k] * entries[other + k];
        }
        entries[row + j] =
            j < i
                ? sum / entries[other + j]
                : Math.sqrt(Math.max(sum, 0) + LEAST_PIVOT * entries[row + j]);
      }
    }
  }

  /** Solves by forward and back substitution, once factorised. */
  void solve(double[] right, double[] out) {
    for (int i = 0; i < size; i++) {
      int row = (i + 1) * bandwidth;
      double sum = right[i];
      for (int k = Math.max(0, i - bandwidth); k < i; k++) {
        sum -= entries[row + k] * out[k];
      }
      out[i] = sum / entries[row + i];
    }
    for (int i = size - 1; i >= 0; i--) {
      int row = (i + 1) * bandwidth;
      out[i] /= entries[row + i];
      for (int k = Math.max(0, i - bandwidth); k < i; k++) {
        out[k] -= entries[row + k] * out[i];
      }
    }
  }
}
