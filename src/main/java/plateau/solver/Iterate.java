package plateau.solver;

/** The primal-dual iterate (x, y, z) with its active set T. Its arrays are never changed. */
public final class Iterate {
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final boolean[] zeroRows;

  public Iterate(double[] x, double[] y, double[] z, boolean[] zeroRows) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.zeroRows = zeroRows;
  }

  public double[] x() {
    return x;
  }

  /** The multiplier of the loss. */
  public double[] y() {
    return y;
  }

  /** The multiplier of the rows of B. */
  public double[] z() {
    return z;
  }

  /** The paper's T: the rows where Bx is held at zero. The jumps are the other rows. */
  public boolean[] zeroRows() {
    return zeroRows;
  }
}
