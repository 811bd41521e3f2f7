package plateau.function;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import plateau.array.Vectors;

/** A symmetric, positive semidefinite derivative of a proximal map. */
public interface ProxJacobian {
  /** Replaces the vector by its product with the derivative. */
  void multiply(double[] vector);

  /** The diagonal, for preconditioning. The caller must not change it. */
  double[] diagonal();

  /** The derivative of a map that treats each of {@code size} elements on its own. */
  static ProxJacobian separable(int size, IntToDoubleFunction slope) {
    double[] slopes = new double[size];
    Arrays.setAll(slopes, slope);
    return new ProxJacobian() {
      @Override
      public void multiply(double[] vector) {
        Vectors.multiply(vector, slopes, vector);
      }

      @Override
      public double[] diagonal() {
        return slopes;
      }
    };
  }
}
