package plateau.solver;

import plateau.array.Vectors;

/** The change of units {@code x = offset + unit * scaled}, which makes values of about 0 to 1. */
public final class Scaling {
  private final double offset;
  private final double unit;

  public Scaling(double offset, double unit) {
    this.offset = offset;
    this.unit = unit;
  }

  public double unit() {
    return unit;
  }

  public double scale(double value) {
    return (value - offset) / unit;
  }

  public double unscale(double scaled) {
    return offset + unit * scaled;
  }

  /** The data that the scaled unknowns must explain, given the operator's image of all ones. */
  public double[] scaleData(double[] data, double[] imageOfOnes) {
    return Vectors.map(Vectors.sum(data, -offset, imageOfOnes), value -> value / unit);
  }
}
