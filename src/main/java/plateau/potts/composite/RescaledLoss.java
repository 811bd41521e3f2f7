package plateau.potts.composite;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.function.DataTerm;
import plateau.function.ProxJacobian;

/** The loss {@code g(origin + unit * u) / energy}. Its multipliers are g's times unit / energy. */
final class RescaledLoss implements DataTerm {
  private final DataTerm loss;
  private final double[] origin;
  private final double unit;
  private final double energy;
  private final double dualUnit;

  RescaledLoss(DataTerm loss, double[] origin, double unit, double energy) {
    this.loss = loss;
    this.origin = origin;
    this.unit = unit;
    this.energy = energy;
    dualUnit = energy / unit;
  }

  /** Multipliers in the units of g. */
  double[] unscale(double[] y) {
    return Vectors.map(y, value -> value * dualUnit);
  }

  @Override
  public double value(double[] u) {
    return loss.value(Vectors.sum(origin, unit, u)) / energy;
  }

  @Override
  public void dualStep(double[] u, double[] y, double gamma, double[] out) {
    loss.dualStep(Vectors.sum(origin, unit, u), unscale(y), gamma * dualUnit / unit, out);
    Arrays.setAll(out, i -> out[i] / dualUnit);
  }

  @Override
  public ProxJacobian jacobian(double[] u, double[] y, double gamma) {
    double factor = unit / dualUnit;
    ProxJacobian inner = loss.jacobian(Vectors.sum(origin, unit, u), unscale(y), gamma / factor);
    double[] diagonal = Vectors.map(inner.diagonal(), value -> value * factor);
    return new ProxJacobian() {
      @Override
      public void multiply(double[] vector) {
        inner.multiply(vector);
        Arrays.setAll(vector, i -> vector[i] * factor);
      }

      @Override
      public double[] diagonal() {
        return diagonal;
      }
    };
  }

  @Override
  public double conjugateChange(double[] from, double[] to) {
    return loss.conjugateChange(unscale(from), unscale(to)) / energy
        - Vectors.dot(Vectors.sum(to, -1, from), origin) / unit;
  }
}
