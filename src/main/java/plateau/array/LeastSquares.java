package plateau.array;

import java.util.Arrays;

/** Linear least squares for a few unknowns, by elimination on the normal equations. */
public final class LeastSquares {
  private LeastSquares() {}

  /** The coefficients of the columns. One that adds nothing to those before it gets zero. */
  public static double[] fit(double[][] columns, double[] data) {
    double[][] gram = new double[columns.length][];
    Arrays.setAll(gram, i -> Vectors.of(columns.length, j -> Vectors.dot(columns[i], columns[j])));
    return solve(gram, Vectors.of(columns.length, i -> Vectors.dot(columns[i], data)));
  }

  /** Solves normal equations, and leaves its arguments unchanged. */
  public static double[] solve(double[][] gram, double[] right) {
    int n = right.length;
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = Arrays.copyOf(gram[i], n + 1);
      rows[i][n] = right[i];
    }
    for (int i = 0; i < n; i++) {
      // A pivot this small is rounding.
      double inverse = rows[i][i] > 1e-10 * Math.abs(gram[i][i]) ? 1 / rows[i][i] : 0;
      rows[i] = Vectors.map(rows[i], entry -> inverse * entry);
      for (int j = 0; j < n; j++) {
        rows[j] = j == i ? rows[j] : Vectors.sum(rows[j], -rows[j][i], rows[i]);
      }
    }
    return Vectors.of(n, i -> rows[i][n]);
  }
}
