package plateau.solver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import plateau.array.Vectors;
import plateau.function.ProxJacobian;
import plateau.operator.RowOperator;
import plateau.operator.SparseVector;

/**
 * The matrix of the Newton equation (19): a ridge plus the generalised Hessian (15), which has a
 * summand {@code K'JK} for each envelope, with its operator K and the Jacobian J of its prox.
 */
final class GeneralisedHessian {
  /**
   * Up to here a Cholesky factorisation, at n^3 / 3 or 9 million operations, is cheap beside CG.
   */
  private static final int DENSE_LIMIT = 300;

  private final List<MoreauEnvelope> terms;
  private final List<ProxJacobian> jacobians;
  private final double ridge;
  private final int bandwidth;
  private final double[] scratch;

  GeneralisedHessian(List<MoreauEnvelope> terms, double ridge, int bandwidth) {
    this.bandwidth = bandwidth;
    this.terms = terms;
    this.ridge = ridge;
    jacobians = terms.stream().map(MoreauEnvelope::jacobian).collect(Collectors.toList());
    scratch = new double[terms.get(0).operator.domain().samples()];
  }

  void apply(double[] d, double[] out) {
    Arrays.fill(out, 0);
    Vectors.add(out, ridge, d, out);
    for (int t = 0; t < terms.size(); t++) {
      terms.get(t).applyHessian(jacobians.get(t), d, scratch);
      Vectors.add(out, 1, scratch, out);
    }
  }

  /**
   * An approximate inverse. A banded or small system with explicit rows is factorised, so that CG
   * ends in a step or two; any other is scaled by its diagonal (Jacobi).
   */
  BiConsumer<double[], double[]> preconditioner() {
    int n = scratch.length;
    if (bandwidth >= 0) {
      BandMatrix band = new BandMatrix(n, bandwidth, ridge);
      for (int t = 0; t < terms.size(); t++) {
        forEachRow(t, band::addOuterProduct);
      }
      band.factorise();
      return band::solve;
    }
    if (n <= DENSE_LIMIT && terms.stream().allMatch(t -> t.operator instanceof RowOperator)) {
      LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(n);
      if (cholesky.setA(dense())) {
        return (r, out) -> cholesky.solve(DMatrixRMaj.wrap(n, 1, r), DMatrixRMaj.wrap(n, 1, out));
      }
    }
    double[] inverse = Vectors.map(diagonal(), value -> 1 / value);
    return (r, out) -> Vectors.multiply(r, inverse, out);
  }

  private DMatrixRMaj dense() {
    int n = scratch.length;
    double[] matrix = new double[n * n];
    for (int t = 0; t < terms.size(); t++) {
      forEachRow(t, (row, weight) -> row.addOuterProduct(weight, matrix, n, 0));
    }
    for (int i = 0; i < n; i++) {
      // A relative part well above rounding keeps a singular system factorisable.
      matrix[i * n + i] += ridge + 1e-12 * matrix[i * n + i];
      for (int j = 0; j < i; j++) {
        matrix[j * n + i] = matrix[i * n + j];
      }
    }
    return DMatrixRMaj.wrap(n, n, matrix);
  }

  private double[] diagonal() {
    double[] diagonal = Vectors.filled(scratch.length, ridge);
    for (int t = 0; t < terms.size(); t++) {
      if (terms.get(t).operator instanceof RowOperator) {
        forEachRow(
            t,
            (row, weight) -> {
              for (int k = 0; k < row.size(); k++) {
                diagonal[row.index(k)] += weight * row.value(k) * row.value(k);
              }
            });
      } else {
        double mean = meanDiagonal(t);
        Arrays.setAll(diagonal, i -> diagonal[i] + mean);
      }
    }
    return diagonal;
  }

  /** Hutchinson's estimate of the mean of a term's diagonal, from one vector of random signs. */
  private double meanDiagonal(int term) {
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(scratch, i -> random.nextBoolean() ? 1 : -1);
    double[] image = terms.get(term).operator.apply(scratch);
    Vectors.multiply(image, image, image);
    return Vectors.dot(image, jacobians.get(term).diagonal()) / scratch.length;
  }

  private void forEachRow(int term, ObjDoubleConsumer<SparseVector> action) {
    RowOperator operator = (RowOperator) terms.get(term).operator;
    double[] weights = jacobians.get(term).diagonal();
    SparseVector row = new SparseVector();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        operator.row(i, row);
        action.accept(row, weights[i]);
      }
    }
  }
}
